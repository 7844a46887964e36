package weave

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

func TestEveryExampleIsKept(t *testing.T) {
	site, err := theBook()
	require.NoError(t, err)
	require.Contains(t, site, "bench/turing.json")
	added, _, err := AddExamples(os.DirFS("../../../.."), site)
	require.NoError(t, err)
	for _, e := range added {
		t.Errorf("the %s workbench's example %q (%s) is new or has changed: run make examples, so that a link to it outlives the next edit",
			e.Setup.Machine, e.Title, e.Page)
	}
}

func TestAChangedExampleIsAddedBesideTheOld(t *testing.T) {
	const name, line = ReleasedExamplesDir + "/turing.jsonl", `{"ID":"%s","Setup":{"Machine":"turing","Files":[{"Name":"a.m","Role":"program","Text":"%s"}]}}`
	old, changed := fmt.Sprintf(line, "b1", "1 < 2"), fmt.Sprintf(line, "a2", "1 < 3")
	repo := fstest.MapFS{name: {Data: []byte(old)}}
	added, files, err := AddExamples(repo, Site{"bench/turing.json": []byte("[" + old + "]"), "search.json": nil})
	require.NoError(t, err)
	assert.Empty(t, added)
	assert.Empty(t, files)

	site := Site{"bench/turing.json": []byte("[" + changed + "]")}
	added, files, err = AddExamples(repo, site)
	require.NoError(t, err)
	assert.Len(t, added, 1)
	assert.Equal(t, map[string][]byte{name: []byte(changed + "\n" + old + "\n")}, files)

	repo[name].Data = []byte(old + "\n<<<<<<< HEAD\n")
	_, _, err = AddExamples(repo, site)
	assert.ErrorContains(t, err, "turing.jsonl:2: ")
}

// The page would pass over a setting that had lost its field, and run something else in silence.
func TestReleasedExamplesKeepTheirSettings(t *testing.T) {
	repo := os.DirFS("../../../..")
	names, err := fs.Glob(repo, ReleasedExamplesDir+"/*"+linesOfJSON)
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, file := range names {
		text, err := fs.ReadFile(repo, file)
		require.NoError(t, err)
		for line := range strings.Lines(string(text)) {
			var e releasedExample
			require.NoError(t, json.Unmarshal([]byte(line), &e), file)
			b, found := spec.Workbenches()[e.Setup.Machine]
			require.True(t, found, "%s has examples of a machine that has no workbench", file)
			_, fields := b.Make()
			for name, value := range e.Setup.Settings {
				assert.True(t, slices.ContainsFunc(fields, func(s spec.Setting) bool {
					return s.Name == name && (s.Choices() == nil || slices.Contains(s.Choices(), value))
				}), "%s: the %s workbench has lost %s=%s", e.ID, b.Name, name, value)
			}
		}
	}
}
