package algol60_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
)

// The corners of the reports. Each program leaves its answer in r, and deserves no note.
var reportAnswers = []answer{
	// A compound statement is not a block.
	{10, "begin integer b; goto l; r := 5; begin l: r := r + 1 end; goto e end; l: r := 2; e: r := r * 10"},
	{12, "goto l; if r = 1 then begin r := 5; l: r := r + 1 end else r := 9; r := 10 * r + 2"},
	{32, "goto l; if r = 0 then r := 9 else begin r := 5; if r = 0 then begin r := 7; l: r := r + 3 end end; r := 10 * r + 2"},
	{1, "goto l; if false then l: r := 1"},
	{2, "if r = 1 then begin r := 5; if r = 6 then r := 7 end else r := 2"},
	{5, "if r = 0 then begin r := 5; if r = 6 then r := 7 end else r := 2"},
	{3, "switch s := l; goto s[1]; if r = 1 then r := 8 else if r = 2 then l: r := 3 else r := 9"},
	{1, "goto 007; r := 5; 7: r := r + 1"},
	// Names may be used before they are declared.
	{100, "integer procedure f(x); f := abs(x); integer procedure abs(x); abs := 100; r := f(-3)"},
	{4, "procedure p; r := sin; real sin; sin := 4; p"},
	// Parameters.
	{30, "array v[1:2]; integer procedure f(a); value a; integer array a; f := a[1] * 10; v[1] := 2.6; r := f(v)"},
	{0.5, "integer array v[1:1]; procedure p(a); value a; real array a; begin a[1] := 0.5; r := a[1] end; p(v)"},
	{3, "procedure p(i); integer i; r := i; p(2.6)"},
	{3, "procedure q(j); integer j; r := j; procedure p(i); integer i; q(i); real x; x := 2.6; p(x)"},
	{3, "procedure p(i); integer i; i := 2.6; p(r)"},
	{1, "integer i; switch s := a, b; procedure p(l); label l; begin i := 2; goto l end; i := 1; p(s[i]); a: r := 5; b: r := r + 1"},
	{6, "integer i; switch s := a, b; procedure p(l); value l; label l; begin i := 2; goto l end; i := 1; p(s[i]); a: r := 5; b: r := r + 1"},
	{1, "procedure p(l); goto l; p(if r = 0 then (b) else a); a: r := 5; b: r := r + 1"},
	{1, "procedure p(l); goto l; p(10); r := 5; 10: r := r + 1"},
	{42, "procedure p(a) step by: (b); r := 10 * a + b; p(4) until: (2)"},
	{3, "real procedure twice(f); real procedure f; twice := f(f(81)); r := twice(sqrt)"},
	{4, "real procedure total(f); integer procedure f; total := f(2.0) + f(7.0); r := total(sqrt)"},
	{6, "real procedure g; g := 2.6; procedure p(f); integer procedure f; r := f + f; p(g)"},
	{3, "procedure q(g); integer procedure g; r := g(7); procedure p(f); q(f); p(sqrt)"},
	{3, "procedure p(f); integer procedure f; r := f(7); procedure apply(h); h(sqrt); apply(p)"},
	{1.5, "procedure p(f); real procedure f; r := f(2.25); p(sqrt)"},
	// The controlled variable is found afresh.
	{456, "integer i; array a[1:3]; i := 1; for a[i] := 4, 5, 6 do i := i + 1; r := 100 * a[1] + 10 * a[2] + a[3]"},
	{45, "integer i; array a[1:3]; procedure p(v); for v := 4, 5 do i := i + 1; i := 1; p(a[i]); r := 10 * a[1] + a[2]"},
	{21, "integer i; array a[1:3]; i := 1; for a[i] := 1 step 2 until 1 do i := i + 1; r := a[1] + 10 * a[2]"},
	// Own.
	{369, "integer i; integer procedure f; begin own integer n; n := n + 3; f := n end; for i := 1, 2, 3 do r := 10 * r + f"},
	{3, "procedure p(k); value k; integer k; begin own real array a[-1:1]; a[0] := a[0] + 1; if k > 1 then p(k - 1); r := a[0] end; p(3)"},
	{2, "integer i; for i := 1, 2 do begin own integer n; n := n + 1; begin own integer n; n := n + 10 end; r := n end"},
	// Comments and spellings.
	{4, "if true then begin r := 4 end if; begin end pass 2"},
	{6, "procedure p; r := 2 * r; begin r := 3 end comment seeded; p"},
	{2, "if false then begin end of this arm else r := 2"},
	{1234.5, "real first one; firstone := 1 234 . 5; r := first one"},
	{1, "if !(1 \\= 1) & (false |-1 < 0) == (false -> true) then r := 1#2 / 1@2"},
	{1, "if 1 ^= 2 and 1 ¬= 2 and 1 /= 2 and 1 |= 2 and not (2 ^ 1 ^= 2) then r := 1"},
	{3, "integer mod, print; mod := 1; print := 2; r := mod + print"},
	{3, "integer string; string := 3; r := string"},
	{2, "integer n; n := 4; begin array a[(n) div n : (n)]; a[1] := 2; r := a[1] end"},
	// Standard functions.
	{1, "r := sin(1) ^ 2 + COS(1) ^ 2"},
	{3.14159265359, "r := 4 * arctan(1)"},
	{2.5, "r := exp(ln(2.5))"},
	{3, "r := iabs(-2.6)"},
	{4, "r := (2 ^ 39 - maxint) + maxreal / 2 ^ 127 / maxint + minreal * 2 ^ 89 + (if 1 + epsilon > 1 then 1 else 0)"},
	{1, "r := 1; stop; r := 2"},
}

