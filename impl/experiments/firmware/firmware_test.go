package firmware

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
	"saigen/impl/hardware"
	"saigen/papers"
)

// CountPrices holds every answer to Go's.
func TestTheOptionsArithmeticIsAsAccurate(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 69))
	numbers := "1 ¯1 0.5 ¯0.5 3 7 21 ¯4095 4097 8388607 0.9999999 ¯0.9999999 0.5000001 1E¯9"
	for range 24 {
		numbers += strings.ReplaceAll(fmt.Sprintf(" %.7f", (random.Float64()-0.5)*float64(int(1)<<random.IntN(16))), "-", "¯")
	}
	script := "V←" + numbers + "\n⍴(0,V)∘.+0,V\n⍴(0,V)∘.-0,V\n⍴(0,V)∘.×0,V\n⍴(0,V)∘.÷V\n⍴1*¯70+⍳140\nW←?400⍴2000\n⍴(W×U)÷U←?400⍴4000"
	prices, err := apl.CountPrices(t.Context(), []string{script}, withOption)
	require.NoError(t, err)
	for _, name := range []string{"apl.add", "apl.multiply", "apl.divide"} {
		assert.Greater(t, prices[slices.IndexFunc(prices, func(p apl.Price) bool { return p.Name == name })].Units, 1500)
	}
}

func TestTheUnitsMakeUpTheChaptersCycles(t *testing.T) {
	b, err := measure(t.Context(), jobs[0].text)
	require.NoError(t, err)
	m, err := apl.New(io.Discard, apl.Options{Clock: new(hardware.Clock)})
	require.NoError(t, err)
	for line := range strings.SplitSeq(jobs[0].text, "\n") {
		require.NoError(t, m.Enter(t.Context(), line))
	}
	assert.InDelta(t, m.Cycles(), b.on(func(it item) float64 { return apl.Constants().Get("apl." + it.kind).Value }), 0)
	assert.InDelta(t, 600, b.on(func(it item) float64 { return map[string]float64{"multiply": 1}[it.kind] }), 0, "N×N and 2×…, 300 times")
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	const arrays, sort, life, sieve = 1, 2, 3, 4
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	where, gains, doubts := report.Tables[0], report.Tables[1], report.Tables[2]
	assert.Less(t, slices.Max(where.Column("the chain")), 5.0)
	option := gains.Column("option")
	assert.Equal(t, sieve, slices.Index(option, slices.Max(option)))
	assert.Less(t, max(option[sort], option[life]), slices.Min(option[:sort]))
	for i, unit := range gains.Column("array unit") {
		assert.Equal(t, i == arrays, unit > gains.Column("firmware")[i], jobs[i].name)
		assert.Equal(t, i == arrays || i == life, unit > doubts.Rows[i].Values[1], jobs[i].name)
	}
}
