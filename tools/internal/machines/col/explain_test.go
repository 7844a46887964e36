package col

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/experiments/pl0"
	"saigen/tools/internal/shared/spec"
)

// narrate runs a program, notes the causes that its steps cite, and returns their sentences.
func narrate(t *testing.T, cited map[string]bool, compiler, program, amendment string) string {
	l := &spec.Line{Other: map[string]string{"compiler": compiler}, Stdin: "12\n0\n"}
	l.Add("program", spec.Program, program)
	l.Add("amendment", spec.Description, amendment)
	require.NoError(t, addCompiler(l))
	s := &stepper{settings: settings{compileOnly: compiler == "example1"}}
	var sentences strings.Builder
	draw := func(ended bool) {
		f := spec.Frame{Ended: ended}
		s.Draw(&f)
		sentences.WriteString(f.Caption + "\n")
		for _, c := range f.Causes {
			cited[c.Name] = true
		}
	}
	_ = s.Run(t.Context(), &spec.Run{Setup: l.Setup, Pause: func(bool) { draw(false) }}) // some programs are meant to fail
	draw(true)
	assert.NotRegexp(t, `%!|  | [.,]\s`, sentences.String(), "a word is missing")
	return sentences.String()
}

func TestEveryKindOfStepIsExplained(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile("../../../../papers/col/examples/" + name)
		require.NoError(t, err)
		return string(text)
	}
	cited := map[string]bool{}
	for _, c := range []struct {
		compiler, program, amendment string
		want                         []string
	}{
		{"example1", read("xyz.txt"), "", []string{
			"Row AS finds the name “xyz”, so it will write [I] xyz and go on to the next row.",
			"Row E1, looking for an expression, reads “)”, which is not “+”, so it will put the symbol back and answer true.",
			"To put off the assignment until its value is known, “(T):=[Ag]” in routine Left puts [Ag] in cell 14.", "generates ADD m2, m3, t6 at address 0.",
			"“<Q1=1>/” in routine Tm meets its condition, and returns to the routine that called it.",
		}},
		{"example1", "a ← b|c", "SYNTAX TABLE\nE1 | *\"|\" | | on, tr # a | b\n | call(P) | [Plus], -> E1 | ER., [Z], -> T.A\n" +
			"M-ROUTINES\nRight: <\">\"=\">\"> goto Ag2\nAg2: reserve(m); ( + b ); ER./\n", []string{
			"Row E1, looking for an expression, reads “|”, which is what it wants, so it will go on to the next row.", "Row E1+1, looking for an expression, calls P to see if an operand comes next,",
			"so it will write [Plus] and go to row E1.", "meets its condition, and jumps to Ag2.", "raises b to 1.",
		}},
		{"algol", "begin integer a; a := 6*7; if a > 50 then a := 1 end", "", []string{
			"“MLY =6, =7, t2”, multiplies 6 by 7, and leaves 42 in the temporary t2.", "“STO t2, m1”, leaves 42 in the variable “a”.",
			"finds that “a” > 50 is false", "for the condition in t2 is false.",
		}},
		{"algol", read("mistakes.alg"), "", []string{"reports a mistake in the program."}},
		{"pl0", "var x; procedure p; ! x; begin ? x; call p end.", "", []string{"brings 12 into", "prints 12.", "leaves the way back in"}},
	} {
		sentences := narrate(t, cited, c.compiler, c.program, c.amendment)
		for _, want := range c.want {
			assert.True(t, strings.Contains(sentences, want), "%s has no step that says: %s", c.program, want)
		}
	}
	for _, name := range book.Cited {
		assert.True(t, cited[name], "no step cites %s", name)
	}
}

// Every routine of a built-in description must have a purpose, and every purpose a routine or a row.
func TestPurposesAreThoseOfTheDescriptions(t *testing.T) {
	label := regexp.MustCompile(`(?m)^(\w+) *([:|])`)
	found := map[labelled]bool{}
	for _, name := range builtins {
		d, err := pl0.Builtin(name)
		require.NoError(t, err)
		for _, m := range label.FindAllStringSubmatch(d.Text(), -1) {
			l := labelled{name + ".col", m[1]}
			if m[2] == ":" {
				l.label = "[" + m[1] + "]"
				isError := regexp.MustCompile(`(?m)^` + m[1] + `: +MESSAGE`).MatchString(d.Text())
				assert.True(t, isError || purposes()[l] != "", "%v has no purpose", l)
			}
			found[l] = true
		}
	}
	for l := range purposes() {
		assert.True(t, found[l], "there is no %v", l)
	}
}