func converse(t testing.TB, source, input string) (m *algol.Machine, output, notes string, err error) {
	var out, said strings.Builder
	m, err = run(t, source, algol.Options{Input: strings.NewReader(input), Output: &out, Notes: &said})
	return m, out.String(), said.String(), err
}

func TestCorrectProgramsGetNoNotes(t *testing.T) {
	for _, c := range reportAnswers {
		_, _, notes, _ := converse(t, program(c.body), "")
		assert.Empty(t, notes, c.body)
	}
}

var conversations = []struct{ source, input, output, err string }{
	{`begin outinteger(1, 2.6); outreal(1, 1 / 3); outreal(1, 1234567.5); outreal(1, -1e-7); outterminator(1) end`, "", "3 0.333333333333 1234567.5 -1e-07  ", ""},
	{`begin outstring(1, "a\n\"é；" "b"); outchar(1, "xyz", 2); outinteger(1, length("漢字")) end`, "", "a\n\"é；by2 ", ""},
	{"begin outstring(1, ‘a ‘b’; comment’); outstring(1, `c'); outstring(1, {d{e}}) end", "", "a ‘b’; commentcd{e}", ""},
	{`begin procedure p(s, out); string s; out(1, s); p("hi", outstring) end`, "", "hi", ""},
	{`begin real x; procedure p(get); get(0, x); p(inreal); outreal(1, x) end`, "2", "2 ", ""},
	{`begin integer i; array a[1:2]; ininteger(0, i); inreal(0, a[i]); outreal(1, a[2]) end`, " +2;\r\n\n-.5₁₀1", "-5 ", ""},
	{`begin integer i, k; for k := 1, 2, 3 do begin inchar(0, "aba\n", i); outinteger(1, i) end end`, "az", "1 0 4 ", ""},
	{`begin integer i, op; ininteger(0, i); inchar(0, "+-", op); outinteger(1, 10 * i + op) end`, "3-4", "32 ", ""},
	// A number's terminator is read with it, and only that.
	{`begin integer i, k; for k := 1, 2, 3, 4 do begin ininteger(0, i); inchar(0, "abc ", i); outinteger(1, i) end end`, "1 a2\nb3;c4  ", "1 2 3 4 ", ""},
	{`begin real x; integer i; inreal(0, x); inchar(0, "\ny", i); outinteger(1, i) end`, "2.5e1\r\ny", "2 ", ""},
	{`begin outstring(1, "\a\b\e\f\r\v\'\?\\n\x41\1012\7\u00e9\U0001F600") end`, "", "\a\b\x1b\f\r\v'?\\nAA2\aé😀", ""},
	{`begin outstring(1, "\xC3\xA9\342\202\254\xE9\xC3z"); outinteger(1, length("a\r\n\x4" "1")) end`, "", "é€éÃz5 ", ""},
	{"start: begin own integer n; n := n + 1; outinteger(1, n); if n < 2 then goto start end", "", "1 2 ", ""},

	{"'BEGIN' 'REAL' begin, a b; 'COMMENT' it's; A: ab := 1 0 '10' 1; begin := 7 '/' 2;\n'IF' ab 'LESS' 1 'THEN' 'GO' 'TO' A; OUTREAL(1, a\nb + begin); outstring(1, '('a '('b')'')') 'END' of it's end", "", "103 a '('b')'", ""},
	{"'begin' 'array' a(/1..2/)., 'comment' x., a(/2/) .= 2 'power' 3., outreal(1, a(/2/)) 'end'", "", "8 ", ""},
	{"b̲e̲g̲i̲n̲i̲n̲t̲e̲g̲e̲r̲ ̲p̲r̲o̲c̲e̲d̲u̲r̲e̲ if; if := 7 :̲ 2; i̲f̲ if <̲ 3 t̲h̲e̲n̲ g̲o̲ t̲o̲ end; stop; end: outinteger(1, if) e̲n̲d̲", "", "3 ", ""},
	{"_c_o_m_m_e_n_t begin; _b_e_g_i_n _r_e_a_l x; x := 1; _i_f x _> 1 _t_h_e_n outstring(1, |<yes|>) _e_n_d", "", "yes", ""},

	{`begin outreal(1, 1); fault("too big", 2.5) end`, "", "1 ", "p.alg:1:22: fault: too big 2.5"},
	{`begin outreal(2, 1) end`, "", "", "outreal can write only on channel 1"},
	{`begin outchar(1, "a", 2) end`, "", "", "finds no such character"},
	{`begin procedure p(s); outstring(1, s); p(1) end`, "", "", "outstring wants a string"},
	{`begin real x; inreal(0, x) end`, " \n", "", "there is no more input"},
	{`begin real x; inreal(0, x) end`, "\nten 1", "", "line 2 of the input has “ten”"},
	{`begin real x; inreal(0, x) end`, "1.2.3", "", "has “1.2.3”"},
	{`begin real x; inreal(0, x) end`, "1e99", "", "has “1e99”"},
	{`begin integer i; ininteger(0, i) end`, "2.5", "", "not an integer"},
}

