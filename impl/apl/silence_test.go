package apl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
	"saigen/impl/hardware"
)

// script enters lines as a file named s, and returns what they print and the notes.
func script(t *testing.T, lines string) (paper, notes string) {
	var written strings.Builder
	d := newDesk(t, apl.Options{Notes: &written})
	for i, line := range strings.Split(lines, "\n") {
		_ = d.EnterFrom(t.Context(), hardware.Position{File: "s", Line: i + 1}, line) // the paper has the reports
	}
	require.NoError(t, d.Finish(), lines)
	return d.paper.String(), written.String()
}

func TestNotes(t *testing.T) {
	for lines, want := range map[string]string{
		"16777217-16777216":            "s:1:1: note: 16777217 is rounded to 16777216;",
		"  1 ¯123456789":               "s:1:5: note: ¯123456789 is rounded to ¯123456792;",
		"100000000000":                 "is rounded to 99999997952;",
		"1.6777217E7":                  "is rounded to 16777216;",
		"∇F\nX←2147483647\n∇":          "s:2:3: note: 2147483647 is rounded",
		"⎕\n99999999":                  "s:2:1: note: 99999999 is rounded",
		"1E¯50×1E30":                   "1E¯50 is too small to hold, and is taken for 0\n",
		"1E¯999":                       "too small",
		"1.234E¯44":                    "is taken for 1.26117E¯44\n",
		"8388608.5":                    "within rounding of 8388608,",
		"1.00000001":                   "within rounding of 1,",
		"8.999999":                     "within rounding of 9,",
		" 10|3*20":                     "s:1:4: note: 3.48678E9 is beyond 16777216",
		"10|¯3*19 1":                   "is beyond 16777216",
		"2 3∘.|3*20":                   "is beyond 16777216",
		"(10⍴10)⊤!13":                  "figures that ⊤ needs",
		"∇F X\n→0<7|X←3×X\n∇\nF 1E7":   "F[1]: note: 3E7 is beyond",
		"⌊100×128.01":                  "may be 12801 spoilt by rounding",
		"Q=⌊Q←9999901÷100":             "may be 99999 spoilt",
		"0.1=10.1-10":                  "s:1:4: note: 0.100000381 may be 0.1 spoilt by rounding",
		"⌊10×5.1-5":                    "may be 1 spoilt by rounding",
		"⌈10×10.1-10":                  "may be 1 spoilt",
		"⌊(5.1-5)÷0.1":                 "may be 1 spoilt",
		"X←100×100.1-100\n⌊X":          "s:2:1: note: 9.9998",
		"X←1000.1-1000\nX≥0.1":         "may be 0.1 spoilt",
		"0.3 0.2 0.1≠10.1-10":          "may be 0.1 spoilt",
		"0=0.1-10.1-10":                "may be 0 spoilt",
		"0.3 0.1⍳10.1-10":              "and ⍳ takes",
		"(10.1-10)∊0.3 0.1":            "and ∊ takes",
		"0.3 0.1∘.=2⍴10.1-10":          "and = takes",
		"∇F X\nX←X+0.01\n→X<1\n∇\nF 0": "F[2]: note: 0.9999993",
		"T∆F←1 2":                      `s:1:1: note: tracing by T∆F belongs to APL\360`,
		"S∆F←1":                        "use )STOP",
		"∇F\n1\n∇\n∇F\n1\n∇":           "s:4: note: F exists, and is edited from its end",
	} {
		_, notes := script(t, lines)
		assert.Contains(t, notes, want, lines)
		assert.Equal(t, 1, strings.Count(notes, "note:"), lines)
	}
}

func TestOrdinaryLinesGetNoNote(t *testing.T) {
	lines := []string{
		"16777216 33554432 1E10 6.02E23 1E38 3.14159265358979 0.1 1E¯38 1E¯40 0E5 0.000 99999.99 0.9999999",
		"'16777217' ⍝ 16777217", "⌊9999999 5999999÷100 10000", "⌊100×0.53", "7|16777216", "(2*30)|5", "A∆B←T∆←1",
		"∇F\n1\n∇\n∇F[1] 2∇",
		"0.1≤10.1-10", "3.14 3.1416<○1", "0.333 0.3333=÷3", "1.414=2*0.5", "1=1.000001", "1<1.0001+0", "1000<3001÷3", "1000=1000001÷1000",
		"0=1E¯7×3", "⌊0.5+100×○1", "⌊(999999 3999999)*0.5", "⌊1,15999999÷10000", "+/0.5<(?500⍴1000000)÷1000003",
		// Iterations that close in on their answers.
		"∇Z←FIX;OLD\nZ←0\nL:OLD←Z\nZ←1+Z÷2\n→(Z≠OLD)/L\n∇\nFIX",
		"∇Z←CUT;D\nZ←D←1\nL:D←D÷2\nZ←Z+D×2>(Z+D)*2\n→(D>1E¯7)/L\n∇\nCUT",
		"∇Z←EPS\nZ←1\nL:→(1<1+Z←Z÷2)/L\n∇\nEPS",
	}
	for n := 2; n < 200; n++ {
		lines = append(lines, fmt.Sprintf("∇Z←ROOT N;OLD\nZ←N\nL:OLD←Z\nZ←0.5×Z+N÷Z\n→(Z≠OLD)/L\n∇\nROOT %d", n))
	}
	for _, c := range peerCases(t) {
		lines = append(lines, c.Input)
	}
	for _, line := range lines {
		var notes strings.Builder
		newDesk(t, apl.Options{Notes: &notes}).say(line)
		assert.Empty(t, notes.String(), line)
	}
}

