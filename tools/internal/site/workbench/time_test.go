package workbench

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

// endless reads the machine's program in testdata, which outlasts any test. A file beside it may give it flags.
func endless(t testing.TB, name string) spec.Setup {
	dir := os.DirFS("testdata/" + name)
	programs, err := fs.Glob(dir, "endless.*")
	require.NoError(t, err)
	require.Len(t, programs, 1, "each machine needs a program that runs on and on, as testdata/%s/endless.*", name)
	flags, err := fs.ReadFile(dir, "flags")
	if !errors.Is(err, fs.ErrNotExist) {
		require.NoError(t, err)
	}
	command := fmt.Sprintf("%s %s --max-steps 1000000000000 %s", strings.Replace(name+" run", "apl run", "apl", 1), programs[0], flags)
	setup, err := FromCommand(dir, strings.Fields(command), "")
	require.NoError(t, err)
	return setup
}

func forEachMachine(t *testing.T, test func(*testing.T, spec.Workbench)) {
	for _, w := range spec.Workbenches() {
		t.Run(w.Name, func(t *testing.T) { test(t, w) })
	}
}

// film draws the steps from one to another of a run that only goes forwards.
func film(t *testing.T, setup spec.Setup, from, to int64) (frames []spec.Frame) {
	for s := open(t, setup); from <= to && (frames == nil || !frames[len(frames)-1].Ended); from++ {
		frames = append(frames, s.Move(Move{To: from, OneWay: true}, never))
	}
	return frames
}

// Work is counted here, and not timed: a move that is allowed two strides cannot have replayed the run.
func TestStepsBackAreShortAndTheirMemoryBounded(t *testing.T) {
	forEachMachine(t, func(t *testing.T, w spec.Workbench) {
		const far, back = 5000, 5 * reserve
		setup := endless(t, w.Name)
		want, s := film(t, setup, far-back, far), open(t, setup)
		require.Empty(t, s.Move(Move{To: far}, never).Problems)
		for i := back - 1; i >= 0; i-- {
			f := s.Move(Move{To: want[i].Step}, always)
			require.True(t, f.Arrived, "%d steps back", back-i)
			require.Equal(t, want[i], f)
			require.LessOrEqual(t, len(s.stills), 3*reserve+1)
			for i%lag == 1 && s.Prepare(always) {
			}
		}
		assert.Equal(t, int64(0), s.Move(Move{To: -5}, never).Step)
	})
}

func TestTheStepBackFromTheEndIsShort(t *testing.T) {
	s := open(t, example(t, "algol", 0))
	last := s.Move(Move{To: end}, never).Step
	require.Greater(t, last, int64(10*stride))
	assert.True(t, s.Move(Move{To: last - 1}, always).Arrived)
	assert.True(t, s.Move(Move{To: end, After: last - 20, Landmark: true}, always).Arrived, "nor is the long step from there a replay")
}

func TestMovesBrokenOffAndIdleWorkChangeNothing(t *testing.T) {
	setup := endless(t, "algol")
	want, s, random := film(t, setup, 0, 1500), open(t, setup), rand.New(rand.NewPCG(3, 4))
	at := 0
	for range 400 {
		at = min(max([]int{at - 1, at - 70, at + 1, at + 90, random.IntN(1500)}[random.IntN(5)], 0), 1500)
		timeUp := func() bool { return random.IntN(8) == 0 }
		if f := s.Move(Move{To: int64(at)}, timeUp); f.Arrived {
			require.Equal(t, want[at], f)
		}
		s.Prepare(timeUp)
	}
}

func places(f spec.Frame) string {
	marks := slices.Clone(f.Marks)
	for i := range marks {
		marks[i].Column = 0
	}
	return fmt.Sprint(marks, f.Causes)
}

// If this fails, the machine's Draw has come to depend on something that its Site, in site.go, leaves out.
func TestASiteSettlesTheMarksAndCauses(t *testing.T) {
	forEachMachine(t, func(t *testing.T, w spec.Workbench) {
		for n, e := range w.Examples {
			r, seen := newRun(example(t, w.Name, n), func() {}), map[spec.Site]string{}
			var fault string
			r.advance(1500, func() bool {
				if site, ok := r.site(); ok {
					site.Source.Column = 0
					here := places(r.frame())
					if was, ok := seen[site]; ok && was != here {
						fault = fmt.Sprintf("step %d, at %+v, has\n%s, and an earlier one had\n%s", r.step, site, here, was)
					}
					seen[site] = here
				}
				return fault != ""
			})
			r.abandon()
			assert.Empty(t, fault, e.Title)
		}
	})
}

// halts lists the steps, up to one, at which breakpoints stop a run that is asked for in slices.
func halts(s *Session, to int64, breakpoints ...Breakpoint) (steps []int64) {
	for m := (Move{To: to, Breakpoints: breakpoints}); ; {
		f := s.Move(m, always)
		if m.After = max(m.After, f.Step); f.AtBreakpoint {
			steps = append(steps, f.Step)
		}
		if f.Ended || f.Step == to {
			return steps
		}
	}
}

