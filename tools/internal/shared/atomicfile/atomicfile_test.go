package atomicfile

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWriteCreatesAndReplaces(t *testing.T) {
	for _, write := range []func(string, []byte) error{Write, WriteDerived} {
		dir := t.TempDir()
		path := filepath.Join(dir, "a.obj")
		for _, text := range []string{"the first, longer text", "second"} {
			require.NoError(t, write(path, []byte(text)))
			got, err := os.ReadFile(path)
			require.NoError(t, err)
			require.Equal(t, text, string(got))
		}
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		require.Len(t, entries, 1, "no temporary file is left")

		lost := filepath.Join(dir, "missing", "a.obj")
		require.ErrorContains(t, write(lost, nil), "write "+lost+":")
	}
}

func TestWriteKeepsModeLinkAndOpenReaders(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix modes and links")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	require.NoError(t, os.Symlink(path, link))
	reader, err := os.Open(path)
	require.NoError(t, err)

	require.NoError(t, Write(link, []byte("new")))

	before, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	require.Equal(t, "old", string(before), "the old file is never overwritten in place")
	after, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "new", string(after))
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.Equal(t, fs.FileMode(0o600), info.Mode())
}

func TestErrorNamesTheTarget(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "a.obj")
	err := Write(path, nil)
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.ErrorContains(t, err, path)
}

func TestReadOnlyFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o444))
	for _, write := range []func(string, []byte) error{Write, WriteDerived} {
		err := write(path, []byte("new"))
		require.ErrorIs(t, err, fs.ErrPermission)
		require.ErrorContains(t, err, path+": the file is read-only")
	}
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "old", string(got))
}

func TestDanglingLinkIsWrittenThrough(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links")
	}
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("far/deep", 0o777))
	for link, target := range map[string]string{"first": "near/second", "near": "far/deep", "far/deep/second": "../drum", "circle": "circle", "lost": "no/drum"} {
		require.NoError(t, os.Symlink(target, link))
	}
	require.NoError(t, WriteDerived("first", []byte("new")))
	got, err := os.ReadFile("far/drum")
	require.NoError(t, err)
	require.Equal(t, "new", string(got))
	require.Error(t, Write("circle", nil))
	require.ErrorIs(t, Write("lost", nil), fs.ErrNotExist)
	for _, link := range []string{"first", "near/second", "circle", "lost"} {
		_, err := os.Readlink(link)
		require.NoError(t, err, "it is still a link")
	}
}
