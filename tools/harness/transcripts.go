package harness

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/cli"
	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/tests/transcript"
)

// Transcripts runs the console blocks of every page, as a subtest named by the page's path.
// The repository is at root.
func Transcripts(t *testing.T, root string) {
	repo := os.DirFS(root)
	pages, err := fs.Glob(repo, "README.md")
	require.NoError(t, err)
	pages = append(pages, "tools/README.md")
	require.NoError(t, fs.WalkDir(repo, "papers", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".md" {
			pages = append(pages, name)
		}
		return err
	}))
	for _, name := range pages {
		page, err := fs.ReadFile(repo, name)
		require.NoError(t, err)
		if transcript.Runnable(page) {
			t.Run(name, func(t *testing.T) { runPage(t, root, name, page) })
		}
	}
}

func runPage(t *testing.T, root, name string, page []byte) {
	t.Parallel()
	dir := t.TempDir()
	require.NoError(t, copyFolder(dir, filepath.Join(root, repository.Folder(name))))
	report := transcript.Run(t.Context(), cli.Run, dir, name, page)
	if updating("transcripts") && len(report.Mismatches) > 0 {
		require.NoError(t, atomicfile.Write(filepath.Join(root, name), report.Rewritten))
		report.Mismatches = nil
	}
	for _, err := range slices.Concat(report.Faults, report.Mismatches) {
		t.Errorf("\n%v", err)
	}
}

// copyFolder copies the ordinary files under from, leaving out hidden ones such as .git.
func copyFolder(to, from string) error {
	fsys := os.DirFS(from)
	return fs.WalkDir(fsys, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(d.Name(), ".")
		switch {
		case d.IsDir() && hidden:
			return fs.SkipDir
		case d.IsDir():
			return os.MkdirAll(filepath.Join(to, name), 0o777)
		case hidden || !d.Type().IsRegular():
			return nil
		}
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(to, name), data, 0o666)
	})
}
