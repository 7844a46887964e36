package repository

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func TestSections(t *testing.T) {
	got, err := Sections(fstest.MapFS{
		"papers/b/02-y.md": {}, "papers/b/01-x.md": {}, "papers/README.md": {},
		"papers/b/examples/README.md": {}, "papers/b/figures/a.md": {},
		"papers/b/.#01-x.md": {}, "papers/papers.go": {}, "README.md": {},
	})
	require.NoError(t, err)
	require.Equal(t, []string{"papers/README.md", "papers/b/01-x.md", "papers/b/02-y.md"}, got)
}
