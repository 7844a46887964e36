//go:build slow

package main

import (
	"context"
	"html"
	"net/url"
	"path"
	"regexp"
	"strings"
	"sync"
	"testing"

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
			u.Fragment, _, _ = strings.Cut(u.Fragment, "&step=") // a lecture's step and panels are tried in a browser
			if _, ok := site[target]; !ok || path.IsAbs(u.Path) || u.Fragment != "" && !anchors[target+"#"+u.Fragment] {
				t.Errorf("%s has a broken link to %s", name, u)
			}
		}
	}
	assert.Greater(t, links, 10_000)
	assert.Contains(t, string(site["assets/DejaVu-licence.txt"]), "Bitstream")
}
