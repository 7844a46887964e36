package algol

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/tools/internal/shared/spec"
)

func TestEveryOrderHasAMeaning(t *testing.T) {
	for _, name := range []string{"paper", "algol60"} {
		for _, o := range builtins[name]().Orders() {
			has := func(sign string) bool {
				return slices.ContainsFunc(meanings(), func(m meaning) bool { return m.sign == sign && m.left == "" && m.covers(o) })
			}
			selects := o.Label == "2" || o.Label == "73" // these are told by the purpose of what they select
			assert.True(t, has(deed) || selects, "order %s of %s has no deed", o.Label, name)
			assert.True(t, has(purpose) || o.State == "", "order %s of %s has no purpose", o.Label, name)
		}
	}
}

func TestEveryMeaningIsOfAnOrder(t *testing.T) {
	known := append(algol.RegisterNames(), strings.Fields("A after symbol truth type word sought variable")...)
	for _, m := range meanings() {
		assert.True(t, slices.ContainsFunc(builtins[m.microprogram]().Orders(), m.covers), "%s has no order %s", m.microprogram, m.label)
		for _, name := range blank.FindAllString(m.left+m.right+m.words, -1) {
			assert.Contains(t, known, strings.Trim(name, "{'}"), "order %s", m.label)
		}
	}
}

func narrate(t *testing.T, microprogram string, files ...spec.File) (told []string) {
	s := &stepper{settings: settings{microprogram: microprogram}}
	require.NoError(t, s.Run(t.Context(), &spec.Run{Setup: spec.Setup{Files: files}, Pause: func(bool) {
		var f spec.Frame
		s.Draw(&f)
		told = append(told, f.Caption)
	}}))
	return told
}

func program(text string) spec.File { return spec.File{Name: "p.alg", Role: spec.Program, Text: text} }

func TestSentencesSpeakOfTheProgram(t *testing.T) {
	assert.Subset(t, narrate(t, "paper", program("begin integer a, b; a := 7 / 2; begin real c; if a < 3 then c := a else goto out end; out: end")), []string{
		"Order 2 (fetch): in the state <program>, “begin” tells the machine to open a block.",
		"Order 83 (search): the word just read is “b”, not the start of a block, so the search goes on downwards.",
		"Order 83 (search): the word just read is the start of a block, so none of this block’s names is “a”.",
		"Order 76 (expressions): 7 / 2 is 3.5, which takes their place on the operand stack.",
		"Order 67 (assignment): “a” is an integer, so 3.5 is rounded to 4.",
		"Order 68 (assignment): “a” becomes 4.",
		"Order 104 (expressions): 4 < 3 is false, so 0 takes their place on the operand stack.",
		"Order 116 (jumps): the label is in a block further out, so the block at level 2 must be closed first.",
	})
	assert.Subset(t, narrate(t, "algol60", program("begin integer i; array a[1:2]; real procedure f(x); real x; f := x; for i := 1 step 1 until 1 do a[i] := f(i + 1) end")), []string{
		"Order set.3 (for): “i”, the loop’s variable, becomes 1.",
		"Order store.2 (places): the result of “f” becomes 2.",
		"Order id.1 (procedures): “x” is a parameter called by name, so the caller’s text for it must be run.",
		"Order until.2 (for): 2 has passed the limit, 1.",
	})
}

func TestAChangedOrderIsToldByWhatItDoes(t *testing.T) {
	odd := spec.File{Name: "odd.micro", Role: spec.Microprogram, Text: "extends paper\n100 added <exp> + | N←N+1, A←1 | | | E←F−E, G←G−1\n"}
	told := strings.Join(narrate(t, "", program("begin integer a; a := 5 + 3 end"), odd), "\n")
	assert.Contains(t, told, "“+” selects order 100")
	assert.Regexp(t, `Order 100 \(\w+\) sets .*E to 2`, told)
	assert.NotContains(t, told, "5 + 3")
}
