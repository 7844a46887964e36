package col

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/golden"
	"saigen/impl/internal/subset"
)

func builtin(t testing.TB, name string) *Description {
	t.Helper()
	d, err := Builtin(name)
	require.NoError(t, err)
	return d
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("../../" + name)
	require.NoError(t, err)
	return string(data)
}

// values compiles and runs a program.
func values(t testing.TB, d *Description, text string, options Options) (map[string]string, error) {
	p, err := d.Compile(t.Context(), "p", text, options)
	if err != nil {
		return nil, err
	}
	result, err := p.Run(t.Context(), options)
	got := map[string]string{}
	for _, v := range result.Variables {
		got[v.Name] = v.Value.String()
	}
	return got, err
}

func TestAgreesWithMARST(t *testing.T) {
	d := builtin(t, "algol")
	cases, err := subset.Cases(golden.Files)
	require.NoError(t, err)
	for _, c := range cases {
		got, err := values(t, d, c.Program, Options{})
		require.NoError(t, err, c.ID)
		for name, want := range c.Values {
			require.Equal(t, strconv.FormatFloat(want, 'f', -1, 64), got[name], "%s: %s", c.ID, name)
		}
	}
}

// Each of these has one mistake, and must get one message, at the place marked §.
var mistakes = [][2]string{
	{"§", "expected begin"},
	{"x §begin end", "a label with its colon"},
	{"begin end §x y", "text after"},
	{"begin §comment end", "nothing to end it"},
	{"begin comment a\tb; §x := 1 end", "x is not declared"},
	{"begin integer §; end", "a name to declare"},
	{"begin integer a §end", "expected , or ;"},
	{"begin integer a, §a; end", "declared twice"},
	{"begin integer a; §a: end", "declared twice"},
	{"begin L: §L: end", "declared twice"},
	{"begin integer a; a := 1 §2 3; a := 2 end", "expected ; or end"},
	{"begin integer a; a := 1 §2 end", "expected ; or end"},
	{"begin integer a; a := 1 §begin a := 2 end end", "expected ; or end"},
	{"begin begin integer a; a := 1§", "expected ; or end"},
	{"begin integer a; a §= 1 end", "expected :="},
	{"begin integer a; a := §end", "expected a name"},
	{"begin integer a; a := §? end", "expected a name"},
	{"begin integer a; a := 2 * §-1 end", "expected a name"},
	{"begin integer a; a := (§) end", "expected a name"},
	{"begin integer a; a := (1 §end", "expected )"},
	{"begin integer a; a := §b end", "b is not declared"},
	{"begin begin integer b; end; §b := 1 end", "b is not declared"},
	{"begin integer a; L: a := §L end", "a label, not a variable"},
	{"begin integer a; go to L; a := §L; L: end", "a label, not a variable"},
	{"begin integer a; go to §a end", "a variable, not a label"},
	{"begin real a; go to §a end", "a variable, not a label"},
	{"begin integer a; begin go to §a end end", "a variable, not a label"},
	{"begin real a; begin go to §a end end", "a variable, not a label"},
	{"begin go to §L; begin L: end end", "there is no label L"},
	{"begin go to §end", "a label to go to"},
	{"begin if §1 then end", "expected a comparison"},
	{"begin if 1 < 2 §than end", "expected then"},
	{"begin if 1 < 2 then §if 1 < 2 then end", "if cannot follow then"},
	{"begin integer a; a := if 1 < 2 then 3 §; end", "expected else"},
}

func TestOneMessageForOneMistake(t *testing.T) {
	d := builtin(t, "algol")
	for _, m := range mistakes {
		p, err := d.Compile(t.Context(), "p", strings.Replace(m[0], "§", "", 1), Options{})
		require.Error(t, err, m[0])
		lines := regexp.MustCompile(`(?m)^\S+:\d+:\d+: .*`).FindAllString(err.Error(), -1)
		require.Len(t, lines, 1, "%s\n%v", m[0], err)
		require.Contains(t, lines[0], m[1], m[0])
		require.Contains(t, lines[0], fmt.Sprintf("p:1:%d: ", strings.Index(m[0], "§")+1), m[0])
		_, err = p.Run(t.Context(), Options{})
		require.ErrorContains(t, err, "cannot be run")
	}
}

// Damage to a program must never be blamed on the description.
func TestRecoversFromRandomDamage(t *testing.T) {
	d, random := builtin(t, "algol"), rand.New(rand.NewPCG(1, 968))
	for seed := range uint64(1500) {
		words := strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ", ";", " ; ").Replace(randomProgram(seed)))
		for range 1 + random.IntN(8) {
			if i := random.IntN(len(words)); random.IntN(2) == 0 {
				words[i] = ""
			} else {
				words[i] = words[random.IntN(len(words))]
			}
		}
		text := strings.Join(words, " ")
		if _, err := d.Compile(t.Context(), "p", text, Options{}); err != nil {
			require.NotContains(t, err.Error(), "algol.col", text)
		}
	}
}

