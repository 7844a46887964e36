//go:build slow

package main

import (
	"bytes"
	"encoding/json"
	"html"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/site/weave"
)

var forwarding = regexp.MustCompile(`moved\.js"(?: data-page="([^"]*)")?(?: data-anchors="([^"]*)")?`)

// arrival is where assets/moved.js takes a reader who opens a page at an anchor.
func arrival(t *testing.T, site weave.Site, page, id string) (string, string) {
	match := forwarding.FindSubmatch(site[page])
	if match == nil {
		return page, id
	}
	links := map[string]string{}
	if len(match[2]) > 0 {
		require.NoError(t, json.Unmarshal([]byte(html.UnescapeString(string(match[2]))), &links), page)
	}
	link, named := links[id]
	if !named {
		link = html.UnescapeString(string(match[1]))
	}
	if link == "" {
		return page, id
	}
	u, err := url.Parse(link)
	require.NoError(t, err, page)
	if named || u.Fragment != "" {
		id = u.Fragment
	}
	return path.Join(path.Dir(page), u.Path), id
}

// TestEveryReleasedAddressAnswers reads the finished HTML. A heading that has gone with no line in moved.txt gives the top of its page.
func TestEveryReleasedAddressAnswers(t *testing.T) {
	site := builtSite(t)
	list, err := os.ReadFile("../../" + weave.ReleasedFile)
	require.NoError(t, err)
	lines := strings.Split(strings.TrimSpace(string(list)), "\n")[1:]
	require.Greater(t, len(lines), 1000)
	for _, line := range lines {
		words := strings.Fields(line)
		old, err := url.PathUnescape(words[0])
		require.NoError(t, err)
		for _, oldID := range append(words[1:], "") {
			page, id := arrival(t, site, old, oldID)
			switch {
			case !bytes.Contains(site[page], []byte(`<main id="Main">`)):
				t.Errorf("%s#%s leads to %s, which is not a page of the book", old, oldID, page)
			case id == "" || bytes.Contains(site[page], []byte(` id="`+id+`"`)):
			case id != oldID || strings.HasPrefix(id, "Exercise-"):
				t.Errorf("%s#%s leads to %s, which has no #%s", old, oldID, page, id)
			default:
				t.Logf("%s#%s gives the top of %s", old, oldID, page)
			}
		}
	}
}

// movedSite is a book with one page that has moved, and one that has lost a heading to it.
func movedSite(t *testing.T) weave.Site {
	root := t.TempDir()
	require.NoError(t, write(root, weave.Site{
		"papers/README.md":      []byte("# The book\n"),
		"papers/x/01-a.md":      []byte("# A\n"),
		"papers/x/ours/01-b.md": []byte("# B\n\n## Kept\n\n## Split off\n"),
		"papers/moved.txt":      []byte("papers/x/02-b.md papers/x/ours/01-b.md\npapers/x/01-a.md#größe papers/x/02-b.md#split-off\npapers/x/02-b.md#back papers/x/01-a.md#a\n"),
	}))
	site, err := weave.Build(t.Context(), root, weave.Options{})
	require.NoError(t, err)
	site["assets/moved.js"], err = os.ReadFile("assets/moved.js")
	require.NoError(t, err)
	return site
}

func TestRedirectsWorkFromDisk(t *testing.T) {
	b, dir := newBrowser(t), t.TempDir()
	require.NoError(t, write(dir, movedSite(t)))
	ctx, closeTab := chromedp.NewContext(b.ctx) // not newTab: from disk, the console tells of each module that is refused
	defer closeTab()
	require.NoError(t, chromedp.Do(ctx))
	p := tab{t, ctx, "file://" + filepath.ToSlash(dir) + "/papers/x/"}
	for old, now := range map[string]string{
		"02-b.html": "ours/01-b.html", "02-b.html#kept": "ours/01-b.html#kept", "02-b.html#constructor": "ours/01-b.html#constructor",
		"02-b.html#back": "01-a.html#a", "01-a.html#größe": "ours/01-b.html#split-off",
	} {
		p.visit("../../index.html")
		p.eval("location.href = " + quoted(p.base+old))
		p.waitFor("location.href == " + quoted(p.base+now) + ` && document.readyState == "complete"`)
	}
}

// movedPages opens a released address on a static host, and comes back.
func movedPages(t *testing.T, p tab) {
	p.visit("ledger.html")
	p.eval("location.href = " + quoted(p.base+"papers/hardware/01a-notes.html#a-word-of-warning"))
	p.waitFor(element("h1:target, h2:target") + ` && location.pathname.includes("/ours/") && document.readyState == "complete"`)
	assert.Contains(t, p.text(".kicker"), "Our additions")
	p.eval("history.back()")
	p.waitFor(`location.pathname.endsWith("ledger.html")`)
}
