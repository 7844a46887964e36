package algol_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/golden"
	"saigen/impl/algol"
	"saigen/impl/hardware"
	"saigen/impl/internal/subset"
)

func TestPeerCases(t *testing.T) {
	cases, err := subset.Cases(golden.Files)
	require.NoError(t, err)
	for _, c := range cases {
		m, err := runBoth(t, c.Program)
		require.NoError(t, err, c.ID)
		assert.Subset(t, floats(m), c.Values, c.ID)
	}
}

var knownAnswers = map[string]string{
	"begin end":                 "",
	"|- begin integer a end -|": "a=0",
	"begin ; ; begin end; end":  "",
	"begin integer a, b, c, d; a := 2.6; b := 2.5; c := -2.5; d := -2.6 end":                  "a=3 b=3 c=-2 d=-3",
	"begin real a, b, c, d; a := 7/2; b := 1₁₀−1; c := 2^(-2); d := 1e30 end":                 "a=3.5 b=0.1 c=0.25 d=1e+30",
	"begin integer a, b, c; a := -2^2; b := 2^3^2; c := 10-3-2 end":                           "a=-4 b=64 c=5",
	"begin integer a, b; a := 549755813887; b := -a end":                                      "a=549755813887 b=-549755813887",
	"begin integer a, b, c; a := 1 < 2; b := 0.5 > 1.5; c := 4/2 = 2 end":                     "a=1 b=0 c=1",
	"begin real a; a := 1e-30 * 1e-30 end":                                                    "a=0",
	"⊢ BEGIN Integer a, A; a ← 2 × 3 ↑ 2; GO TO l; a ← 0; l: A ← − a END ⊣":                   "a=18 A=-18",
	"begin integer step, value; comment a\n:= ?; step := 1; value := 2; end;":                 "step=1 value=2",
	"begin integer a; begin integer a; a := 5 end; begin integer b; a := b end end":           "a=0",
	"begin integer a; if a = 0 then l: begin a := a+1; if a < 3 then goto l end else end":     "a=3",
	"begin integer a; if a = 1 then else l: begin a := a+1; if a < 3 then goto l end end":     "a=3",
	"begin integer a; if a = 1 then a := 1 else if a = 2 then a := 2 else a := 3; a := a end": "a=3",
	"begin integer a; goto l; a := 1; l: m: end":                                              "a=0",
	"begin integer a; if a = 1 then a := nowhere end":                                         "a=0",
}

func TestKnownAnswers(t *testing.T) {
	for source, want := range knownAnswers {
		m, err := runBoth(t, source)
		require.NoError(t, err, source)
		assert.Equal(t, want, show(m.Result()), source)
	}
}

func numbered(format string, n int) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

var mistakes = map[string]string{
	"":                                                    "p.alg:1:1: expected “begin”, but the program ends",
	"begin integer a;\na := 1":                            "p.alg:2:7: expected “;” or “end”, but the program ends",
	"begin end end":                                       "p.alg:1:11: expected nothing after",
	"begin integer a, a; end":                             "p.alg:1:18: a is declared twice",
	"begin integer a; a: end":                             "p.alg:1:18: a is declared twice",
	"begin integer a; a := ? end":                         "p.alg:1:23: expected an identifier, a number or “(”, found “?”",
	"begin integer a; if a then end":                      "p.alg:1:23: expected “=”, “<” or “>”",
	"begin if 1<2 then if 1<2 then end":                   "p.alg:1:19: “if” cannot follow “then”",
	"begin for i := 1 do end":                             "“for” needs --microprogram algol60",
	"begin if 1 <= 2 then end":                            "“<=” needs --microprogram algol60",
	"begin a := b := 1 end":                               "at once needs --microprogram algol60",
	"begin a := if 1<2 then 1 else 2 end":                 "conditional expression needs --microprogram algol60",
	"begin comment end":                                   "p.alg:1:7: this comment has no semicolon",
	"begin real a; a := 1e999 end":                        "p.alg:1:20: overflow",
	"begin goto l;\nbegin l: end end":                     "p.alg:1:12: cannot jump into a block",
	"begin goto l; if 1<2 then l: end":                    "p.alg:1:12: cannot jump into a conditional",
	"begin if 1<2 then goto l else l: end":                "p.alg:1:24: cannot jump into a conditional",
	"begin integer a;\n a := 1 + b end":                   "p.alg:2:11: b is not declared",
	"begin begin integer a; end; a := 1 end":              "p.alg:1:29: a is not declared",
	"begin goto l end":                                    "p.alg:1:12: l is not declared",
	"begin integer a; goto a end":                         "p.alg:1:23: a is not a label",
	"begin l: l := 1 end":                                 "p.alg:1:10: l is not a variable",
	"begin real a; l: a := l end":                         "p.alg:1:23: l is not a variable",
	"begin real a;\na := 1 / a end":                       "p.alg:2:8: division by zero",
	"begin real a; a := 0 ^ 0 end":                        "p.alg:1:22: this power is undefined",
	"begin real a; a := (-8) ^ 0.5 end":                   "p.alg:1:25: this power is undefined",
	"begin real a; a := 2; l: a := a*a; goto l end":       "p.alg:1:32: overflow",
	"begin integer a; a := 549755813887;\na := a + 1 end": "p.alg:2:3: overflow: an integer",
}

