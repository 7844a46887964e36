package direct

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
	"saigen/papers"
)

func TestTheObjectCodeCostsWhatItsInstructionsSay(t *testing.T) {
	// A round is four operations of 4 accesses, two stores of 3, a test of 2 and a jump of 1.
	ten, err := measure(t.Context(), "loop", loop(10, 0))
	require.NoError(t, err)
	eleven, err := measure(t.Context(), "loop", loop(11, 0))
	require.NoError(t, err)
	assert.EqualValues(t, 4*4+2*3+2+1, eleven.object-ten.object)
	assert.Equal(t, ten.compile, eleven.compile)
	assert.Equal(t, ten.transform, eleven.transform)
	assert.Less(t, ten.floor, ten.transform)
}

func TestDifferentAnswersEndTheExperiment(t *testing.T) {
	_, err := measure(t.Context(), "half", "begin real x; x := 7 / 2 end")
	assert.ErrorContains(t, err, "x is 3")
}

func hidden(t *testing.T, expression string, delay float64) float64 {
	p := pipeline{delay: delay}
	_, m, err := execute(t.Context(), "p", "begin real a; a := "+expression+" end", algol.Options{Observe: p.observe})
	require.NoError(t, err)
	require.GreaterOrEqual(t, p.overlapped, float64(m.Counts().Orders))
	return p.serial - p.overlapped
}

func TestOnlyAnOperatorBeforeAnOperandIsHidden(t *testing.T) {
	// Between two symbols the control takes a few beats, which even a last operator can use.
	last := hidden(t, "a + a", 1000)
	assert.Less(t, last, 4.0)
	assert.Equal(t, 2*last, hidden(t, "a + a * a", 1000), "a a a × +")
	assert.Greater(t, hidden(t, "a * a + a", 1000), 2*last+4, "a a × a +")
	assert.Zero(t, hidden(t, "a * a + a", 0))
	assert.Zero(t, hidden(t, "a", 1000))
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	assert.Less(t, report.Tables[0].Column("direct ÷ compiled")[0], 1.0, "wins with no loop")
	for i, compiling := range report.Tables[0].Column("compile") {
		assert.Greater(t, report.Tables[0].Column("transform")[i], compiling/2, "over half as much as compiling")
	}
	for _, row := range report.Tables[1].Rows {
		assert.Greater(t, slices.Max(row.Values), max(row.Values[0], row.Values[len(row.Values)-1]), "best at a middling delay")
	}
	assert.EqualValues(t, 1, report.Tables[3].Column("as built")[1], "ahead from the first with five idle names")
}
