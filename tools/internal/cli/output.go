package cli

import (
	"context"
	"io"
)

// A writeFailure is a write to standard output or standard error that did not go through.
type writeFailure struct{ error }

// A watchedWriter ends the command at its first failed write. No command can then
// report success, or run on unseen, with its output lost on a full disk.
type watchedWriter struct {
	io.Writer
	name string
	stop context.CancelCauseFunc
}

func (w watchedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	if err != nil {
		w.stop(writeFailure{fileError(w.name, "write", err)})
	}
	return n, err
}

// watchOutput makes a failed write call stop. A terminal is left as it is, for the
// commands that look for one.
func (env *Env) watchOutput(stop context.CancelCauseFunc) {
	if !isTerminal(env.Stdout) {
		env.Stdout = watchedWriter{env.Stdout, "standard output", stop}
	}
	if !isTerminal(env.Stderr) {
		env.Stderr = watchedWriter{env.Stderr, "standard error", stop}
	}
}