func TestInputAndOutput(t *testing.T) {
	for _, c := range conversations {
		_, output, notes, err := converse(t, c.source, c.input)
		if assert.Equal(t, c.output, output, c.source); c.err == "" {
			assert.NoError(t, err, c.source)
			assert.Empty(t, notes, c.source)
		} else {
			assert.ErrorContains(t, err, c.err, c.source)
		}
	}
}

func TestInputHasLimits(t *testing.T) {
	const source = "begin real x; inreal(0, x) end"
	_, _, _, err := converse(t, source, strings.Repeat(" ", 1<<20+1))
	require.ErrorContains(t, err, "longer than 1 MiB")
	for input, want := range map[string]string{"1,5": "the comma on line 1", "1e-40": "input:1:1: note: underflow"} {
		_, _, notes, err := converse(t, source, input)
		require.NoError(t, err)
		assert.Contains(t, notes, want)
	}
}

var doubtful = map[string]string{
	"if 2 then":                            "1:18: note: this is an integer, where ALGOL 60 wants a Boolean",
	"r := if r then 1 else 2":              "a real, where ALGOL 60 wants a Boolean",
	"for r := 1 while 0 do":                "wants a Boolean",
	"if not 1 then":                        "wants a Boolean",
	"if true and 1 then":                   "wants a Boolean",
	"Boolean b; b := 1":                    "wants a Boolean",
	"r := 1 + true":                        "a Boolean, where ALGOL 60 wants a number",
	"r := -true":                           "wants a number",
	"r := r := 1 < 2":                      "wants a number",
	"r := sin(true)":                       "wants a number",
	"r := if true then 1 else false":       "wants a number",
	"array a[1:1]; r := a[true]":           "wants a number",
	"r := \"s\"":                           "a string, where",
	"procedure p; ; r := p":                "a procedure without a type",
	"r := 7.5 div 2":                       "a real, where ALGOL 60 wants an integer",
	"r := 8 div (4 / 2)":                   "wants an integer",
	"r := (if true then 1 else 2.5) div 2": "wants an integer",
	"r := (4 * 2 ^ (-1)) div 2":            "a negative exponent makes this power a real",
	"r := (-2) ^ 3.0":                      "a real power of a negative number",
	"procedure p(b); Boolean b; ; p(1)":    "wants a Boolean",
	"procedure p(x); r := x + 1; p(true)":  "wants a number",
	"procedure p(x); q(x); procedure q(y); if y then; p(2)":                         "wants a Boolean",
	"procedure p(x); r := (x + 1) div 2; p(2.5)":                                    "div wants two integers, and has 3.5 and 2",
	"array v[1:1]; procedure p(a); integer array a; ; p(v)":                         "a real array, where ALGOL 60 wants an integer array",
	"procedure p(x); r := x * x; p(1234567)":                                        "1524155677489 is too large for 39 bits",
	"r := exp(-100)":                                                                "underflow",
	"integer n; n := 1; begin array a[1:n]; integer n; end":                         "may not use n",
	"begin l: end; begin l: end":                                                    "l is declared twice in one block",
	"begin end r := 1; ":                                                            "1:25: note: this follows “end”",
	"procedure p; ; begin end\np;":                                                  "2:1: note: this follows “end”",
	`r := length("a\d")`:                                                            "1:29: note: this backslash starts no escape",
	`r := length("\x100\400\xg\ud800")`:                                             "starts no escape",
	"r := length(`a\\')":                                                            "starts no escape",
	`r := length("a\0")`:                                                            "in C it would end the string",
	"procedure q(x); real x; r := x; procedure p(i); integer i; q(i); p(2.6)":       "i is specified as integer and given a real",
	"procedure q(g); r := g(2); procedure p(f); integer procedure f; q(f); p(sqrt)": "handed on here without being rounded",
	"l: comment x;":                                                                 "only after “begin” or “;”",
}

