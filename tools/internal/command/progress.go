package command

import (
	"context"
	"fmt"
	"io"
	"sync/atomic"
	"time"
)

const (
	progressAfter = 2 * time.Second // of running with nothing printed or read
	progressEvery = 250 * time.Millisecond
)

// A Progress keeps one line on a terminal up to date during a long run.
// A nil progress shows nothing and costs nothing.
//
// Every machine asks its context now and then whether it has been cancelled, and
// the line is drawn then, on the machine's own goroutine. So counters are read
// without a lock, and nothing is drawn while the machine waits for input.
type Progress struct {
	terminal io.Writer
	now      func() time.Time
	count    func() string

	due            atomic.Bool
	started, quiet time.Time
	shown, midLine bool
}

// Progress returns nil unless standard error is a terminal and has no other use.
func (env *Env) Progress(busy bool) *Progress {
	if busy || !IsTerminal(env.Stderr) {
		return nil
	}
	return &Progress{terminal: env.Stderr, now: time.Now}
}

// During calls run, showing what count says, if it is not nil, and the time.
func (p *Progress) During(ctx context.Context, count func() string, run func(context.Context) error) error {
	if p == nil {
		return run(ctx)
	}
	p.count, p.started, p.quiet = count, p.now(), p.now()
	timer := time.AfterFunc(progressEvery, func() { p.due.Store(true) })
	defer timer.Stop()
	defer p.erase()
	return run(progressContext{ctx, p, timer})
}

type progressContext struct {
	context.Context
	p     *Progress
	timer *time.Timer
}

func (c progressContext) Err() error {
	if c.p.due.Load() {
		c.p.due.Store(false)
		c.timer.Reset(progressEvery)
		c.p.draw()
	}
	return c.Context.Err()
}

func (p *Progress) draw() {
	if p.midLine || p.now().Sub(p.quiet) < progressAfter {
		return
	}
	line := fmt.Sprintf("running for %d s", p.now().Sub(p.started)/time.Second)
	if p.count != nil {
		line += ": " + p.count()
	}
	fmt.Fprintf(p.terminal, "\r%s; Ctrl-C stops it\x1b[K", line)
	p.shown = true
}

func (p *Progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, "\r\x1b[K")
	}
	p.shown, p.quiet = false, p.now()
}

// Hide takes the line away, and starts the wait before it afresh.
func (p *Progress) Hide() {
	if p != nil {
		p.erase()
	}
}

// Counting makes a count for During.
func Counting(units string, n func() int64) func() string {
	return func() string { return fmt.Sprintf("%.1f million %s", float64(n())/1e6, units) }
}

// Printer returns w, a way to standard output, arranged so that the line
// gives way to what is printed there, and never overwrites part of it.
func (p *Progress) Printer(env *Env, w io.Writer) io.Writer {
	if p == nil || !IsTerminal(env.Stdout) {
		return w
	}
	return progressWriter{p, w}
}

type progressWriter struct {
	p *Progress
	w io.Writer
}

func (w progressWriter) Write(b []byte) (int, error) {
	if w.p.erase(); len(b) > 0 {
		w.p.midLine = b[len(b)-1] != '\n'
	}
	return w.w.Write(b)
}

// Keyboard returns r, arranged so that the line is gone before anyone has to type.
func (p *Progress) Keyboard(r io.Reader) io.Reader {
	if p == nil {
		return r
	}
	return progressReader{p, r}
}

type progressReader struct {
	p *Progress
	r io.Reader
}

func (r progressReader) Read(b []byte) (int, error) {
	r.p.erase()
	defer r.p.erase() // the wait does not count as quiet running
	return r.r.Read(b)
}
