//go:build !js

package pdp8

import (
	"io"
	"time"

	"saigen/tools/internal/command"
)

// pipeGrace is how long a poll waits for a pipe that has run dry, so that a run does not depend
// on which end of the pipe the system happens to favour. It is granted once for each dry spell.
const pipeGrace = time.Second

// A keyboard is standard input, read on a goroutine so that a poll need not wait for it.
// It reads only when it is asked for a key and has none.
type keyboard struct {
	source   io.Reader
	typed    bool
	progress *command.Progress

	arriving chan keys // nil unless a read is under way
	keys
	missed bool // a poll has found nothing
}

type keys struct {
	text []byte
	err  error // follows the text
}

func newKeyboard(env *command.Env, progress *command.Progress) *keyboard {
	return &keyboard{source: env.Stdin, typed: command.IsTyped(env.Stdin), progress: progress}
}

func (k *keyboard) empty() bool { return len(k.text) == 0 && k.err == nil }

// ask starts a read, and reports whether one was not already under way.
func (k *keyboard) ask() bool {
	if k.arriving != nil {
		return false
	}
	arriving := make(chan keys, 1)
	k.arriving = arriving
	go func() {
		text := make([]byte, 4096)
		n, err := k.source.Read(text)
		arriving <- keys{text[:n], err}
	}()
	return true
}

// ready reports whether Read would return at once.
func (k *keyboard) ready() bool {
	if !k.empty() {
		return true
	}
	if k.ask() && !k.typed {
		select {
		case k.keys = <-k.arriving:
			k.arriving = nil
		case <-time.After(pipeGrace):
		}
	} else if len(k.arriving) > 0 {
		k.keys, k.arriving = <-k.arriving, nil
	}
	if k.typed {
		k.progress.Hide() // it would overwrite what is being typed
	}
	k.missed = k.missed || k.empty()
	return !k.empty()
}

// awaited reports whether the program has looked in vain for a key that may yet come, since it was last asked.
func (k *keyboard) awaited() bool {
	missed := k.missed
	k.missed = false
	return missed
}

// Read waits for a key.
func (k *keyboard) Read(p []byte) (int, error) {
	for k.empty() {
		k.ask()
		k.progress.Hide()
		k.keys, k.arriving = <-k.arriving, nil
		k.progress.Hide() // the wait does not count as quiet running
	}
	if len(k.text) == 0 {
		return 0, k.err
	}
	n := copy(p, k.text)
	k.text = k.text[n:]
	return n, nil
}
