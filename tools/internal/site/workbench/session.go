// Package workbench runs a machine a step at a time, forwards and backwards. It knows no machine
// but through its description, and nothing of browsers.
package workbench

import (
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	_ "saigen/tools/internal/machines"
	"saigen/tools/internal/shared/spec"
)

// Find returns the workbench of a chapter.
func Find(name string) (spec.Workbench, bool) {
	w, ok := spec.Workbenches()[name]
	return w, ok
}

// A Move says where to go: to step To, or to the end if that comes first.
// With Landmark, Until or Breakpoints it stops sooner, at the first such step past After. If such a move
// runs out of time, ask again with After no less than the step that it reached.
type Move struct {
	To          int64
	After       int64
	Landmark    bool          // the start of a statement, a formula or the like
	Until       time.Duration // of emulated time
	Breakpoints []Breakpoint
	OneWay      bool // there will be no going back, so nothing need be made ready for it
}

func (m Move) plain() bool { return !m.Landmark && m.Until == 0 && len(m.Breakpoints) == 0 }

// Distances, in steps.
const (
	lag     = 64  // from the trail to the lead, and so the stills that a step back makes
	reserve = 256 // Prepare keeps between this many stills and twice as many behind a reader who is going back
	stride  = 64  // between looks at the time
)

// A Session steps through one setup. A run can neither be copied nor reversed, but every machine is deterministic.
// So a second run trails the first, and a step back brings it forward, making stills of the steps that it passes.
// It is then the lead, and a new trail has to come all the way from the start.
type Session struct {
	// Pulse, if set, is told the lead's step now and then, even within one step that is very long.
	Pulse func(step int64)

	lead, trail *run
	stills      map[int64]*still
	at          int64 // the step on show
	goingBack   bool
	watch       watch
}

// NewSession returns a session that stands before step 0. The caller must Close it.
func NewSession(setup spec.Setup) *Session {
	s := &Session{stills: map[int64]*still{}}
	s.lead, s.trail = s.newRun(setup), s.newRun(setup)
	return s
}

func (s *Session) newRun(setup spec.Setup) *run {
	return newRun(setup, func() {
		if s.Pulse != nil {
			s.Pulse(s.lead.step)
		}
	})
}

// Close ends the runs.
func (s *Session) Close() {
	s.lead.abandon()
	s.trail.abandon()
}

// retreat gives up the lead, and then the trail, if it is past a step.
func (s *Session) retreat(step int64) {
	for s.lead.step > step {
		s.lead.abandon()
		s.lead, s.trail = s.trail, s.newRun(s.trail.Setup)
	}
}

// Move goes as far towards its goal as it can before timeUp says true.
func (s *Session) Move(m Move, timeUp func() bool) spec.Frame {
	m.To, m.After = max(m.To, 0), max(m.After, 0)
	s.watch.begin(m)
	back := m.To < s.at
	s.goingBack = s.goingBack || back

	first := m.To // the first step that has to be looked at
	if !m.plain() {
		first = min(m.To, m.After)
	}
	for ; s.stills[first] != nil; first++ {
		if s.reached(m, s.stills[first]) {
			return s.show(s.stills[first], true)
		}
	}

	s.retreat(first)
	r, arrived := s.lead, false
	visit := func() bool {
		if back && m.To-r.step < lag {
			s.keep(r)
		}
		arrived = r.step >= first && s.reached(m, r)
		return arrived
	}
	if r.step == first && !r.ended {
		visit()
	}
	for s.goingBack = back; !arrived && !r.ended; {
		from := r.step
		if r.advance(r.step+stride, visit); !back && !m.OneWay {
			s.trail.advance(min(r.step-lag, s.trail.step+2*(r.step-from)), nil)
		}
		if timeUp() {
			break
		}
	}
	return s.show(r, arrived || r.ended)
}

// reached must be asked of each step in turn, from m.After on.
func (s *Session) reached(m Move, now moment) bool {
	step, landmark := now.where()
	broke := len(m.Breakpoints) > 0 && s.watch.stops(now)
	return step >= m.To || step > m.After && (broke || m.Landmark && landmark || m.Until > 0 && now.time() >= m.Until)
}

func (s *Session) show(now moment, arrived bool) spec.Frame {
	f := now.frame()
	f.Arrived, f.AtBreakpoint = arrived, s.watch.stopped && s.watch.step == f.Step
	if arrived || f.Step > s.at {
		s.at = f.Step
	}
	near := func(step, centre int64) bool { return centre-2*reserve <= step && step <= centre+reserve }
	maps.DeleteFunc(s.stills, func(step int64, _ *still) bool { return !near(step, f.Step) })
	return f
}

func (s *Session) keep(r *run) {
	if s.stills[r.step] != nil {
		return
	}
	now := r.still()
	if before := s.stills[r.step-1]; before != nil && before.Output == now.Output {
		now.Output = before.Output // one copy serves both
	}
	s.stills[r.step] = now
}

// Prepare uses idle time to make the next steps back quick, and reports whether it has more to do.
// It changes nothing that a Move returns.
func (s *Session) Prepare(timeUp func() bool) (more bool) {
	for {
		at := min(s.at, s.lead.step) // less than s.at if a replay was broken off
		oldest := at
		for s.stills[oldest-1] != nil {
			oldest--
		}
		if s.goingBack && s.trail.step >= oldest {
			s.trail.abandon()
			s.trail = s.newRun(s.lead.Setup)
		}
		r, goal, drawFrom := s.trail, oldest-lag, int64(math.MaxInt64)
		if s.goingBack && at-oldest < reserve {
			goal, drawFrom = oldest-1, at-2*reserve
		} else if s.goingBack {
			goal = oldest - reserve - 1
		}
		if r.step >= goal {
			return false
		}
		late := false
		r.advance(goal, func() bool {
			if r.step >= drawFrom {
				s.keep(r)
			}
			late = (r.step >= drawFrom || r.step%stride == 0) && timeUp()
			return late
		})
		if late || r.ended {
			return late
		}
	}
}

// Amend takes a setup that differs only in its interrupts, or by lines typed at the end of a conversation.
// The steps that they cannot have changed are not run again. For any other setup it does nothing, and returns false.
func (s *Session) Amend(setup spec.Setup) bool {
	old := s.lead.Setup
	listens := s.lead.Listens && len(old.All(spec.Program)) == 1
	goesOn := func(was, is spec.File) bool {
		typed := listens && was.Role == spec.Program && strings.HasSuffix(was.Text, "\n") && strings.HasPrefix(is.Text, was.Text)
		return was.Name == is.Name && was.Role == is.Role && (was.Text == is.Text || typed)
	}
	if old.Machine != setup.Machine || !maps.Equal(old.Settings, setup.Settings) || !slices.EqualFunc(old.Files, setup.Files, goesOn) {
		return false
	}
	sound := int64(math.MaxInt64) // the last step that stays as it was
	if s.lead.ended {
		sound = s.lead.step - 1
	}
	for _, step := range slices.Concat(old.Interrupts, setup.Interrupts) {
		if slices.Contains(old.Interrupts, step) != slices.Contains(setup.Interrupts, step) {
			sound = min(sound, max(step, -1))
		}
	}
	s.lead.Setup, s.trail.Setup, s.watch = setup, setup, watch{}
	s.retreat(sound)
	maps.DeleteFunc(s.stills, func(step int64, _ *still) bool { return step > sound })
	s.at = min(s.at, sound)
	return true
}
