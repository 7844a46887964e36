package algol60_test

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/golden"
	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
	"saigen/impl/hardware"
	"saigen/impl/internal/subset"
	"saigen/papers"
)

func run(t testing.TB, source string, options algol.Options) (*algol.Machine, error) {
	options.Microprogram = cmp.Or(options.Microprogram, algol60.Microprogram())
	p, err := algol.Transform("p.alg", source, options)
	if err != nil {
		return nil, err
	}
	m := algol.NewMachine(p, options)
	return m, m.Run(t.Context())
}

func values(t testing.TB, source string) map[string]float64 {
	m, err := run(t, source, algol.Options{Large: true})
	require.NoError(t, err, source)
	got := map[string]float64{}
	for _, v := range m.Result() {
		got[v.Name] = v.Value.Float()
	}
	return got
}

func page(t testing.TB, name string) string {
	data, err := papers.Files.ReadFile("experiments/algol60/" + name)
	require.NoError(t, err)
	return string(data)
}

func manOrBoy(k int, x1, x2, x3, x4, x5 func() int) int {
	var b func() int
	b = func() int { k--; return manOrBoy(k, b, x1, x2, x3, x4) }
	if k <= 0 {
		return x4() + x5()
	}
	return b()
}

func TestManOrBoy(t *testing.T) {
	marst := []int{1, 0, -2, 0, 1, 0, 1, -1, -10, -30, -67, -138, -291} // from GNU MARST 2.7
	c := func(n int) func() int { return func() int { return n } }
	for k := range 14 {
		got := values(t, strings.Replace(page(t, "examples/man-or-boy.alg"), "A(13,", fmt.Sprintf("A(%d,", k), 1))["result"]
		assert.Equal(t, float64(manOrBoy(k, c(1), c(-1), c(-1), c(1), c(0))), got, "k = %d", k)
		if k < len(marst) {
			assert.Equal(t, float64(marst[k]), got, "k = %d", k)
		}
	}
}

func TestJensensDevice(t *testing.T) {
	harmonic := 0.0
	for i := range 100 {
		harmonic += 1 / float64(i+1)
	}
	got := values(t, page(t, "examples/jensen.alg"))
	assert.InDelta(t, harmonic, got["harmonic"], 1e-9)
	assert.Equal(t, 55.0*55, got["products"])
}

func TestSmallLanguageIsUnchanged(t *testing.T) {
	cases, err := subset.Cases(golden.Files)
	require.NoError(t, err)
	for _, c := range cases {
		assert.Subset(t, values(t, c.Program), c.Values, c.Program)
	}
}

func truthTable(operator string) string {
	return "Boolean a, b; for a := false, true do for b := false, true do r := 2 * r + (if a " + operator + " b then 1 else 0)"
}

type answer struct {
	r    float64
	body string
}

