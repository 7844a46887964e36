//go:build slow

// Package testrepo gives a test of `make test-all` a copy of the repository to edit. Its own tests try make's targets.
package testrepo

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// Copy copies the repository at from into a temporary folder, and returns that.
func Copy(t testing.TB, from string) (root string) {
	root = t.TempDir()
	for _, name := range []string{"papers", "impl", "golden", "testscripts", "tools"} {
		require.NoError(t, os.CopyFS(filepath.Join(root, name), os.DirFS(filepath.Join(from, name))))
	}
	for _, name := range []string{"go.mod", "go.sum", "README.md", "Makefile"} {
		data, err := os.ReadFile(filepath.Join(from, name))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(root, name), data, 0o666))
	}
	return root
}
