package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/site/weave"
)

func TestRecordingARelease(t *testing.T) {
	root, dir := t.TempDir(), t.TempDir()
	const examples, old = weave.ReleasedExamplesDir + "/apl.jsonl", `{"ID":"old"}` + "\n"
	require.NoError(t, write(root, weave.Site{examples: []byte(old), weave.ReleasedFile: []byte("old.html a\n")}))
	var stderr bytes.Buffer
	assert.Equal(t, 1, run(t.Context(), []string{"-root", root, "-record", dir}, io.Discard, &stderr))
	assert.Contains(t, stderr.String(), "does not hold the book")

	require.NoError(t, write(dir, weave.Site{"new.html": []byte(`<h1 id="b">`), "bench/apl.json": []byte(`[{"ID": "fresh", "Setup": {"Machine": "apl"}}]`)}))
	require.Equal(t, 0, run(t.Context(), []string{"-root", root, "-record", dir}, io.Discard, &stderr))
	list, err := os.ReadFile(filepath.Join(root, weave.ReleasedFile))
	require.NoError(t, err)
	assert.Contains(t, string(list), "\nnew.html b\nold.html a\n")
	after, err := os.ReadFile(filepath.Join(root, examples))
	require.NoError(t, err)
	assert.Equal(t, `{"ID":"fresh","Setup":{"Machine":"apl","Files":null}}`+"\n"+old, string(after))
}
