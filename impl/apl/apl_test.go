package apl_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
	"saigen/impl/hardware"
)

// A desk is a machine and its paper.
type desk struct {
	*apl.Machine
	paper strings.Builder
	last  error // the latest report
}

func newDesk(t testing.TB, options apl.Options) *desk {
	d := &desk{}
	var err error
	d.Machine, err = apl.New(&d.paper, options)
	require.NoError(t, err)
	return d
}

// say enters some lines, and returns what they print.
func (d *desk) say(lines string) string {
	d.paper.Reset()
	for line := range strings.SplitSeq(lines, "\n") {
		if err := d.Enter(context.Background(), line); err != nil {
			d.last = err
		}
	}
	return strings.TrimSuffix(d.paper.String(), "\n")
}

func tokens(text string) (lines []string) {
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return lines
}

type peerCase struct{ ID, Input, Output string }

func peerCases(t testing.TB) (cases []peerCase) {
	for _, name := range []string{"gnu-apl", "small-apls"} {
		data, err := os.ReadFile("../../golden/apl/cases/" + name + ".jsonl")
		require.NoError(t, err)
		for line := range strings.Lines(string(data)) {
			var c peerCase
			require.NoError(t, json.Unmarshal([]byte(line), &c))
			cases = append(cases, c)
		}
	}
	require.Len(t, cases, 137)
	return cases
}

// designs are the options that must not change any answer.
var designs = map[string]apl.Options{
	"paper": {}, "large": {Large: true}, "rescan": {Rescan: true},
	"collecting": {CollectAlways: true}, "one area": {NoScalarArea: true, CollectAlways: true},
}

func TestPeer(t *testing.T) {
	for design, options := range designs {
		for _, c := range peerCases(t) {
			got := tokens(newDesk(t, options).say(c.Input))
			if strings.HasSuffix(c.Output, " ERROR") {
				got = got[:1]
			}
			assert.Equal(t, tokens(c.Output), got, "%s, %s", c.ID, design)
		}
	}
}

// The answers in edges.txt were worked out from the definitions; they are model-labelled.
func TestEdges(t *testing.T) {
	data, err := os.ReadFile("testdata/edges.txt")
	require.NoError(t, err)
	for line := range strings.Lines(string(data)) {
		input, want, ok := strings.Cut(strings.TrimSuffix(line, "\n"), " ⇒")
		if !ok {
			continue
		}
		input, want = strings.ReplaceAll(input, " ⋄ ", "\n"), strings.ReplaceAll(strings.TrimPrefix(want, " "), "⋄", "\n")
		for design, options := range designs {
			got := newDesk(t, options).say(input)
			if strings.HasSuffix(want, " ERROR") || want == "WS FULL" {
				got, _, _ = strings.Cut(got, "\n")
			}
			assert.Equal(t, want, got, "%s, %s", input, design)
		}
	}
}

func TestOverstrikesInEitherOrder(t *testing.T) {
	struck := 0
	for _, k := range apl.Keyboard() {
		want := newDesk(t, apl.Options{}).say(")SHOW " + string(k.Symbol))
		require.Equal(t, want, newDesk(t, apl.Options{}).say(")SHOW `"+string(k.Backtick)))
		if parts := []rune(k.Overstrike); len(parts) > 0 {
			struck++
			for _, typed := range [][]rune{{parts[0], '\b', parts[1]}, {parts[1], '\b', parts[0]}} {
				require.Equal(t, want, newDesk(t, apl.Options{}).say(")SHOW "+string(typed)))
			}
		}
	}
	require.Equal(t, 13, struck)
	require.Equal(t, "24", newDesk(t, apl.Options{}).say("'\b.4"))
	require.Contains(t, newDesk(t, apl.Options{}).say("A\bB"), "CHARACTER ERROR")
}

const spin = "∇SPIN\nN←N+1\n→1\n∇\nN←0"