// Each program leaves its answer in r. The answers were worked out from ALGOL's rules, not recorded from the machine.
var answers = []answer{
	{1, "r := if 1 <= 1 and 2 >= 2 and 1 <> 2 and not (2 <= 1 or 1 >= 2 or 1 != 1) then 1 else 2"},
	{41, "r := 1 + (if false then 10 else if true then 20 else 30) * 2"},
	{297, "r := 7 div 2 * 100 + (-7) div 2"},
	{997, "r := abs(-3) + abs(4) + 10 * sign(-2.5) + 100 * sign(0) + 1000 * sign(0.1)"},
	{1.5, "r := entier(-2.5) + entier(2.9) + sqrt(6.25) + sqrt(0)"},
	{0b1101, truthTable("impl")},
	{0b1001, truthTable("equiv")},
	{0b0111, truthTable("or")},
	{0b0001, truthTable("and")},
	{9, "real procedure abs(x); abs := 9; r := abs(1)"},

	{124549, "integer i; for i := 1, 2 step 2 until 5, i - 1 while i > 3, 9 do r := 10 * r + i"},
	{321, "integer i; for i := 3 step -1 until 1 do r := 10 * r + i"},
	{0, "integer i; for i := 2 step 1 until 1 do r := 99"},
	{31, "integer i; for i := 1 step i until 20 do r := r + i"},
	{5, "integer i, n; n := 9; for i := 1 step 1 until n do begin n := n - 1; r := i end"},
	{2.5, "real x; for x := 0 step 0.25 until 1 do r := r + x"},
	{135, "integer i; for i := 1 step 1.6 until 6 do r := 10 * r + i"},
	{12, "integer i; for i := 1, 2, 3 do if i = 2 then r := r + 10 else r := r + 1"},
	{6, "integer i; for i := 1, 2 do l: begin r := r + 1; if r < 5 then goto l end"},
	{2, "integer i; if r = 1 then r := 5 else for i := 1, 2 do ; r := i"},
	{3, "integer i; if r = 0 then for i := 1, 2 do r := r + i"},
	{1000, "integer i; l: r := r + 1; for i := 1, 2 do if r < 1000 then goto l"},

	{-59, `integer i, j; integer array a, b[-1:1, 2:5];
		for i := -1, 0, 1 do for j := 2 step 1 until 5 do begin a[i, j] := 10 * i + j; b[i, j] := 1 end;
		r := a[-1, 5] * a[1, 2] + b[0, 3]`},
	{6, "integer array a[1:2], b[0:0]; a[1.6] := b[0] := 2.6; r := a[2] + b[0] + a[1]"},
	{20, "integer i; array a[1:2]; i := 1; a[i] := i := 2; r := 10 * a[1] + a[2]"},
	{1, "integer procedure n; begin r := r + 1; n := 3 end; begin array a, b, c[1:n]; c[3] := 1 end"},
	{50, "integer i; for i := 1 step 1 until 50 do begin array a[1:1000]; r := r + a[i] + 1; a[i + 1] := 5 end"},

	{144, "integer procedure f(n); value n; integer n; f := if n < 2 then n else f(n - 1) + f(n - 2); r := f(12)"},
	{1, `Boolean procedure even(n); even := if n = 0 then true else odd(n - 1);
		Boolean procedure odd(n); odd := if n = 0 then false else even(n - 1); if odd(7) then r := 1`},
	{1, "integer x; procedure p; r := x; x := 1; begin integer x; x := 2; p end of block"},
	{3, "procedure p(x); value x; integer x; begin r := x; x := 0 end; real y; y := 2.6; p(y); r := r + y - 2.6"},
	{331, `procedure swap(a, b); begin integer t; t := a; a := b; b := t end;
		integer i; integer array v[1:3]; i := 1; v[1] := 3; swap(i, v[i]); r := 100 * i + 10 * v[1] + v[3]`},
	{81, "real procedure twice(f, x); real procedure f; twice := f(f(x)); real procedure sq(x); sq := x * x; r := twice(sq, 3)"},
	{332, `procedure p(a, b); value a; array a, b; begin a[2] := b[1] := a[1] + a[2]; r := a[2] end;
		array v[1:2]; v[1] := 1; v[2] := 2; p(v, v); r := 100 * r + 10 * v[1] + v[2]`},
	{1, "procedure p(l); label l; q(l); procedure q(m); goto m; p(out); r := 5; out: r := r + 1"},
	{1000, "real procedure f; goto l; l: r := r + 1; if r < 1000 then r := 1 + 2 * f"},
	{123, `procedure p(n, l); value n; integer n;
		begin if n = 0 then goto l; p(n - 1, back); r := 99; back: r := 10 * r + n; goto l end; p(3, out); out:`},
	{63, "procedure p(k); for k := 1, 2, 3 do r := r + k; array a[1:1]; p(a[1]); r := 10 * r + a[1]"},
	{4, "procedure p; ; procedure q; if r = 0 then r := 4; p; q"},
	{7, "real procedure f; begin procedure g; f := 7; g end; r := f"},

	{2, "switch s := a, b, c; goto s[1.5]; a: r := 1; goto z; b: r := 2; goto z; c: r := 3; z:"},
	{1, "switch s := a, s[9]; goto s[0]; goto s[3]; goto s[-1]; goto s[2]; r := 1; a:"},
	{3, "goto if r = 1 then a else (if r = 0 then c else b); a: b: r := 5; c: r := r + 3"},
	{1, "integer i; switch s := if i = 0 then a else b; begin integer i; i := 1; goto s[i]; a: r := 9 end; b: r := 5; a: r := r + 1"},
	{2, "procedure p(t, k); switch t; begin integer a, b; goto t[k] end; switch s := a, b; p(s, 1 + 1); a: r := 5; b: r := r + 2"},
	{1000, "integer i; switch s := t[i], z; switch t := z, l; l: r := r + 1; for i := 3, 2 do goto s[if r < 1000 then 1 else 2]; z:"},
	{1000, "integer i; switch s := l; for i := 1 step 1 until 1000 do begin goto s[2]; r := r + 1 end; l:"},
}

