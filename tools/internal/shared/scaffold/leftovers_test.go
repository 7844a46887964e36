package scaffold

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlaceholdersMustGoOnceAPageIsChanged(t *testing.T) {
	n, err := named("experiment", "x")
	require.NoError(t, err)
	files, _, err := n.plan("experiment")
	require.NoError(t, err)
	for _, c := range []struct {
		old, replacement string
		faults           int
	}{
		{"", "", 0},
		{"$ saigen experiment x\n", "$ saigen experiment x\nBusy beavers\n", 0},
		{"They go over", "They run over", len(placeholders)},
		{"Leftmost + 1", "Leftmost + 2", len(placeholders)},
		{"This is a starting point", "This is my own", len(placeholders) - 1},
	} {
		repo := fstest.MapFS{}
		for _, f := range files {
			repo[f.name] = &fstest.MapFile{Data: bytes.ReplaceAll(f.text, []byte(c.old), []byte(c.replacement))}
		}
		faults, err := Leftovers(repo, "x")
		require.NoError(t, err)
		assert.Len(t, faults, c.faults, c.replacement)
	}
}