// Whatever spoils a definition, the good copy stays, the body is not run, and the script goes on.
func TestASpoiltDefinitionIsNotRegistered(t *testing.T) {
	const good = "∇Z←F X\nZ←X+1\n∇\nV←0\n"
	definitions := []string{"∇Z←F X\n4321\nZ←(1∇", "∇Z←F X\n4321\nZ←1⋄2∇ ⍝ done", "∇Z←F X\n4321\n⍫", "∇F[1] Z←(1\n4321\n∇",
		"∇Z←F X\nL:4321\nL:Z←1\n∇", "∇Z←F X\n" + strings.Repeat("Z←4321+X\n", 200) + "∇", "∇Z←F X\n4321\n∇Z←G X\nZ←1\n∇", "∇F[1] (∇"}
	for _, line := range []string{"Z←Z+(1", "Z←1⋄2", "Z←'open", "Z←1E99", "Z←'😀'", "[x] Z←1", ")+1", "⎕IO←0", ":If X", "[0] Z←F X Y Z"} {
		definitions = append(definitions, "∇Z←F X\nZ←4321\n"+line+"\n4321\n∇")
	}
	for _, heading := range []string{"∇Z←F X;⎕IO", "∇Z←A B C D", "∇V", "∇{Z}←F X", "⍫Z←F X", "∇Z←F😀 X", "`gZ←F X;"} {
		definitions = append(definitions, heading+"\n4321\n∇", heading+"\n4321\n(\n4321∇")
	}
	for _, definition := range definitions {
		paper, _ := script(t, good+definition+"\n)FUNS\nF 76")
		assert.True(t, strings.HasSuffix(paper, "\nF\n77\n"), "%s\n%s", definition, paper)
		assert.NotContains(t, strings.Split(paper, "\n"), "4321", definition)
	}
}

func TestAScriptGoesOnAfterOtherMistakesWithADel(t *testing.T) {
	for _, lines := range []string{"∇", "∇[NONE]∇", "∇[A", "∇A B C D∇", "∇F\n(\n[1] 1\n∇\nX←F", "∇F\n(\n[∆1]\n∇\nF", "∇A B C D\n1\n[0] F\n∇\nF"} {
		paper, _ := script(t, lines+"\n77")
		assert.True(t, strings.HasSuffix(paper, "\n77\n"), "%s\n%s", lines, paper)
		assert.NotContains(t, paper, "refused", lines)
	}
}

func TestLaterAPLsAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"⎕UCS 65": "system name for characters", "⎕IO←0": "count from 1", "⍳⎕IO": "count from 1", "⎕pp←9": ")DIGIT", "⎕NEW 1": "system name",
		"∇F;⎕IO∇": "count from 1", "∇F\n⎕UCS 65\n∇": "for characters", "∇F\n⎕NEW 1\n∇\nF": "system name",
		"A←1⋄A+1": "line of its own", "⍕A": "semicolons", "{⍵}1": "braces", "⍴¨V": "each", "≢V": "tally", `"A"`: "'TEXT'",
		"1 2 3/4 5 6": "replicate", "V~2": "without", "V~1": "without", "1 2~2": "without", "A+/V": "left operand", "V⍋V": "grading", "↑V": "1↑V", "12∨18": "divisor", "'A',1": "both numbers", "⍋'BA'": "grading", "⍳2 3": "several",
		"A V": "strand", "1 A": "strand", "A 1": "strand", "1 A 2": "strand", "'AB' 'C'": "strand", "(1 2)(3 4)": "strand", "Z←A V A": "strand",
		"2+/V": "left operand", ",/V": "reducing by", "A+←1": "A←A+1", "(1↑V)←0": "parenthesis", "(+/÷⍴)V": "made of", "S←+/": "made of",
		":If A": "control word", "1J2": "complex", "]box on": "command with", ")RESET": "type →",
	} {
		paper, _ := script(t, fmt.Sprintf("A←1\nV←1 2\n%s\n2+2", line))
		assert.Contains(t, paper, want, line)
		assert.Contains(t, paper, "belongs to later APLs; here, ", line)
		assert.True(t, strings.HasSuffix(paper, "\n4\n"), "%s\n%s", line, paper)
	}
}

func TestPlainMistakesAreNotBlamedOnLaterAPLs(t *testing.T) {
	for _, line := range []string{"1+", "(1+)", "(1", "1)", "A←", "A←1+", "G 1", "1 G 2", "F", "1 F 2", "3←4", "1÷0", "+/'AB'", "1 0/⍳3", "V[1", "=3", "~2"} {
		paper, _ := script(t, "∇Z←F X\n∇\nV←1 2\n"+line)
		assert.Contains(t, paper, "ERROR", line)
		assert.NotContains(t, paper, "later", line)
	}
}
