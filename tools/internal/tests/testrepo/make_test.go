//go:build slow

package testrepo

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/literate"
)

// runMake runs make in root, and returns all that it prints.
func runMake(t *testing.T, root string, args ...string) (string, error) {
	if _, err := exec.LookPath("make"); err != nil {
		t.Skip("no make on PATH")
	}
	out, err := exec.CommandContext(t.Context(), "make", append([]string{"-C", root}, args...)...).CombinedOutput()
	return string(out), err
}

// TestTheArchivesLinksWork leaves links to headings to the site, which has the same pages.
func TestTheArchivesLinksWork(t *testing.T) {
	dir, platform := t.TempDir(), runtime.GOOS+"-"+runtime.GOARCH
	out, err := runMake(t, "../../../..", "--assume-old=tangle", "dist", "DIST="+dir, "PLATFORMS="+platform)
	require.NoError(t, err, out)
	require.NoError(t, exec.CommandContext(t.Context(), "tar", "-C", dir, "-xzf", filepath.Join(dir, "saigen-"+platform+".tar.gz")).Run())
	archive, links := os.DirFS(filepath.Join(dir, "saigen-"+platform)), 0
	require.NoError(t, fs.WalkDir(archive, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".md" {
			return err
		}
		source, err := fs.ReadFile(archive, name)
		require.NoError(t, err)
		page, err := literate.Parse(name, source)
		require.NoError(t, err)
		return ast.Walk(page.Tree, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
			var destination []byte
			switch n := n.(type) {
			case *ast.Link:
				destination = n.Destination
			case *ast.Image:
				destination = n.Destination
			}
			u, err := url.Parse(string(destination))
			if entering && err == nil && !u.IsAbs() && u.Path != "" {
				links++
				_, missing := fs.Stat(archive, path.Join(path.Dir(name), u.Path))
				assert.NoError(t, missing, "a link in %s", name)
			}
			return ast.WalkContinue, err
		})
	}))
	assert.Greater(t, links, 500)
	assert.FileExists(t, filepath.Join(dir, "saigen-"+platform, "saigen.epub"))
}

func TestAnAuthorsMistakes(t *testing.T) {
	root := Copy(t, "../../../..")
	for _, target := range []string{"results", "golden", "figures", "transcripts"} {
		out, err := runMake(t, root, target, "ONLY=optimize")
		require.Error(t, err, target)
		assert.Contains(t, out, "ONLY=optimize names nothing in ")
	}
	const section = "papers/experiments/registers/01-method.md"
	text, err := os.ReadFile(filepath.Join(root, section))
	require.NoError(t, err)
	above, below, found := bytes.Cut(text, []byte(`t.Column("saved %")`))
	require.True(t, found)
	for mistake, want := range map[string]string{
		`t.Colum("saved %")`:       `\d+: t.Colum undefined`,
		`t.Column("saved")`:        ` .*has no column "saved"; it has .*"saved %"`,
		`t.Column("saved %")[99:]`: ` .*out of range`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(root, section), []byte(string(above)+mistake+string(below)), 0o666))
		out, err := runMake(t, root, "results", "ONLY=registers")
		require.Error(t, err)
		assert.Regexp(t, fmt.Sprintf("%s:%d:%s", section, bytes.Count(above, []byte("\n"))+1, want), out)
		assert.NotContains(t, out, "goroutine")
	}
}