func TestDoubtfulProgramsRunWithANote(t *testing.T) {
	for body, want := range doubtful {
		_, _, notes, err := converse(t, program(body), "")
		assert.NoError(t, err, body)
		assert.Contains(t, notes, want, body)
	}
}

func TestWhatIsRefused(t *testing.T) {
	for body, want := range map[string]string{
		"integer n; begin own array a[1:n]; end": "the bounds of an own array must be constants",
		"own procedure p; ;":                     "expected a type or “array”",
		"outreal(r)":                             "the standard procedure is outreal(integer, real)",
		"outstring(1, \"a)":                      "1:28: this string has no \" to end it",
		"real x) and: (y;":                       "expected “;”",
		"r := 1.":                                "found “.”",
		"if true then l: if true then":           "“if” cannot follow “then”",
		"goto l; for r := 1 do begin l: end":     "cannot jump into a for statement",
		"goto l; begin real x; l: end":           "cannot jump into a block",
		"array a[1:1]; for a[" + strings.Repeat("1+", 3000) + "1] := " + strings.Repeat("1,", 3000) + "1 do": "too long to repeat",
		"outstring(1, \"" + strings.Repeat("x", 9000) + "\")":                                                "--large enlarges it",
	} {
		_, _, _, err := converse(t, program(body), "")
		assert.ErrorContains(t, err, want, body[:min(len(body), 60)])
	}
}

