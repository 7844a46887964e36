package workbench

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

// A run is one pass through a setup. It is a coroutine, so that a processor which only
// calls an observer can be held at any step.
type run struct {
	spec.Run
	machine  spec.Stepper
	step     int64
	landmark bool
	ended    bool
	err      error

	stops   func() bool // is asked at each pause
	resume  func() (struct{}, bool)
	abandon func()
}

// newRun returns a run that has done nothing yet. It calls pulse now and then, even within one long step.
func newRun(setup spec.Setup, pulse func()) *run {
	r := &run{Run: spec.Run{Setup: setup}, step: -1}
	r.resume, r.abandon = iter.Pull(func(yield func(struct{}) bool) {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		abandoned := false
		r.Pause = func(landmark bool) {
			r.step, r.landmark = r.step+1, landmark
			if !abandoned && r.stops() && !yield(struct{}{}) {
				abandoned = true
				cancel()
			}
			if r.Interrupt != nil && slices.Contains(r.Interrupts, r.step) {
				r.Interrupt()
			}
		}
		r.err = r.start(&pulsing{Context: ctx, pulse: pulse})
		r.step, r.ended = r.step+1, true
	})
	return r
}

// pulsing takes a machine's checks for cancellation as signs of life.
type pulsing struct {
	context.Context
	pulse  func()
	checks uint8
}

func (p *pulsing) Err() error {
	if p.checks++; p.checks == 0 {
		p.pulse()
	}
	return p.Context.Err()
}

func (r *run) start(ctx context.Context) error {
	w, ok := Find(r.Machine)
	if !ok {
		return fmt.Errorf("there is no machine %q", r.Machine)
	}
	m, err := w.Ready(&r.Run)
	if err != nil {
		return err
	}
	r.machine = m
	return m.Run(ctx, &r.Run)
}

// advance goes on to a step. It stops sooner if the run ends, or if visit, which sees every step on the way, says true.
func (r *run) advance(to int64, visit func() bool) {
	if r.step < to {
		r.stops = func() bool { return visit != nil && visit() || r.step >= to }
		r.resume()
	}
}

func (r *run) frame() spec.Frame {
	f := spec.Frame{Step: r.step, Ended: r.ended, Output: r.Out.String(), Interruptible: r.Interrupt != nil && !r.landmark && !r.ended}
	if r.machine != nil {
		r.machine.Draw(&f)
	}
	if f.View != nil {
		f.Picture = f.View.Picture()
	}
	if r.Clock != nil { // the drawing has brought it up to date
		f.Time, f.Spent = r.Clock.Now(), map[hardware.Account]time.Duration{}
		f.Clock = cmp.Or(f.Clock, hardware.FormatDuration(f.Time))
		for _, account := range []hardware.Account{hardware.Processor, hardware.Printing, hardware.Typing, hardware.Cassette, hardware.Drum} {
			f.Spent[account] = r.Clock.Spent(account)
		}
	}
	if r.err != nil {
		f.Problems = spec.First(append(f.Problems, spec.ProblemsOf(r.err)...))
		f.Caption = "Stopped by an error."
	}
	return f
}

func (r *run) time() time.Duration {
	if r.Tick != nil {
		r.Tick()
	}
	return r.Clock.Now()
}

func (r *run) where() (step int64, landmark bool) { return r.step, r.landmark }

func (r *run) site() (spec.Site, bool) {
	if l, ok := r.machine.(spec.Locator); ok {
		return l.Site()
	}
	return spec.Site{}, false
}

// A moment is a machine at one step: a run that is held there, or a still.
type moment interface {
	where() (step int64, landmark bool)
	time() time.Duration
	site() (spec.Site, bool)
	frame() spec.Frame
}

// A still is what is kept of a step that a run has passed.
type still struct {
	spec.Frame
	landmark, located bool
	at                spec.Site
}

func (r *run) still() *still {
	at, located := r.site()
	return &still{r.frame(), r.landmark, located, at}
}

func (s *still) where() (step int64, landmark bool) { return s.Step, s.landmark }
func (s *still) time() time.Duration                { return s.Time }
func (s *still) site() (spec.Site, bool)            { return s.at, s.located }
func (s *still) frame() spec.Frame                  { return s.Frame }
