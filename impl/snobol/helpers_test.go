package snobol

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func example(t testing.TB, name string) string {
	data, err := os.ReadFile("../../papers/snobol/examples/" + name)
	require.NoError(t, err)
	return string(data)
}

// start runs phase I, and returns the machine and the place where its output will go.
func start(t testing.TB, source, input string, options Options) (*Machine, *strings.Builder) {
	t.Helper()
	out := new(strings.Builder)
	options.Input, options.Output = strings.NewReader(input), out
	m, err := New(t.Context(), "test.sno", source, options)
	require.NoError(t, err, source)
	return m, out
}

func output(t testing.TB, source, input string, options Options) string {
	t.Helper()
	m, out := start(t, source, input, options)
	require.NoError(t, m.Run(t.Context()), source)
	return out.String()
}

type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1974))} }

func (d dice) pick(from ...string) string { return from[d.IntN(len(from))] }

func (d dice) text(most int) string {
	var b strings.Builder
	for range d.IntN(most + 1) {
		b.WriteString(d.pick("A", "A", "B", "(", "(", ")", ")", ","))
	}
	return b.String()
}

// program makes a tangle of statements that may never end.
func (d dice) program() string {
	name := func() string { return d.pick("A", "B", "C.1", "LONGER", "LONGES", "LONG", "Z9") }
	operand := func() string { return d.pick(name(), `"`+d.text(2)+`"`, `'`+d.text(1)+`'`) }
	const length = 25
	var b strings.Builder
	for i := range length {
		var pattern string
		for range 1 + d.IntN(3) {
			pattern += " " + d.pick(operand(), operand()+" ! "+operand(), "*"+name()+"*", "*("+name()+")*",
				"*"+name()+`/"2"*`, `"(" *(A)* ")"`, operand()+" *B* "+operand())
		}
		literal := `"` + d.text(14) + `"`
		body := d.pick(name()+" = "+literal, name()+" = "+literal+" "+operand(), name()+pattern,
			name()+pattern+" = "+operand(), "SYSIN"+pattern, "SYSLPT "+name()+` "/" `+name(),
			"$"+d.pick(controls...))
		jump := d.pick("", "", "", "/S(%s)", "/F(%s)", "/(%s)")
		jump = strings.ReplaceAll(jump, "%s", labelOf(d.IntN(length)))
		fmt.Fprintf(&b, "%s, %s %s\n", labelOf(i), body, jump)
	}
	return b.String() + " /(" + labelOf(0) + ")\n END\n"
}

func labelOf(i int) string { return fmt.Sprint([]string{"L", "LABEL"}[i%2], i) }

func (d dice) input() string {
	var b strings.Builder
	for range 10 {
		b.WriteString(d.text(20) + "\n")
	}
	return b.String()
}
