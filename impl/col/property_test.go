package col

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/internal/subset"
)

func randomProgram(seed uint64) string { return subset.Random(subset.COL, seed).Text }

func TestAgreesWithPlainEvaluator(t *testing.T) {
	d, finished, failed := builtin(t, "algol"), 0, 0
	for seed := range uint64(2000) {
		s := subset.Random(subset.COL, seed)
		if s.Endless {
			continue
		}
		got, err := values(t, d, s.Text, Options{MaxSteps: 1_000_000})
		if s.Err != nil {
			require.ErrorContains(t, err, s.Err.Error(), s.Text)
			failed++
			continue
		}
		require.NoError(t, err, s.Text)
		for name, v := range s.Variables {
			want := integer(v.N)
			if v.Real {
				want = floating(v.X)
			}
			require.Equal(t, want.String(), got[name], "%s in\n%s", name, s.Text)
		}
		finished++
	}
	require.Greater(t, finished, 1000)
	require.Greater(t, failed, 10)
}

// The indexed f-stack answers, and counts probes, as a slice searched from the front would.
func TestFStackAgreesWithSlice(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	c := &compilation{supervisor: supervisor{counts: &Counts{}}}
	c.operateF(erase)
	var plain []entry
	for i := range 20_000 {
		c.f = entry{[]word{1, 2, 3, 4, 5, 6, 7, blockMark}[random.IntN(8)], 0, word(i)}
		if len(plain) == 0 || random.IntN(100) < 70-i/400 {
			c.operateF(reserve)
			plain = slices.Insert(plain, 0, c.f)
			continue
		}
		k := random.IntN(len(plain))
		require.Equal(t, plain[k], c.fRow(word(k)))
		c.deleteRow(word(k))
		plain = slices.Delete(plain, k, k+1)

		c.f[0] = word(1 + random.IntN(8))
		from, withinBlock := random.IntN(len(plain)+1), random.IntN(2) == 0
		want, probes := flag, c.counts.Probes
		for k := from; k < len(plain) && want == flag; k++ {
			if probes++; withinBlock && plain[k][0] == blockMark {
				break
			} else if plain[k][0] == c.f[0] {
				want = word(k)
			}
		}
		c.search(word(from), withinBlock)
		require.Equal(t, want, c.q)
		require.Equal(t, probes, c.counts.Probes)
	}
}
