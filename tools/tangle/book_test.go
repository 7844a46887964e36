package main

import (
	"fmt"
	"go/format"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/require"
)

const sample = "~~~go\npackage x\nimport (\n\"os\"\n\"io\"\n)\n~~~\n~~~go\nvar _ io.Reader=os.Stdin\n~~~\n~~~m file=a.m\n\tx \n\n~~~\n"

func tanglePage(source string) ([]output, error) {
	return tangleBook(fstest.MapFS{"papers/x/01-a.md": {Data: []byte(source)}})
}

func TestEncodingsGiveTheSameFiles(t *testing.T) {
	want, err := tanglePage(sample)
	require.NoError(t, err)
	require.Len(t, want, 2)
	clean, err := format.Source(want[0].data)
	require.NoError(t, err)
	require.Equal(t, string(clean), string(want[0].data))
	require.Equal(t, "\tx \n\n", string(want[1].data))

	for name, source := range map[string]string{
		"backticks":        strings.ReplaceAll(sample, "~", "`"),
		"CRLF":             strings.ReplaceAll(sample, "\n", "\r\n"),
		"BOM":              "\uFEFF" + sample,
		"no final newline": strings.TrimSuffix(sample, "\n"),
		"quote":            "> " + strings.ReplaceAll(sample, "\n", "\n> "),
		"list":             "1. " + strings.ReplaceAll(sample, "\n", "\n   "),
	} {
		got, err := tanglePage(source)
		require.NoError(t, err, name)
		require.Len(t, got, len(want), name)
		for i := range want {
			require.Equal(t, string(want[i].data), string(got[i].data), name)
		}
	}
}

func TestUnchangedFilesAreLeftAlone(t *testing.T) {
	o := options{root: newTree(t, map[string]string{"papers/x/01-a.md": sample})}
	require.NoError(t, tangle(o, io.Discard))
	files, err := filepath.Glob(filepath.Join(o.root, "impl", "x", "*"))
	require.NoError(t, err)
	require.Len(t, files, 3)
	past := time.Unix(1e9, 0)
	for _, file := range files {
		require.NoError(t, os.Chtimes(file, past, past))
	}
	require.NoError(t, tangle(o, io.Discard))
	for _, file := range files {
		info, err := os.Stat(file)
		require.NoError(t, err)
		require.True(t, info.ModTime().Equal(past), file)
	}
}

func TestExpansionIsBounded(t *testing.T) {
	// chain nests depth chunks, each of which refers to the next fanOut times.
	chain := func(depth, fanOut int, leaf string) string {
		source := "~~~go\npackage x\n<<1>>\n~~~\n"
		for i := 1; i < depth; i++ {
			source += fmt.Sprintf("~~~go name=%d\n%s~~~\n", i, strings.Repeat(fmt.Sprintf("<<%d>>\n", i+1), fanOut))
		}
		return source + fmt.Sprintf("~~~go name=%d\n%s~~~\n", depth, leaf)
	}
	_, err := tanglePage(chain(maxDepth, 1, ""))
	require.NoError(t, err)
	_, err = tanglePage(chain(maxDepth+1, 1, ""))
	require.ErrorContains(t, err, "nested more than 100 deep")
	_, err = tanglePage(chain(60, 2, ""))
	require.ErrorContains(t, err, "expands to more than")
	_, err = tanglePage(chain(10, 2, "//"+strings.Repeat("x", 1<<16)+"\n"))
	require.ErrorContains(t, err, "expands to more than")
}
