//go:build slow

package main

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/site/weave"
)

// leastType is the size on the screen, in px, of the smallest heading of an open panel.
const leastType = `Math.min(...[...document.querySelectorAll("#floor h2")].filter(e => e.checkVisibility()).map(e => parseFloat(getComputedStyle(e).fontSize) * e.currentCSSZoom))`

func TestLectures(t *testing.T) {
	b := startBrowser(t)
	t.Run("the course", func(t *testing.T) { demonstrations(t, b.newTab(t)) })
	t.Run("the address", func(t *testing.T) { lectureAddress(t, b.newTab(t)) })
}

func demonstrations(t *testing.T, p tab) {
	p.do(projector())
	p.visit("papers/course.html")
	shows := result(p, chromedp.Evaluate[[][]string](`[...document.querySelectorAll("main p")]
		.filter(p => p.querySelector("strong")?.textContent == "Show" && p.textContent.startsWith("Show"))
		.map(p => [...p.querySelectorAll("a.to-lecture")].map(a => a.href))`))
	require.GreaterOrEqual(t, len(shows), 5)
	for i, links := range shows {
		require.Len(t, links, 1, "Show number %d", i+1)
		link := strings.TrimPrefix(links[0], p.base)
		page, fragment, _ := strings.Cut(link, "#")
		query, err := url.ParseQuery(fragment)
		require.NoError(t, err)
		step, err := strconv.Atoi(query.Get("step"))
		require.NoError(t, err)
		examples := examplesOf(t, strings.TrimSuffix(strings.TrimPrefix(page, "bench/"), ".html"))
		at := slices.IndexFunc(examples, func(e weave.Example) bool { return e.ID == query.Get("example") })
		require.NotEqual(t, -1, at, link)
		frames := framesOf(examples[at].Setup, int64(step+2))

		p.visit("bench/index.html")
		p.visit(link)
		p.waitForStep(step)
		assert.Equal(t, frames[step].Caption, p.text("#caption"), link)
		assert.Equal(t, query.Has("speed"), p.eval(element("#speed")+".value") == "period", link)
		p.do(chromedp.KeyEvent(kb.PageDown))
		p.waitForStep(step + 1)
		assert.Equal(t, frames[step+1].Caption, p.text("#caption"), link)
		p.assertFits(link)
		assert.Empty(t, p.eval(cutShort+bench), link)
		assert.Subset(t, strings.Split(query.Get("lecture"), ","), strings.Split(p.eval(openTitles), ","), link)
		assert.Equal(t, "true", p.eval(leastType+" >= 16"), "%s has type of %s px", link, p.eval(leastType))
		p.do(chromedp.KeyEvent(kb.PageUp))
		p.waitForStep(step)
	}
}

func lectureAddress(t *testing.T, p tab) {
	p.do(projector())
	p.openExample(t, "algol", "A sum of squares", "0")
	const mine = "begin integer a; a := 6 × 7 end"
	p.fill("textarea", mine)
	p.goTo(20)
	p.click("#lecture")
	assert.Equal(t, "Formula,Source,Stacks", p.eval(openTitles))
	p.click(`[aria-label="Close: Formula"]`)
	p.click("#fold")
	p.click(`#switches [value="Identifier memory"]`)
	p.eval(element("#slider") + ".focus()") // which has a meaning of its own for the key
	p.do(chromedp.KeyEvent(kb.PageDown))
	p.waitFor(`location.hash.endsWith("&step=21&lecture=Source,Stacks,Identifier+memory")`)

	link := p.eval("location.href")
	p.visit("bench/index.html")
	p.do(chromedp.Navigate(link))
	p.waitForStep(21)
	assert.Equal(t, mine, p.eval(element("textarea")+".value"))
	assert.Equal(t, "Identifier memory,Source,Stacks", p.eval(openTitles))
	p.assertFits("from its address")

	p.click("#lecture")
	assert.NotContains(t, p.eval("location.hash"), "lecture")
	assert.Contains(t, p.eval(openTitles), "Data paths")

	// A machine in a page opens as it stands.
	p.visit("papers/col/06-parser.html")
	p.waitFor(insetsAtRest)
	sentence := p.text(".inset .sentence")
	p.click(".inset .to-lecture")
	p.waitFor(atRest)
	assert.Equal(t, sentence, p.text("#caption"))
	assert.Equal(t, "In hand,Parser,Source", p.eval(openTitles))
}
