package apl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	check "github.com/stretchr/testify/require" // the chapter has a require of its own
)

// Operands range from the tiny to the huge, so that some tables overflow.
func TestSafeTableAgreesWithTheScalarOperators(t *testing.T) {
	m, err := New(new(strings.Builder), Options{})
	check.NoError(t, err)
	operators := map[rune]func(a, b float64) float64{
		'+': func(a, b float64) float64 { return a + b },
		'-': func(a, b float64) float64 { return a - b },
		'×': func(a, b float64) float64 { return a * b },
	}
	r, taken := rand.New(rand.NewPCG(10, 3)), map[bool]int{}
	operand := func() []float32 {
		v, size := make([]float32, r.IntN(12)), []float64{0, 1e-30, 1, 1e6, 2e19, math.MaxFloat32}[r.IntN(6)]
		for i := range v {
			v[i] = float32((2*r.Float64() - 1) * size)
		}
		return v
	}
	for range 3000 {
		op, x, y := []rune("+-×")[r.IntN(3)], operand(), operand()
		z := make([]float32, len(x)*len(y))
		safe := m.safeTable(op, z, x, y)
		for i := 0; safe && i < len(z); i++ {
			want := rounded(operators[op](float64(x[i/len(y)]), float64(y[i%len(y)])))
			check.Equal(t, math.Float32bits(want), math.Float32bits(z[i]))
		}
		taken[safe]++
	}
	check.Greater(t, min(taken[true], taken[false]), 200)
}

// The short path of compress is for numbers alone, but an axis makes no difference to the work.
func TestCompressingOneNumberCostsTheSame(t *testing.T) {
	run := func(line string) (string, int64, int64) {
		var out strings.Builder
		m, err := New(&out, Options{})
		check.NoError(t, err)
		check.NoError(t, m.Enter(t.Context(), "K←1"))
		_ = m.Enter(t.Context(), line)
		report, _, _ := strings.Cut(out.String(), "      ")
		return report, m.work[costWord], m.stats.Blocks
	}
	for _, keep := range []string{"0", "1", "2", "0.5", "¯1", "(41×÷41)"} {
		for _, form := range []string{"%s/%s7", "⍴%s⌿%s¯2.5", "%s/%sK+K"} {
			want, words, blocks := run(fmt.Sprintf(form, keep, "[K]"))
			got, gotWords, gotBlocks := run(fmt.Sprintf(form, keep, ""))
			check.Equal(t, want, got)
			check.Equal(t, [2]int64{words, blocks}, [2]int64{gotWords, gotBlocks})
		}
	}
}