func TestMistakes(t *testing.T) {
	for source, want := range mistakes {
		_, err := run(t, source, algol.Options{})
		assert.ErrorContains(t, err, want, source)
		if _, err := algol.Transform("p.alg", source, algol.Options{}); err == nil {
			_, err = runBoth(t, source)
			assert.ErrorContains(t, err, want, source)
		}
	}
}

func TestPeriodLimitsAreLiftedByLarge(t *testing.T) {
	for want, source := range map[string]string{
		"124 identifiers":                   "begin " + numbered("real x%d;", 125) + " end",
		"64 markers":                        "begin real x; " + numbered("x := %d;", 65) + " end",
		"program memory holds 4096 bytes":   "begin real x; " + strings.Repeat("x := x;", 700) + " end",
		"identifier memory holds 512 words": strings.Repeat("begin "+numbered("real x%d;", 100), 6) + strings.Repeat(" end", 6),
		"operand stack holds 256 words":     "begin real x; x := " + strings.Repeat("1+(", 300) + "1" + strings.Repeat(")", 300) + " end",
	} {
		_, err := run(t, source, algol.Options{})
		assert.ErrorIs(t, err, hardware.ErrFull, want)
		assert.ErrorContains(t, err, want+"; --large")
		assert.ErrorContains(t, err, "p.alg:1:")
		_, err = run(t, source, algol.Options{Large: true})
		assert.NoError(t, err, want)
	}
	_, err := run(t, "begin "+numbered("real x%d;", 124)+numbered("x0 := %d;", 64)+" end", algol.Options{})
	assert.NoError(t, err)
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, source := range []string{
		strings.Repeat("begin ", 5000),
		"begin x := " + strings.Repeat("(", 5000),
		"begin " + strings.Repeat("if 1<2 then else ", 2000),
	} {
		_, err := run(t, source, algol.Options{Large: true})
		assert.ErrorContains(t, err, "nested more than 1000 deep")
	}
}

func TestRunawaysAreStopped(t *testing.T) {
	options := algol.Options{MaxSteps: 1000}
	p, err := algol.Transform("p.alg", "begin l: goto l end", options)
	require.NoError(t, err)
	m := algol.NewMachine(p, options)
	assert.ErrorIs(t, m.Run(t.Context()), hardware.ErrSteps)
	assert.ErrorIs(t, m.Step(), hardware.ErrSteps)
	assert.EqualValues(t, 1000, m.Counts().Orders)
	_, err = algol.RunFormulas(t.Context(), p, options)
	assert.ErrorIs(t, err, hardware.ErrSteps)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, algol.NewMachine(p, algol.Options{}).Run(ctx), context.Canceled)
	_, err = algol.RunFormulas(ctx, p, algol.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

// A loop that leaves blocks and conditionals by jumps would overflow the small memories if anything leaked.
func TestJumpsLeakNothing(t *testing.T) {
	got, err := run(t, `begin integer i; l: i := i + 1;
		if i < 9000 then begin real x; if x = 0 then begin real y; goto l end end end`, algol.Options{})
	require.NoError(t, err)
	assert.Equal(t, "i=9000", got)
}

func BenchmarkLoop(b *testing.B) {
	p, err := algol.Transform("p.alg", "begin integer i, s; l: i := i+1; s := s + i*2; if i < 10000 then goto l end", algol.Options{})
	require.NoError(b, err)
	var orders int64
	for b.Loop() {
		m := algol.NewMachine(p, algol.Options{})
		require.NoError(b, m.Run(b.Context()))
		orders += m.Counts().Orders
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(orders), "ns/order")
}
