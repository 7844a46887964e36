package algol_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

// derive adds every sentence of at most room more symbols, by plain leftmost derivation.
func derive(rules map[[2]int][]int, form []int, sentence string, room int, into map[string]bool) {
	if len(form) == 0 {
		into[sentence] = true
	}
	if len(form) == 0 || len(form) > room {
		return
	}
	for handle := range 2 {
		if right, found := rules[[2]int{form[0], handle}]; found {
			derive(rules, slices.Concat(right, form[1:]), sentence+"ab"[handle:handle+1], room-1, into)
		}
	}
}

func TestReductionKeepsTheLanguage(t *testing.T) {
	const longest = 9
	random, throughWideRules := rand.New(rand.NewPCG(2, 1970)), 0
	for range 150 {
		rules, text := map[[2]int][]int{}, ""
		for z := range 3 {
			for handle := range 2 {
				right := make([]int, []int{0, 0, 0, 1, 2, 3, 4, 5 - min(z+handle, 1)}[random.IntN(8)])
				text += fmt.Sprintf("\n(<%d> %c) →", z, "ab"[handle])
				for i := range right {
					right[i] = random.IntN(3)
					text += fmt.Sprintf(" <%d>", right[i])
				}
				rules[[2]int{z, handle}] = right
			}
		}
		g, err := algol.ParseGrammar("g", text)
		require.NoError(t, err)
		reduced, err := g.Reduce()
		require.NoError(t, err, text)
		for line := range strings.Lines(reduced.List(false)) {
			require.LessOrEqual(t, strings.Count(line, "<"), 3, line)
		}
		language := map[string]bool{}
		derive(rules, []int{0}, "", longest, language)
		for bits := 1; bits < 2<<longest; bits++ {
			sentence := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", bits)[1:])
			accepted := reduced.Accept(strings.Split(sentence, ""), io.Discard) == nil
			require.Equal(t, language[sentence], accepted, "%q in %s", sentence, text)
			if accepted && len(rules[[2]int{0, int(sentence[0] - 'a')}]) > 2 {
				throughWideRules++
			}
		}
	}
	assert.Greater(t, throughWideRules, 500)
}

func TestReductionAvoidsTakenNames(t *testing.T) {
	g, err := algol.ParseGrammar("g", "(<Z> a) → <S(A,A)> <A> <A>\n(<S(A,A)> s) → ϕ\n(<A> x) → ϕ")
	require.NoError(t, err)
	assert.NoError(t, g.Accept(strings.Fields("a s x x"), io.Discard))
	assert.Error(t, g.Accept(strings.Fields("a x x x x"), io.Discard))
}

func TestHugeReductionIsRefused(t *testing.T) {
	g, err := algol.ParseGrammar("g", "(<Z> a) →"+strings.Repeat(" <Z>", 200)+"\n(<Z> b) → ϕ")
	require.NoError(t, err)
	_, err = g.Reduce()
	assert.ErrorContains(t, err, "too large")
}

func TestGrammarSizeIsLimited(t *testing.T) {
	_, err := algol.ParseGrammar("g", "(<S> a) → "+strings.Repeat("<S>", 1<<19))
	require.EqualError(t, err, "g: a grammar is limited to 1 MiB")
}
