package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/site/weave"
)

func TestWritingKeepsWhatIsNotOurs(t *testing.T) {
	out := filepath.Join(t.TempDir(), "site")
	theirs := fstest.MapFS{"CNAME": {Data: []byte("mine")}, ".git/HEAD": {Data: []byte("mine")}}
	require.NoError(t, os.CopyFS(out, theirs))
	holds := func(name, want string) {
		t.Helper()
		data, err := os.ReadFile(filepath.Join(out, name))
		require.NoError(t, err)
		assert.Equal(t, want, string(data), name)
	}
	require.NoError(t, replaceable(out))
	require.NoError(t, write(out, weave.Site{"a/old.html": nil, "b/c/old.html": nil, "index.html": []byte("1")}))
	require.NoError(t, os.WriteFile(filepath.Join(out, "a/notes.html"), []byte("mine"), 0o666))
	require.NoError(t, replaceable(out))
	require.NoError(t, write(out, weave.Site{"index.html": []byte("2")}))
	assert.NoFileExists(t, filepath.Join(out, "a/old.html"))
	assert.NoDirExists(t, filepath.Join(out, "b"))
	require.ErrorContains(t, write(out, weave.Site{"a/notes.html": nil, "index.html": nil}), "notes.html was not written by book")
	holds("index.html", "2")

	const released = "This folder is written by saigen's tools/book, which replaces it whole.\n"
	require.NoError(t, os.WriteFile(filepath.Join(out, marker), []byte(released), 0o666))
	require.NoError(t, write(out, weave.Site{"index.html": []byte("3")}))
	holds("index.html", "3")
	for _, name := range []string{"CNAME", ".git/HEAD", "a/notes.html"} {
		holds(name, "mine")
	}

	var stderr bytes.Buffer
	assert.Equal(t, 1, run(t.Context(), []string{"-root", "../..", "-out", filepath.Dir(out)}, io.Discard, &stderr))
	assert.Contains(t, stderr.String(), "is not empty and does not hold the book")
}

func TestUsage(t *testing.T) {
	var stderr bytes.Buffer
	assert.Equal(t, 2, run(t.Context(), nil, io.Discard, &stderr))
	assert.Equal(t, 1, run(t.Context(), []string{"-root", t.TempDir(), "-out", t.TempDir()}, io.Discard, &stderr))
	assert.Contains(t, stderr.String(), "has no papers/")
}