var mistakes = map[string]string{
	"array a[1:2];\nr := a[3]":                 "p.alg:2:6: a subscript of a is too high",
	"array a[1:2];\na[0] := 1":                 "p.alg:2:1: a subscript of a is too low",
	"array a[1:2]; r := a[1, 1]":               "a has the wrong number of subscripts",
	"array a[2:1];":                            "an upper bound of a is below its lower bound",
	"array a[1:1e9, 1:1e9];":                   "the data memory holds 8192 words",
	"array a[1:2]; r := a":                     "a is not a variable",
	"array a[1:2]; a := 1":                     "a is not a variable",
	"r := r[1]":                                "r is not an array",
	"r := r(1)":                                "r is not a procedure",
	"procedure p(a); ;\np":                     "p.alg:2:1: p is called with the wrong number of parameters",
	"procedure p(a); ; p(1, 2)":                "p is called with the wrong number of parameters",
	"procedure p(a); a := 1; p(r + 1)":         "a cannot be assigned to",
	"procedure p(a); goto a; p(r)":             "a is not a label",
	"procedure p(a); value a; ; p(1)":          "a is called by value, so it must be specified",
	"procedure p(a); real b; ;":                "b is not a parameter",
	"procedure p(a, a); ;":                     "a is declared twice",
	"procedure p(a); value a; array a; ; p(r)": "a is not an array",
	"goto l; for r := 1 do l:":                 "cannot jump into a for statement",
	"procedure p; l: ; goto l":                 "cannot jump into a procedure",
	"r := sqrt(-1)":                            "the square root of a negative number",
	"r := 1 div 0":                             "division by zero",
	"goto r[1]":                                "r is not a switch",
	"switch s := l; l: goto s":                 "s is not a label",
	"switch s := l; l: r := s":                 "s is not a variable",
	"switch s := r; goto s[1]":                 "r is not a label",
	"goto":                                     "expected an identifier",
	"real procedure f; ;\nf := 1":              "p.alg:2:1: f is a procedure, and can be assigned to only within its own body",
	"real procedure f; begin real procedure f; ; f := 1 end;": "f is a procedure, and can be assigned to only",
	"procedure p(x); x := 1; real procedure f; p(f); f":       "x cannot be assigned to",
	"r := if true then 1": "expected “else”",
}

func program(body string) string { return "begin real r; " + body + " end" }

func TestKnownAnswersReachEveryOrder(t *testing.T) {
	orders := algol60.Microprogram().Orders()
	reached := make([]int64, len(orders))
	note := func(m *algol.Machine) {
		for i, n := range m.Counts().ByOrder {
			reached[i] += n
		}
	}
	for _, c := range slices.Concat(answers, reportAnswers) {
		m, err := run(t, program(c.body), algol.Options{}) // small memories, so that a leak shows
		if assert.NoError(t, err, c.body) {
			assert.InDelta(t, c.r, m.Result()[0].Value.Float(), 1e-10, c.body)
			note(m)
		}
	}
	for body, want := range mistakes {
		m, err := run(t, program(body), algol.Options{})
		if assert.ErrorContains(t, err, want, body); m != nil {
			note(m)
		}
	}
	for _, c := range conversations {
		m, _, _, _ := converse(t, c.source, c.input)
		note(m)
	}
	for i, o := range orders {
		if o.Position.File == "algol60.micro" {
			assert.Positive(t, reached[i], "micro-order %s was never reached", o.Label)
		}
		if o.Part == "static chain" {
			assert.Zero(t, reached[i], o.Label)
		}
	}
}

