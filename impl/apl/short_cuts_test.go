package apl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	check "github.com/stretchr/testify/require" // the chapter has a require of its own
)

// Operands range from the tiny to the huge, so that some tables overflow.
func TestQuickTableAgreesWithTheScalarOperators(t *testing.T) {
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
		safe := cannotOverflow(op, x, y)
		if safe {
			m.quickTable(op, z, x, y)
		}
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

// Terms of very different sizes make any change of order show.
func TestALongSumKeepsItsOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 4))
	for range 2000 {
		v, start := make([]float32, r.IntN(40)), r.NormFloat64()
		want := start
		for i := len(v) - 1; i >= 0; i-- {
			v[i] = float32(math.Ldexp(r.NormFloat64(), r.IntN(80)))
			want += float64(v[i])
		}
		check.Equal(t, math.Float64bits(want), math.Float64bits(addBackwards(start, v)))
	}
}

// Huge terms that cancel make any change of order show, even after rounding to two words.
func TestAMatrixProductKeepsItsOrder(t *testing.T) {
	m, err := New(new(strings.Builder), Options{})
	check.NoError(t, err)
	r := rand.New(rand.NewPCG(10, 5))
	operand := func(n int) []float32 {
		v := make([]float32, n)
		for i := range v {
			v[i] = []float32{1e9, -1e9, float32(r.NormFloat64())}[r.IntN(3)]
		}
		return v
	}
	for range 100 {
		height, n, width := 1+r.IntN(80), r.IntN(12), 1+r.IntN(20)
		x, y, z := operand(height*n), operand(n*width), make([]float32, height*width)
		m.matrixProduct(z, x, y, n, width)
		for i, got := range z {
			want := 0.0
			for k := n - 1; k >= 0; k-- {
				want += float64(x[i/width*n+k]) * float64(y[k*width+i%width])
			}
			check.Equal(t, math.Float32bits(float32(want)), math.Float32bits(got))
		}
	}
}

// A watched machine takes every step the ordinary way. A tiny scalar area runs out of cells.
func TestHurryingLeavesTheSameMachine(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 6))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	operand := func() string {
		return pick("A", "B", "C", "1", "0", "2.5", "3E38", "3E7", "'A'", "D", "(A-B)", "(C←B+1)", "(⍳2)")
	}
	for range 200 {
		options := Options{ScalarWords: 4 * r.IntN(5), NoScalarArea: r.IntN(8) == 0}
		var want, got strings.Builder
		options.Notes = &got
		quick, err := New(&got, options)
		check.NoError(t, err)
		options.Notes, options.Observe = &want, func(Event) {}
		plain, err := New(&want, options)
		check.NoError(t, err)
		line := "A←B←3"
		for range 20 {
			check.Equal(t, fmt.Sprint(plain.Enter(t.Context(), line)), fmt.Sprint(quick.Enter(t.Context(), line)), line)
			check.Equal(t, plain.Stats(), quick.Stats(), line)
			check.Equal(t, plain.work, quick.work, line)
			check.True(t, slices.Equal(plain.pairs, quick.pairs), line)
			line = pick("A←", "B←", "C←", "A←B←", "⎕←C←", "1+A←", "") + operand() + pick("+", "-", "×", "÷", "|", "<", "=", "*", "/", "⍴") + operand()
		}
		check.Equal(t, want.String(), got.String())
	}
}