func TestBreakpointsStopWhereTheFramesSay(t *testing.T) {
	forEachMachine(t, func(t *testing.T, w spec.Workbench) {
		setup := example(t, w.Name, 0)
		frames := film(t, setup, 0, 400)
		frames = frames[:len(frames)-1] // the last may be the end
		var breakpoints []Breakpoint
		for i := 0; i < len(frames); i += len(frames)/8 + 1 {
			for _, m := range frames[i].Marks {
				breakpoints = append(breakpoints, Breakpoint{File: m.File, Line: m.Line})
			}
			for _, c := range frames[i].Causes {
				breakpoints = append(breakpoints, Breakpoint{Names: strings.FieldsFunc(c.Name, func(rune) bool { return false }), Row: c.Lines})
			}
		}
		s, stopped := open(t, setup), 0 // one session, so that its stills are gone through too
		for _, b := range breakpoints {
			got := halts(s, int64(len(frames)-1), b)
			for i, f := range frames[1:] {
				if !b.isIn(f) {
					assert.NotContains(t, got, f.Step, "%v", b)
				} else if !b.isIn(frames[i]) {
					assert.Contains(t, got, f.Step, "%v", b)
				}
			}
			stopped += len(got)
			s.Move(Move{To: int64(len(frames) / 2)}, never)
		}
		assert.Positive(t, stopped)
	})
}

func TestALineStopsARunOnceEachTimeRound(t *testing.T) {
	for _, c := range []struct {
		setup       spec.Setup
		line, stops int
	}{
		{program("snobol", "p.sno", "  S = \"AAAA\"\nL, S \"A\" = \"B\" /S(L)\n  END\n"), 2, 5},
		{program("apl", "session", "N←0\n∇F\n→4>N←N+1\n∇\nF\n"), 3, 6},                                            // also as it is typed, and as it is translated
		{program("algol", "p.alg", "begin integer i;\ni := 0;\nL: i := i + 1;\nif i < 3 then goto L\nend"), 2, 2}, // also as the block is searched for labels
	} {
		assert.Len(t, halts(open(t, c.setup), end, Breakpoint{File: c.setup.Files[0].Name, Line: c.line}), c.stops, c.setup.Machine)
	}
}

func TestLikeRowsAreToldApart(t *testing.T) {
	assert.True(t, sameRow([]string{"x", "A:", "  /"}, []string{"y", "A:", "\t/ "}))
	assert.False(t, sameRow([]string{"A:", "  /"}, []string{"B:", "  /"}))
	assert.False(t, sameRow(nil, []string{"A:"}))
}

func TestAnInterruptIsPartOfTheSetup(t *testing.T) {
	setup := program("apl", "session", "N←0\n∇F\nN←N+1\n→1\n∇\nF\n")
	s := open(t, setup)
	require.True(t, s.Move(Move{To: 5000}, never).Interruptible)

	setup.Interrupts = []int64{5000}
	require.True(t, s.Amend(setup))
	f := s.Move(Move{To: end}, always)
	require.True(t, f.Ended, "with no replay")
	assert.Contains(t, f.Output, "INTERRUPT\nF[")

	setup.Files = program("apl", "session", setup.Files[0].Text+"N>100\n").Files
	require.True(t, s.Amend(setup))
	s.Move(Move{To: end}, always)
	f = s.Move(Move{To: end}, always)
	require.True(t, f.Ended, "nor does a typed line need one")
	assert.Contains(t, f.Output, "N>100\n1\n")
	assert.Equal(t, open(t, setup).Move(Move{To: end}, never), f)

	setup.Interrupts = nil
	require.True(t, s.Amend(setup))
	assert.NotContains(t, s.Move(Move{To: 6000}, never).Output, "INTERRUPT")

	assert.False(t, s.Amend(program("apl", "session", "N←1\n")))
	other := open(t, program("snobol", "p.sno", "  END\n"))
	other.Move(Move{}, never)
	assert.False(t, other.Amend(program("snobol", "p.sno", "  END\nX\n")), "it has read its program already")
}

// BenchmarkAMillionSteps times moves about step 1,000,000 of each endless program. The book has the like in a browser.
func BenchmarkAMillionSteps(b *testing.B) {
	const million = 1_000_000
	for _, w := range spec.Workbenches() {
		b.Run(w.Name, func(b *testing.B) {
			setup, total := endless(b, w.Name), map[string]float64{}
			move := func(unit string, s *Session, m Move) {
				start := time.Now()
				f := s.Move(m, never)
				total[unit] += time.Since(start).Seconds() * 1000
				require.Equal(b, m.To, f.Step)
			}
			for b.Loop() {
				alone, watched, s := NewSession(setup), NewSession(setup), NewSession(setup)
				move("ms/one-run", alone, Move{To: million, OneWay: true})
				move("ms/with-breakpoint", watched, Move{To: million, Breakpoints: []Breakpoint{{File: "none", Line: 1}}})
				alone.Close()
				watched.Close()
				move("ms/forward", s, Move{To: million})
				move("ms/back", s, Move{To: million - 1})
				s.Prepare(never)
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				total["MB/heap"] += float64(memory.HeapAlloc) / 1e6
				s.Close()
			}
			for unit, sum := range total {
				b.ReportMetric(sum/float64(b.N), unit)
			}
		})
	}
}