func TestInterruptSuspends(t *testing.T) {
	var d *desk
	d = newDesk(t, apl.Options{Observe: func(apl.Event) {
		if d.Stats().Steps == 500 {
			d.Interrupt()
		}
	}})
	require.Regexp(t, `^INTERRUPT\nSPIN\[\d\]`, d.say(spin+"\nSPIN"))
	require.Regexp(t, `^SPIN\[\d\] \*\n1$`, d.say(")LIST\nN>100"))

	d.say("→\nX←⍞")
	d.Interrupt()
	require.Contains(t, d.say("ignored"), "INTERRUPT")
	require.False(t, d.Waiting())
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestRunawaysStop(t *testing.T) {
	d := newDesk(t, apl.Options{MaxSteps: 1000})
	d.say(spin + "\nSPIN")
	require.ErrorIs(t, d.last, hardware.ErrSteps)

	for _, line := range []string{"SPIN", `-\⍳1E6`, "⍴M+.⌈M←2000 2000⍴1"} {
		ctx, cancel := context.WithCancel(t.Context())
		d = newDesk(t, apl.Options{Large: true})
		d.say(spin)
		cancel()
		require.ErrorIs(t, d.Enter(ctx, line), context.Canceled)
	}

	m, err := apl.New(brokenWriter{}, apl.Options{})
	require.NoError(t, err)
	for _, line := range []string{"∇TALK", "1", "→1∇"} {
		require.NoError(t, m.Enter(t.Context(), line))
	}
	require.ErrorIs(t, m.Enter(t.Context(), "TALK"), io.ErrClosedPipe)
}

func TestLimits(t *testing.T) {
	const down = "∇Z←DOWN N\nZ←0\n→(N=0)/0\nZ←1+DOWN N-1\n∇\n"
	d := newDesk(t, apl.Options{})
	require.Equal(t, "250", d.say(down+"DOWN 250"))
	require.Regexp(t, "(?s)^DEPTH ERROR.*--large", d.say("DOWN 300"))
	require.Regexp(t, "(?s)^WS FULL.*--large", d.say("→\n⍳3000"))
	require.ErrorIs(t, d.last, hardware.ErrFull)
	require.Contains(t, d.say("∇BIG\n"+strings.Repeat("X←X+1\n", 200)+"∇"), "the function area holds 1024 words")

	d = newDesk(t, apl.Options{Large: true})
	require.Equal(t, "99000", d.say(down+"DOWN 99000"))
	require.Regexp(t, "^DEPTH ERROR", d.say("DOWN ¯1"))
	require.Equal(t, "1", d.say("→\n"+strings.Repeat("(", 20000)+"1"+strings.Repeat(")", 20000)))
	require.Regexp(t, "^LIMIT ERROR", d.say(strings.Repeat("1", 100_001)))
	require.Equal(t, "5E11\n1", d.say("+/V←⍳1E6\n∧/V=W[⍋W←⌽V]"))

	_, err := apl.New(io.Discard, apl.Options{ArrayWords: 3})
	require.Error(t, err)
}

const countTo = "∇Z←SUM N;I\nZ←I←0\nL:I←I+1\nZ←Z+I\n→(I<N)/L\n∇"

func TestLoopsDoNotAllocate(t *testing.T) {
	d := newDesk(t, apl.Options{})
	d.say(countTo)
	short := testing.AllocsPerRun(3, func() { d.say("X←SUM 10") })
	long := testing.AllocsPerRun(3, func() { d.say("X←SUM 10000") })
	require.Less(t, long, short+10)
}

func TestSnapshots(t *testing.T) {
	var d *desk
	var shots []apl.Snapshot
	stages := map[apl.Stage]int64{}
	d = newDesk(t, apl.Options{Clock: new(hardware.Clock), Observe: func(e apl.Event) {
		stages[e.Stage]++
		shots = append(shots, d.Snapshot())
	}})
	require.Equal(t, "2 4 6", d.say("2×⍳3"))
	require.Equal(t, d.Stats().ScanActions, stages[apl.ScanI]+stages[apl.ScanII])
	require.Equal(t, d.Stats().Steps, stages[apl.Execute])
	require.Equal(t, []apl.Cell{{"S", "2"}, {"×", ""}, {"⍳₁", "3"}}, shots[stages[apl.ScanI]-1].L)
	last := shots[len(shots)-1]
	require.Equal(t, apl.Quadruple{Operator: "×", Left: "2", Right: "T1", Result: "T1"}, last.Steps[1])
	require.Equal(t, len(last.Steps)-1, last.Step)
	for i, s := range shots {
		end := s.Core[len(s.Core)-1]
		require.Equal(t, 12*1024, end.Start+end.Words)
		require.True(t, i == 0 || s.Clock > shots[i-1].Clock)
	}
}

func TestFolding(t *testing.T) {
	require.Equal(t, "1 2 3 4 5 6 7 8\n      9 10 11\n      12", newDesk(t, apl.Options{Width: 15}).say("⍳12"))
}

func TestFailedStoreLosesNothing(t *testing.T) {
	full := errors.New("disk full")
	d := newDesk(t, apl.Options{Store: func([]byte) error { return full }})
	require.Equal(t, "7", d.say("∇F\n7\n∇\nF"))
	require.ErrorIs(t, d.last, full)
}

func BenchmarkAPL(b *testing.B) {
	for _, work := range [][3]string{
		{"loop", countTo, "X←SUM 1E6"},
		{"calls", "∇Z←FIB N\nZ←N\n→(N<2)/0\nZ←(FIB N-1)+FIB N-2\n∇", "X←FIB 25"},
		{"arithmetic", "V←⍳1E6", "X←V+V×V-1"},
		{"reduction", "V←⍳1E6", "X←+/V"},
		{"grade", "V←?1E6⍴1E6", "X←⍋V"},
		{"outer", "V←⍳1000", "X←V∘.×V"},
		{"inner", "M←?300 300⍴9", "X←M+.×M"},
	} {
		b.Run(work[0], func(b *testing.B) {
			d := newDesk(b, apl.Options{Large: true})
			d.say(work[1])
			for b.Loop() {
				d.say(work[2])
			}
			require.NoError(b, d.last)
		})
	}
}
