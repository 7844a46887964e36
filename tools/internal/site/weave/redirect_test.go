package weave

import (
	"encoding/json"
	"errors"
	"html"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// forwarding reads what a page tells assets/moved.js.
func forwarding(t *testing.T, page []byte) (to string, anchors map[string]string) {
	attribute := func(name string) string {
		if match := regexp.MustCompile(name + `="([^"]*)"`).FindSubmatch(page); match != nil {
			return html.UnescapeString(string(match[1]))
		}
		return ""
	}
	if object := attribute("data-anchors"); object != "" {
		require.NoError(t, json.Unmarshal([]byte(object), &anchors))
	}
	return attribute("data-page"), anchors
}

func TestOldAddressesLeadOn(t *testing.T) {
	files := map[string]string{
		"papers/x/01-a.md":      "# A\n\n## Stays\n\n## New name\n",
		"papers/x/02-c.md":      "# C\n\n## Both\n\n**Exercise 4.** Why?\n",
		"papers/x/ours/01-b.md": "# B\n\n## Kept\n\n## Split off\n",
		"tools/group/p/p.go":    "package p\n",
		"golden/unlinked":       "text\n",
		ReleasedFile: "# A comment.\npapers/x/01-a.html a stays old-name split dropped cut Exercise-4\npapers/x/05-b.html b kept went\npapers/x/06-d.html d\n" +
			"tools/p/index.html\ntools/p/p.go.html\ntools/p/a%20b.go.html\ngolden/unlinked.html\nledger.html\n",
		movedFile: `# A comment.
papers/x/05-b.md papers/x/02-b.md
papers/x/02-b.md#went papers/x/09-c.md#both
papers/x/01-a.md#split papers/x/02-b.md#split-off
papers/x/02-b.md papers/x/ours/01-b.md
papers/x/09-c.md papers/x/02-c.md
papers/x/01-a.md#old-name papers/x/01-a.md#new-name
papers/x/01-a.md#cut papers/x/02-c.md
papers/x/06-d.md papers/x/02-c.md#both
papers/x/01-a.md papers/x/07-a.md
papers/x/07-a.md papers/x/01-a.md
tools/p/a%20b.go tools/p/
tools/p/ tools/group/p/
`,
	}
	site, err := weaveFiles(t, files, Options{})
	require.NoError(t, err)
	for place, want := range map[string]struct {
		to      string
		anchors map[string]string
	}{
		"papers/x/01-a.html": {"", map[string]string{
			"old-name": "01-a.html#new-name", "split": "ours/01-b.html#split-off", "cut": "02-c.html", "Exercise-4": "02-c.html#Exercise-4",
		}},
		"papers/x/05-b.html":      {"ours/01-b.html", map[string]string{"went": "02-c.html#both"}},
		"papers/x/09-c.html":      {"02-c.html", nil},
		"papers/x/06-d.html":      {"02-c.html#both", map[string]string{"d": "02-c.html#both"}},
		"tools/p/p.go.html":       {"../group/p/p.go.html", nil},
		"tools/p/index.html":      {"../group/p/index.html", nil},
		"tools/p/a b.go.html":     {"../group/p/index.html", nil},
		"tools/group/p/p.go.html": {},
		"golden/unlinked.html":    {},
	} {
		require.Contains(t, site, place)
		to, anchors := forwarding(t, site[place])
		assert.Equal(t, want.to, to, place)
		assert.Equal(t, want.anchors, anchors, place)

		one, err := weaveFiles(t, files, Options{Only: place})
		require.NoError(t, err)
		assert.Equal(t, Site{place: site[place]}, one, "as make serve asks for it")
	}
	assert.Contains(t, string(site["papers/x/05-b.html"]), `<noscript><meta http-equiv="refresh" content="0; url=ours/01-b.html">`)
}

func TestAnAddressThatLeadsNowhereIsAWarning(t *testing.T) {
	files := map[string]string{
		"papers/a.md": "# A\n",
		ReleasedFile:  "papers/a.html a lost\npapers/gone.html\npapers/round.html\ntools/deep/a.go.html\n",
		movedFile:     "papers/a.md#lost papers/a.md#typo\npapers/round.md papers/about.md\npapers/about.md papers/round.md\ntools/deep/ tools/deep/er/\n",
	}
	var warned error
	_, err := weaveFiles(t, files, Options{Warn: func(w error) { warned = errors.Join(warned, w) }})
	require.NoError(t, err)
	for _, want := range []string{
		"papers/moved.txt:1: the released heading papers/a.html#lost is sent to one that is not there",
		"page papers/gone.html is gone", "page papers/round.html is gone", "page tools/deep/a.go.html is gone",
	} {
		assert.ErrorContains(t, warned, want)
	}
	for _, line := range []string{"papers/a.md", "a.md b.md c.md", "../a.md b.md", "a.md /b.md", "tools/#a tools/"} {
		_, err := weaveFiles(t, map[string]string{movedFile: "# Moves.\n" + line}, Options{})
		assert.ErrorContains(t, err, "papers/moved.txt:2: a line has two paths", line)
	}
}

func TestAReleaseOnlyAddsAddresses(t *testing.T) {
	site, err := weaveFiles(t, map[string]string{"papers/x/a b.md": "# New\n\n## Both\n\n**Exercise 2.** Why?\n\n~~~text\ncode\n~~~\n"}, Options{})
	require.NoError(t, err)
	list, err := Released(fstest.MapFS{ReleasedFile: {Data: []byte("gone.html x\npapers/x/a%20b.html old both\n")}}, site)
	require.NoError(t, err)
	assert.Subset(t, strings.Split(string(list), "\n"), []string{"gone.html x", "papers/x/a%20b.html old both new Exercise-2", "index.html the-book all-sections"})
	assert.NotContains(t, string(list), ".json")
}
