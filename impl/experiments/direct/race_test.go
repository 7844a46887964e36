package direct

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
)

// The lanes are counted step by step, and the costs by the machines' totals.
func TestTheLanesAddUpToTheCosts(t *testing.T) {
	sources := []string{Loop(0), Loop(5), "begin end"}
	for _, file := range programs {
		source, err := papers.Files.ReadFile(file)
		require.NoError(t, err)
		sources = append(sources, string(source))
	}
	for _, source := range sources {
		r, err := Watch(t.Context(), "p", source, 7)
		require.NoError(t, err, source)
		spent := map[string]float64{"object": 0}
		for _, lane := range [][]Stretch{r.Compiled, r.Direct} {
			start := 0.0
			for _, s := range lane {
				require.Greater(t, s.End, start)
				require.Positive(t, s.Line)
				spent[s.Job], start = spent[s.Job]+s.End-start, s.End
			}
		}
		assert.Equal(t, r.Costs, spent, source)
	}
}

func TestALaneFollowsTheLoop(t *testing.T) {
	r, err := Watch(t.Context(), "p", Loop(0), 2)
	require.NoError(t, err)
	var compiled, direct []int
	var sought []string
	for _, s := range r.Compiled {
		if s.Job == "object" {
			compiled = append(compiled, s.Line)
		}
	}
	for _, s := range r.Direct {
		if s.Job == "search" && s.Name != "bh" {
			direct, sought = append(direct, s.Line), append(sought, s.Name)
		}
	}
	assert.True(t, slices.ContainsFunc(r.Direct, func(s Stretch) bool { return s.Job == "transform" && s.Line == 4 }))
	assert.Equal(t, []int{3, 4, 5, 3, 4, 5}, compiled)
	assert.Equal(t, compiled, slices.Compact(direct))
	assert.Equal(t, []string{"i", "i", "sum", "sum", "i", "i", "i", "again"}, sought[:8])
}

func TestARaceThatCannotBeRun(t *testing.T) {
	_, err := Watch(t.Context(), "p", "begin L: goto L end", 1)
	require.ErrorIs(t, err, errTooLong)
	r, err := Watch(t.Context(), "p", "begin integer a; a := b end", 1)
	require.ErrorContains(t, err, "b is not declared")
	assert.Nil(t, r.Compiled)
	_, err = Watch(t.Context(), "p", "begin real x; x := 7 / 2 end", 1)
	require.ErrorContains(t, err, "x is 3")
}

func TestTheCurveCrossesAtTheBreakEvenPoint(t *testing.T) {
	curve, err := Sweep(t.Context(), "p", Loop(0))
	require.NoError(t, err)
	require.Greater(t, curve.Points[len(curve.Points)-1].Rounds, curve.Level)
	for _, p := range curve.Points {
		assert.Equal(t, p.Rounds >= curve.Level, p.Compiled <= p.Direct, "%d rounds", p.Rounds)
	}
}
