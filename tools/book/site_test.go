package main

import (
	"bytes"
	"context"
	"html"
	"io"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/weave"
)

// theBook is built once, for all the tests.
var theBook = sync.OnceValues(func() (weave.Site, error) {
	site, _, err := build(context.Background(), "../..", func(error) {}) // the weaver's tests fail on a warning
	return site, err
})

func builtSite(t testing.TB) weave.Site {
	site, err := theBook()
	require.NoError(t, err)
	return site
}

var (
	reference = regexp.MustCompile(`<(\w+) [^>]*?\b(?:href|src)="([^"]*)"`)
	anchor    = regexp.MustCompile(` id="([^"]*)"`)
)

// TestEveryLinkLeadsSomewhere reads the finished HTML, and trusts nothing that the weaver checked.
func TestEveryLinkLeadsSomewhere(t *testing.T) {
	site := builtSite(t)
	anchors := map[string]bool{}
	for name, data := range site {
		if path.Ext(name) == ".html" {
			for _, match := range anchor.FindAllSubmatch(data, -1) {
				id := name + "#" + html.UnescapeString(string(match[1]))
				assert.False(t, anchors[id], "%s occurs twice", id)
				anchors[id] = true
			}
		}
	}
	for _, w := range spec.Workbenches() {
		for _, e := range examplesOf(t, w.Name) {
			anchors["bench/"+w.Name+".html#example="+e.ID] = true
			assert.True(t, e.Page == "" || anchors[e.Page], "an example comes from %s", e.Page)
		}
	}
	links := 0
	for name, data := range site {
		if path.Ext(name) != ".html" {
			continue
		}
		for _, match := range reference.FindAllSubmatch(data, -1) {
			links++
			u, err := url.Parse(html.UnescapeString(string(match[2])))
			require.NoError(t, err, name)
			if u.IsAbs() || u.Host != "" {
				assert.Equal(t, "a", string(match[1]), "%s loads %s from the network", name, u)
				continue
			}
			target := name
			if u.Path != "" {
				target = path.Join(path.Dir(name), u.Path)
			}
			if _, ok := site[target]; !ok || path.IsAbs(u.Path) || u.Fragment != "" && !anchors[target+"#"+u.Fragment] {
				t.Errorf("%s has a broken link to %s", name, u)
			}
		}
	}
	assert.Greater(t, links, 10_000)
	assert.Contains(t, string(site["assets/DejaVu-licence.txt"]), "Bitstream")
}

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
