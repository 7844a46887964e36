package scaffold

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// contents maps each file under root to its text, and each folder to nothing.
func contents(t *testing.T, root string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if files[name] = ""; err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(root, name))
		files[name] = string(text)
		return err
	}))
	return files
}

func TestBadAndTakenNamesChangeNothing(t *testing.T) {
	root := t.TempDir()
	_, err := create(root, "experiment", "x")
	require.ErrorContains(t, err, "top of the repository")
	for _, folder := range []string{"papers/experiments/prose", "impl/experiments/only_code", "tools/internal/catalogue", "tools/internal/machines/pdp8", "testscripts/cli", "golden"} {
		require.NoError(t, os.MkdirAll(filepath.Join(root, folder), 0o777))
	}
	require.NoError(t, os.WriteFile(filepath.Join(root, "tools/internal/catalogue/listed_entry.go"), []byte("mine"), 0o666))
	_, err = create(root, "experiment", "x")
	require.NoError(t, err)
	before := contents(t, root)
	for message, names := range map[string][]string{
		"is taken":        {"x", "prose", "only-code", "listed"},
		"lower-case":      {"", "X", "9lives", "a b", "../up", "a/b", "a_b", "a-", "a--b", "é", "x\n", strings.Repeat("a", 41)},
		"keeps that name": {"func", "go-to", "main", "internal", "figures", "ours", "answers", "aux", "com1"},
	} {
		for _, name := range names {
			_, err := create(root, "experiment", name)
			assert.ErrorContains(t, err, message, name)
		}
	}
	for name, message := range map[string]string{"pdp8": "is taken", "cli": "is taken", "experiments": "is taken", "a-b": "lower-case", "verify": "keeps that name"} {
		_, err := create(root, "chapter", name)
		assert.ErrorContains(t, err, message, name)
	}
	assert.Equal(t, before, contents(t, root))
}
