package weave

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/literate"
)

// A build with no cache is the oracle, after each kind of edit that a cache could miss.
func TestACacheIsNeverStale(t *testing.T) {
	root := newRepository(t, map[string]string{
		"papers/x/README.md":    "# X\n\n[a](01-a.md)\n\n~~~console\n$ saigen turing run examples/a.m\n~~~\n",
		"papers/x/01-a.md":      "# A\n\n~~~go\npackage x\n\nvar a = b\n~~~\n",
		"papers/x/02-b.md":      "# B\n\n~~~go\npackage x\n\nvar b = 1\n~~~\n",
		"impl/x/a.go":           "package x\n\nvar a = b\n",
		"impl/x/b.go":           "package x\n\nvar b = 1\n",
		"papers/x/examples/a.m": "main {}\n",
	})
	cache, seen := new(Cache), map[string]bool{}
	for _, edit := range []struct{ file, old, new string }{
		{"papers/x/README.md", "", ""},
		{"papers/x/02-b.md", "# B", "# Another title"},
		{"papers/x/02-b.md", "```go", "Words that move a definition.\n\n```go"},
		{"papers/x/examples/a.m", "{}", "{ null }"},
		{"papers/x/README.md", "a.m", "a.m --tape 1"},
		{"impl/x/a.go", "package", "// A comment that moves every line.\npackage"},
	} {
		name := filepath.Join(root, edit.file)
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(name, []byte(strings.Replace(string(text), edit.old, edit.new, 1)), 0o666))
		whole, err := Build(t.Context(), root, Options{})
		require.NoError(t, err)
		all := ""
		for _, name := range []string{"papers/x/index.html", "papers/x/01-a.html", "papers/x/index.html", searchIndex} {
			part, err := cache.Build(t.Context(), root, Options{Only: name})
			require.NoError(t, err)
			assert.Equal(t, string(whole[name]), string(part[name]), "%s after %v", name, edit)
			all += string(whole[name])
		}
		assert.False(t, seen[all], "%v changes none of these pages", edit)
		seen[all] = true
	}
}

// The type checker is the oracle.
func TestDeclarationsAreFoundWithoutTypes(t *testing.T) {
	const root = "../../../.."
	book, err := readContents(os.DirFS(root), readPage)
	require.NoError(t, err)
	w := &weaving{ctx: t.Context(), root: root, cache: new(Cache), contents: book}
	s, found := w.findSymbols(), map[string]map[string]spot{}
	want := map[spot][]string{} // by line
	for name := range s.files {
		for _, d := range s.in(name).definitions {
			line := spot{d.told.file, literate.Position{Line: d.told.Line}}
			want[line] = append(want[line], d.name)
			if pkg, _, _ := strings.Cut(d.name, "."); found[pkg] == nil {
				found[pkg] = book.declarations(pkg)
			}
		}
	}
	require.Empty(t, w.errs)
	require.Greater(t, len(found["col"]), 100)
	for _, declared := range found {
		for name, at := range declared {
			if !strings.HasSuffix(name, "._") && !strings.HasSuffix(name, ".init") { // neither defines anything
				assert.Contains(t, want[spot{at.file, literate.Position{Line: at.Line}}], name)
			}
		}
	}
}