// Every row and every statement is reached, but for those that the errata call unreachable.
func TestEverythingIsReached(t *testing.T) {
	d, reached := builtin(t, "algol"), map[[2]int]bool{}
	programs := []string{"title ⊢ A: B: begin if 1 = 2 then C: D: end ⊣ trailer", "begin go to L; go to L; begin go to L end; L: end"}
	for _, m := range mistakes {
		programs = append(programs, strings.Replace(m[0], "§", "", 1))
	}
	for seed := range uint64(60) {
		programs = append(programs, randomProgram(seed))
	}
	for _, text := range programs {
		_, _ = d.Compile(t.Context(), "p", text, Options{Observe: func(s Step) {
			if s.Phase == Parsing || s.Verdict != "false" {
				reached[[2]int{s.Rule.Line, s.Rule.Column}] = true
			}
		}})
	}
	var missed []string
	note := func(r rule) {
		if !reached[[2]int{r.Line, r.Column}] {
			missed = append(missed, r.name+": "+r.written)
		}
	}
	for _, r := range d.rows {
		note(r.rule)
	}
	for _, s := range d.statements[1:] {
		note(s.rule)
	}
	require.Equal(t, []string{
		"B: (+H)", "B: CODE:='INTG'", "B: [Conv]", "B: (-H)", "B: /",
		"A: ER. NotNumber", "A: (-H)", "A: (-H)", "A: [0]", "A: /",
		`NotNumber: MESSAGE ("expected an arithmetic value")`, "NotNumber: /",
	}, missed)
}

// The misreadings that the errata list, from the scan's spelling to ours.
var misreadings = strings.NewReplacer(
	"Stel", "Ste", "Selset", "Selse", "Condel", "Conde", "Coude", "Conde", "[Eq]", "[Eql]", "[Les]", "[Lss]",
	"Dlabb", "Dlab", "Tmul", "Tmu", "(m, i, f)", "(m, j, f)", "<<(", "<(", "(I) a", "[I] a", "“-”", `"←"`, "“", `"`, "”", `"`,
	"**1", "", "**3", "", "****", "", "**", "", ";*(", ";(", "₀", "0",
	"(H), Q1]", "(H), Q]", "<Q1=1>;", "<Q1=1>/;",
)

// A line of ours with no comment is the printed line; each of the others has a keyword in the errata.
func TestTablesAreAsPrinted(t *testing.T) {
	errata := readFile(t, "papers/col/errata.md")
	errorNames := regexp.MustCompile(`ER\. [A-Z][a-z]\w*`)
	layout := strings.NewReplacer(" ", "", "\t", "", "|", "", ",", "", ";", "", "\n", "")
	for _, table := range []struct{ printed, ours string }{
		{"table1", table1}, {"table2", strings.Split(table2, "# Ours")[0]},
		{"table4", strings.Split(table4, "SYNTAX TABLE")[1]}, {"table5", table5Blocks + table5Expressions},
	} {
		printed := slices.Collect(strings.Lines(misreadings.Replace(readFile(t, "golden/col/printed/"+table.printed))))
		for line := range strings.Lines(table.ours) {
			text, comment, _ := strings.Cut(line, "# ")
			kind, keyword, marked := strings.Cut(strings.TrimSpace(comment), ": ")
			if text = layout.Replace(errorNames.ReplaceAllString(text, "ER.")); text == "" || text == "M-ROUTINES" || text == "SYNTAXTABLE" {
				continue
			}
			if marked {
				require.Contains(t, errata, "`"+keyword+"`")
			}
			if kind == "added" {
				continue
			}
			pattern := strings.NewReplacer("┐", "[⊢⊣←→-]", `":"`, `":?"`).Replace(regexp.QuoteMeta(layout.Replace(printed[0])))
			require.Equal(t, !marked, regexp.MustCompile("^"+pattern+"$").MatchString(text), "%s%s", printed[0], line)
			printed = printed[1:]
		}
		require.Empty(t, printed, table.printed)
	}
}

func TestSpellings(t *testing.T) {
	d := builtin(t, "algol")
	for _, text := range []string{
		"⊢ begin real x; x ← 2↑3 × 1.5₁₀+1; go to L; x ← 0; L: end ⊣",
		"|- BEGIN Real x; x:=2^3*15; GOTO L; x:=0; L: END -|",
		"begin\treal\u00a0x;\r\nx := 2^3*.15E2; Go\n  To L; x := 0; L:end",
		"begin comment 2 × (3 ⊢ end\n; real x, comments; x := 2**3 COMMENT; * 15 comment@;end",
		"begin real x, endless, go, total; go := 8; total := 15; x := go*total end",
	} {
		got, err := values(t, d, text, Options{})
		require.NoError(t, err, text)
		require.Equal(t, "120", got["x"], text)
	}
}

func TestArithmeticAtItsEdges(t *testing.T) {
	d := builtin(t, "algol")
	const least = "(-9223372036854775807 - 1)"
	for expression, want := range map[string]string{
		"2.5": "3", "-2.5": "-2", "0.49999999999999994": "0", "(-7)/2": "-3", "2^62": "4611686018427387904",
		"(-2)^63": "-9223372036854775808", "(-1)^9223372036854775807": "-1", "(-2.0)^3": "-8", "2^3^2": "64",
		"2^63": "overflow", "9223372036854775807 + 1": "overflow", least + " - 1": "overflow", "-" + least: "overflow",
		least + "/(-1)": "overflow", least + "*(-1)": "overflow", "(-1)*" + least: "overflow",
		"1e19": "overflow", "1e308*10": "overflow", "1e999": "too large", "9223372036854775808": "too large",
		"1/0": "division by zero", "1/0.0": "division by zero",
		"0^0": "undefined", "2^(-1)": "undefined", "0.0^0": "undefined", "(-8)^0.5": "undefined",
		"0; begin real x; x := 1 end; begin integer k; i := k + 1 end": "before it was given a value",
	} {
		if got, err := values(t, d, "begin integer i; i := "+expression+" end", Options{}); err != nil {
			require.Regexp(t, `^p:1:\d+: .*`+want, err.Error(), expression)
		} else {
			require.Equal(t, want, got["i"], expression)
		}
	}
}
