package apl

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
	"saigen/tools/internal/shared/spec"
)

func TestEveryCellOfTheScanTablesHasWords(t *testing.T) {
	for stage, file := range map[apl.Stage]string{apl.ScanI: "table1.txt", apl.ScanII: "table2.txt"} {
		text, err := os.ReadFile("../../../../impl/apl/" + file)
		require.NoError(t, err)
		for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
			cells := strings.Fields(line)
			assert.Contains(t, rows[stage], cells[0])
			for _, action := range cells[1:] {
				assert.True(t, action == "-" || actions[stage][action].words != "", "%s: %s", file, action)
			}
		}
	}
}

func TestEveryCauseIsReachedAndSaysWhatHappened(t *testing.T) {
	const session = `M←2 2⍴⍳4
M[1;]←+/[1]M+.×M
'  dyadic  ';(X←2)×X;M[;1]
⎕←(⍳2)∘.×⎕
3
∇Z←F N
L:Z←N
→(0<N←N-1)/L
G
∇
∇Z←X G Y
∇
F 1
→
A←⍳700
B←⍳700
∇[A]∇
C←⍳1000
)OFF
`
	s, sentences, reached := new(stepper), "", map[string]bool{}
	draw := func(ended bool) {
		f := spec.Frame{Step: int64(len(sentences)), Ended: ended}
		s.Draw(&f)
		assert.Regexp(t, `^[A-Z][^{}%]*\.$`, f.Caption)
		sentences += f.Caption + "\n"
		for _, c := range f.Causes {
			require.NotEmpty(t, c.Name, f.Caption)
			reached[c.Name] = true
		}
	}
	r := &spec.Run{Setup: spec.Setup{Files: []spec.File{{Role: spec.Program, Text: session}}}, Pause: func(bool) { draw(false) }}
	require.NoError(t, s.Run(t.Context(), r))
	draw(true)
	for _, name := range book.Cited {
		assert.True(t, reached[name] || name == prompting.Name || strings.HasPrefix(name, "table"), "no step cites %s", name)
	}
	for _, want := range []string{
		"Scan I reads “'  dyadic  '” and takes it for an operand",
		"Scan I reads “[” and pushes it as the start of an axis",
		"Scan II, having found “]k” on the L-stack and “⊕.⊕” on the R-stack, now has the waiting operator’s left operand, so that operation is the next to be worked out: (+.×, M, M, T1).",
		"(fetch, ·, X, T2) in hand, and will copy X to T2",
		"The line “3” is about to be typed: it is the answer",
		"The collector has moved",
	} {
		assert.True(t, strings.Contains(sentences, want), "no step says: %s", want)
	}
}