func TestUndeclaredNamesAreRefusedBeforeTheRun(t *testing.T) {
	for body, want := range map[string]string{
		"\nnewline(1)":                     `p.alg:2:1: newline is not declared; in standard ALGOL 60, use outstring(1, "\n")`,
		"NLCR; SPACE(2); print(r); NLCR":   "; also undeclared: SPACE, print\n",
		"r := read":                        "use ininteger(0, i) or inreal(0, x)",
		"plot(r)":                          "the standard procedures are abs, arctan, cos, entier,",
		"space := 1":                       "space is not declared\n",
		"if false then r := x":             "x is not declared",
		"if false then goto l":             "l is not declared",
		"if false then sin := 1":           "sin is not declared",
		"if false then r := cos[1]":        "cos is not declared",
		"for k := 1 do":                    "k is not declared",
		"begin real x; end; r := x":        "x is not declared",
		"begin procedure p(a); ; p(b) end": "b is not declared",
		"begin switch s := l; end":         "l is not declared",
		"r := r mod 4":                     "“r mod 4” is not declared; blanks do not part a name, so it is read as rmod4; ALGOL 60 has no operator “mod”",
		"r := r MOD (4)":                   "no operator “mod”; the remainder of a by b is a - a div b * b",
		"r := (r + 1) mod 4":               "no operator “mod”",
		"r := mod(r, 4)":                   "the remainder of",
		"r := r r":                         "“r r” is not declared; blanks",
		"if r ~= 1 then":                   "!= for ≠",
	} {
		m, _, _, err := converse(t, program("outreal(1, r); "+body), "")
		assert.ErrorContains(t, err, want, body)
		assert.Nil(t, m, body)
	}
}

func TestAProgramsLabelDoesNotHideItsVariable(t *testing.T) {
	assert.Equal(t, map[string]float64{"x": 5}, values(t, "x: begin own real x; x := 5 end"))
}

func TestThePapersMicroprogramNamesTheFlag(t *testing.T) {
	paper := func(source string) error {
		_, err := run(t, source, algol.Options{Microprogram: algol.Paper()})
		return err
	}
	for _, c := range conversations {
		assert.ErrorContains(t, paper(c.source), "--microprogram algol60", c.source)
	}
	for _, body := range []string{
		"r := sin(1)", "r := maxint", "r := true", "stop", "10: r := 1", "own real x;", "begin end of it", "r := 1#3", "r := 1 000",
		"goto l; begin l: end", "first one: r := 1", "real array a[1:2];", "if r < 1 & r > 0 then", "if r ^= 1 then", "if r ¬= 1 then",
	} {
		assert.ErrorContains(t, paper(program(body)), "--microprogram algol60", body)
	}
	for _, body := range []string{"r", "real a b;", "r := r r := 1", "begin end r := 1;", "r := (1", "r := x", "r = 1"} {
		if err := paper(program(body)); assert.Error(t, err, body) {
			assert.NotContains(t, err.Error(), "algol60", body)
		}
	}
}

func TestAMicroprogramMayOfferItsOwnProcedures(t *testing.T) {
	const orders = "double.0 added | A←1 | | | E←E+E\n"
	load := func(offer string) (*algol.Microprogram, error) {
		return algol.LoadMicroprogram("m.micro", algol60.Microprogram().String()+orders+offer)
	}
	mp, err := load("code double.0 real double(real)")
	require.NoError(t, err)
	m, err := run(t, program("r := double(21)"), algol.Options{Microprogram: mp})
	require.NoError(t, err)
	assert.Equal(t, "42", m.Result()[0].Text())
	for offer, want := range map[string]string{
		"code double.1 real double(real)": "there is no micro-order double.1",
		"code double.0 real sin(real)":    "there is already a standard procedure sin",
		"code double.0 real double(text)": "a parameter must be",
		"code double":                     "expected a standard procedure",
	} {
		_, err := load(offer)
		assert.ErrorContains(t, err, want)
	}
}

// Whatever is printed for a number reads back as that number, to the twelve digits printed.
func FuzzInput(f *testing.F) {
	for _, c := range conversations {
		f.Add(c.input)
	}
	place := regexp.MustCompile(`^p\.alg:1:\d+: `)
	f.Fuzz(func(t *testing.T, input string) {
		const echo = `begin real x; integer i; inreal(0, x); outreal(1, x); inchar(0, "a", i) end`
		_, printed, _, err := converse(t, echo, input)
		if err != nil {
			require.Regexp(t, place, err.Error())
			return
		}
		if m, err := run(t, echo, algol.Options{Input: strings.NewReader(printed), Notes: io.Discard}); err == nil {
			first, _ := run(t, echo, algol.Options{Input: strings.NewReader(input)})
			x := first.Result()[0].Value.Float()
			require.InDelta(t, x, m.Result()[0].Value.Float(), 1e-11*max(x, -x)+2e-27)
		}
	})
}