// A listing that was saved from the first release must go on running what it ran.
func TestFirstReleasedMicroprogramStillRuns(t *testing.T) {
	text, err := os.ReadFile("testdata/first-release.micro")
	require.NoError(t, err)
	mp, err := algol.LoadMicroprogram("first-release.micro", string(text))
	require.NoError(t, err)
	for _, c := range answers {
		if m, err := run(t, program(c.body), algol.Options{Microprogram: mp}); assert.NoError(t, err, c.body) {
			assert.InDelta(t, c.r, m.Result()[0].Value.Float(), 1e-10, c.body)
		}
	}
}

func TestEndlessRecursionFillsAMemory(t *testing.T) {
	for _, large := range []bool{false, true} {
		_, err := run(t, "begin procedure p; p; p end", algol.Options{Large: large})
		assert.ErrorIs(t, err, hardware.ErrFull)
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for unit, head := range map[string]string{"f(": "r := ", "a[": "r := ", "if ": "r := ", "for r := 1 do ": "", "(": "goto ", "procedure p; begin ": ""} {
		_, err := run(t, program(head+strings.Repeat(unit, 3000)), algol.Options{})
		assert.ErrorContains(t, err, "nested more than 1000 deep", unit)
	}
}

func TestFeaturesAddUp(t *testing.T) {
	size := len(algol.Paper().Orders())
	report, err := algol60.Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	for _, n := range report.Tables[0].Column("new") {
		size += int(n)
	}
	assert.Len(t, algol60.Microprogram().Orders(), size)
}

func TestStatedAmountOfGoIsCurrent(t *testing.T) {
	files, err := filepath.Glob("../../algol/*.go")
	require.NoError(t, err)
	lines, beyond := 0, regexp.MustCompile(`papers/algol/ours/(1[2-9]|2[0-2])-`)
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		if header, _, _ := strings.Cut(string(source), "\n"); beyond.MatchString(header) {
			lines += strings.Count(string(source), "\n")
		}
	}
	stated, err := strconv.Atoi(regexp.MustCompile(`about (\d+) lines`).FindStringSubmatch(strings.ReplaceAll(page(t, "README.md"), ",", ""))[1])
	require.NoError(t, err)
	assert.InEpsilon(t, stated, lines, 0.1)
}

func sieve(t testing.TB, n int) string {
	return strings.Replace(page(t, "examples/sieve.alg"), "1000", strconv.Itoa(n), 1)
}

func TestSieve(t *testing.T) {
	assert.Equal(t, 1229.0, values(t, sieve(t, 10000))["primes"])
}

func BenchmarkSieve(b *testing.B) {
	source := sieve(b, 100_000)
	for b.Loop() {
		require.Equal(b, 9592.0, values(b, source)["primes"])
	}
}

// No program that the transformation phase accepts may bewilder the microprogram.
func FuzzProgram(f *testing.F) {
	for _, c := range slices.Concat(answers, reportAnswers) {
		f.Add(program(c.body))
	}
	for _, c := range conversations {
		f.Add(c.source)
	}
	for body := range doubtful {
		f.Add(program(body))
	}
	for body := range mistakes {
		f.Add(program(body))
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, _ = algol.Transform("p.alg", source, algol.Options{}) // may try the whole language, to suggest it
		if _, err := run(t, source, algol.Options{MaxSteps: 50_000, Notes: io.Discard, Input: strings.NewReader("1 2.5 x")}); err != nil {
			require.Regexp(t, `^p\.alg:\d+:\d+: `, err.Error())
			require.NotRegexp(t, `^\S* (micro-order|the microprogram has no|the \w+ \w+ has no address)`, err.Error())
		}
	})
}
