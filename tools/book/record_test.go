package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/weave"
)

func TestRecordingARelease(t *testing.T) {
	root, dir := t.TempDir(), t.TempDir()
	before, err := os.ReadFile("../../" + releasedExamples)
	require.NoError(t, err)
	require.NoError(t, write(root, weave.Site{releasedExamples: before, weave.ReleasedFile: []byte("old.html a\n")}))
	var stderr bytes.Buffer
	assert.Equal(t, 1, run(t.Context(), []string{"-root", root, "-record", dir}, io.Discard, &stderr))
	assert.Contains(t, stderr.String(), "does not hold the book")

	require.NoError(t, write(dir, weave.Site{"new.html": []byte(`<h1 id="b">`), "bench/x.json": []byte(`[{"ID": "fresh", "Setup": {"Machine": "x"}}]`)}))
	require.Equal(t, 0, run(t.Context(), []string{"-root", root, "-record", dir}, io.Discard, &stderr))
	list, err := os.ReadFile(filepath.Join(root, weave.ReleasedFile))
	require.NoError(t, err)
	assert.Contains(t, string(list), "\nnew.html b\nold.html a\n")
	after, err := os.ReadFile(filepath.Join(root, releasedExamples))
	require.NoError(t, err)
	want := unpackExamples(t, before)
	want["fresh"] = spec.Setup{Machine: "x"}
	assert.Equal(t, want, unpackExamples(t, after))
}

func unpackExamples(t *testing.T, packed []byte) (setups map[string]spec.Setup) {
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	require.NoError(t, json.NewDecoder(unpacked).Decode(&setups))
	require.NotEmpty(t, setups)
	return setups
}
