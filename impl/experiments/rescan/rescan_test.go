package rescan

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
	"saigen/papers"
)

func TestRescanningAddsOnlyItsScans(t *testing.T) {
	action := apl.Constants().Get("apl.scan").Value * apl.Constants().Get("hitac.cycle").Value / 1e6
	for _, j := range jobs {
		kept, scanned, err := j.both(t.Context(), papers.Files, apl.Options{}, func(o *apl.Options) { o.Rescan = true })
		require.NoError(t, err)
		require.NotEmpty(t, kept.printed)
		assert.Equal(t, kept.Steps, scanned.Steps)
		assert.InEpsilon(t, float64(scanned.ScanActions-kept.ScanActions)*action, scanned.seconds-kept.seconds, 0.001, j.name)
	}
}

func TestTheFirstTwoLayoutsHaveOneArrayArea(t *testing.T) {
	for i, fits := range []bool{false, false, true} {
		_, err := job{file: "sort.apl", line: "⍴⍳104"}.run(t.Context(), papers.Files, layout(200)[i])
		assert.Equal(t, fits, err == nil, "208 words, and a heading, under the layout %q: %v", layouts[i], err)
	}
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	ratios := report.Tables[0].Column("ratio")
	assert.Equal(t, "bubble sort", jobs[slices.Index(ratios, slices.Max(ratios))].name)
	assert.Zero(t, slices.Max(report.Tables[2].Column("collections")), "none at the chapter's sizes")
	saved := 0
	for _, row := range report.Tables[3].Rows {
		area, none, given := row.Values[1], row.Values[2], row.Values[3]
		assert.True(t, given <= area && area <= none, row.Label)
		if area < none {
			saved++
		}
	}
	assert.Greater(t, 2*saved, len(jobs), "saves some in most")
}
