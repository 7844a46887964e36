package algol_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/impl/internal/subset"
)

func TestRandomProgramsAgreeAndReachEveryOrder(t *testing.T) {
	orders := algol.Paper().Orders()
	reached := make([]int64, len(orders))
	finished, failed := 0, 0
	for seed := range uint64(700) {
		s := subset.Random(subset.Machine, seed)
		if s.Endless {
			continue
		}
		m, err := runBoth(t, s.Text)
		for i, n := range m.Counts().ByOrder {
			reached[i] += n
		}
		if s.Err != nil {
			require.ErrorContains(t, err, s.Err.Error(), s.Text)
			failed++
			continue
		}
		require.NoError(t, err, s.Text)
		got := floats(m)
		for name, want := range s.Variables {
			require.Equal(t, want.Float(), got[name], "%s in\n%s", name, s.Text)
		}
		finished++
	}
	assert.Greater(t, finished, 400)
	assert.Greater(t, failed, 10)
	for i, o := range orders {
		assert.Positive(t, reached[i], "micro-order %s was never reached", o.Label)
	}
}
