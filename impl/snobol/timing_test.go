package snobol

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
)

func TestTimingInThirtyTwoK(t *testing.T) {
	var long strings.Builder // its control table crosses two fields
	for i := range 700 {
		fmt.Fprintf(&long, "L%d, S = '%d' /S(L%d)F(L0)\n", i, i, min(i+233, 700))
	}
	for source, input := range map[string]string{
		example(t, "paths.sno"): example(t, "flights.txt"), long.String() + "L700, SYSLPT S\n END": "",
	} {
		require.Equal(t, output(t, source, input, Options{Large: true}), output(t, source, input, Options{Large: true, Timing: &Timing{}}))
	}
}

func TestTimedProgramsPrintWhatUntimedOnesDo(t *testing.T) {
	d := newDice(7)
	for i := range 30 {
		source, input := d.program(), d.input()
		run := func(timing *Timing) string {
			var trace strings.Builder
			m, out := start(t, source, input, Options{MaxSteps: 80, CollectAt: 20, Timing: timing, Trace: &trace})
			err := m.Run(t.Context())
			return fmt.Sprint(out, err, &trace)
		}
		require.Equal(t, run(nil), run(&Timing{StringInstructions: i%2 == 0, LinePrinter: i%3 == 0}), source)
	}
	const odd = "ＳＹＳＩＮ *X*\n sysLPT '日本\x7f\r' X '\r'\n END"
	require.Equal(t, "日本\x7f\r語\xff\r\n", output(t, odd, "語\xff", Options{Timing: &Timing{}}))
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestATimedProgramHoldsAConversation(t *testing.T) {
	var out strings.Builder
	answers := []string{"A\n", "B\n", "", "TOO LATE\n"}
	in := readerFunc(func(p []byte) (n int, err error) {
		answer := answers[0]
		if answers = answers[1:]; answer == "" {
			err = io.EOF
		}
		out.WriteString(strings.ToLower(answer))
		return copy(p, answer), err
	})
	const source = "L, SYSLPT X '?'\n SYSIN *X* /S(L)\n SYSIN /S(L)\n END"
	m, err := New(t.Context(), "talk.sno", source, Options{Input: in, Output: &out, Timing: &Timing{}})
	require.NoError(t, err)
	require.NoError(t, m.Run(t.Context()))
	require.Equal(t, "?\na\nA?\nb\nB?\n", out.String())
}

func TestWhatOnlyThePDP8LacksIsSaid(t *testing.T) {
	var source strings.Builder
	for i := range 60 {
		fmt.Fprintf(&source, "%s%d,\n", strings.Repeat("L", 100), i)
	}
	_, err := New(t.Context(), "long.sno", source.String()+" END", Options{Timing: &Timing{}})
	require.ErrorIs(t, err, hardware.ErrFull)
	require.Regexp(t, `^long.sno:\d+:\d+: .* STATEMENT \d+: TOO MANY LONG LABELS`, err.Error())
}

// workFor times the assignment of a literal of some length.
func workFor(t *testing.T, length int, timing Timing) map[string]time.Duration {
	m, _ := start(t, " S = '"+strings.Repeat("A", length)+"'\n END", "", Options{Timing: &timing})
	require.NoError(t, m.Run(t.Context()))
	var sum time.Duration
	for job, d := range m.Times().Work {
		require.Contains(t, jobs, job)
		sum += d
	}
	require.Equal(t, m.Times().Run.Processor, sum, "the jobs account for all the processor's time")
	return m.Times().Work
}

func TestACharacterCostsWhatItsInstructionsDo(t *testing.T) {
	linked, err := Profile("linked")
	require.NoError(t, err)
	extra := func(work string, timing Timing) time.Duration {
		return workFor(t, 11, timing)[work] - workFor(t, 10, timing)[work]
	}
	const loop = (1200 + 4000 + 1200 + 4000 + 2600 + 1200) * time.Nanosecond // CDF, TAD I, CDF, DCA I, ISZ, JMP
	require.Equal(t, loop, extra("transfer", Timing{}))
	require.Equal(t, 2*1200*time.Nanosecond, extra("transfer", Timing{StringInstructions: true}))
	// It is put in the buffer and scanned, and then fetched, transferred and stored, at two references each.
	// Reading it from the cassette takes three calls.
	require.Equal(t, (8*47+3*(98+56+83))*time.Microsecond, extra("linkage", Timing{Constants: linked}))
}

func TestEveryConstantCounts(t *testing.T) {
	total := func(table hardware.Constants) (d time.Duration) {
		for _, other := range []bool{false, true} {
			m, _ := start(t, example(t, "hello.sno"), "", Options{Timing: &Timing{Constants: table, StringInstructions: other, LinePrinter: other}})
			require.NoError(t, m.Run(t.Context()))
			d += m.Times().PhaseOne.Total() + m.Times().Run.Total()
		}
		return d
	}
	plain := total(nil)
	for _, c := range Constants() {
		table, err := Constants().With(c.Name, 2*c.Value+10)
		require.NoError(t, err)
		require.Equal(t, c.Name == "pdp8.interrupt", plain == total(table), c.Name)
		table, err = Constants().With(c.Name, 1e9)
		require.NoError(t, err)
		require.Positive(t, total(table), c.Name)
	}
}

func TestOnlyThe1974ProfileIsFitted(t *testing.T) {
	for name, want := range map[string]int{"tight": 0, "linked": 0, "1974": 1} {
		table, err := Profile(name)
		require.NoError(t, err)
		require.Len(t, slices.DeleteFunc(table, func(c hardware.Constant) bool { return c.Basis != hardware.Fitted }), want, name)
	}
}

func TestAPacedRunWaitsForAllItsTime(t *testing.T) {
	var waited time.Duration
	clock := &hardware.Clock{Pace: func(d time.Duration) error { waited += d; return nil }}
	require.Equal(t, "HELL0, W0RLD\n", output(t, example(t, "hello.sno"), "", Options{Timing: &Timing{Clock: clock}}))
	require.InDelta(t, 1.4, clock.Spent(hardware.Printing).Seconds(), 0.001)
	require.InDelta(t, clock.Now().Seconds(), waited.Seconds(), 0.11, "only one stroke and END come after the last character")
}

func TestAComplexMatchPaysForTheWholePass(t *testing.T) {
	matching := func(tail string, wired bool) time.Duration {
		m, _ := start(t, " '((A)"+tail+"' '(' *X* ')'\n END", "", Options{Timing: &Timing{StringInstructions: wired}})
		require.NoError(t, m.Run(t.Context()))
		return m.Times().Work["match"]
	}
	require.InDelta(t, 70*time.Microsecond, matching("BB", false)-matching("B", false), float64(time.Microsecond), "for a character beyond IIC")
	require.Equal(t, 1200*time.Nanosecond, matching("BB", true)-matching("B", true))
}
