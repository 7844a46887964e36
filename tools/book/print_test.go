//go:build slow

package main

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/site/weave"
)

// cutOff lists what would run off the edge of a sheet, and any figure that is missing or cannot be whole on one.
const cutOff = `(() => {
	const edge = document.documentElement.clientWidth + 1, tell = (e) => e.closest("section").id + ": " + (e.alt ?? e.textContent).slice(0, 60);
	return [
		...[...document.querySelectorAll("section :is(.line, table, p, li, figure)")].filter((e) => e.getBoundingClientRect().left + e.scrollWidth > edge),
		...[...document.images].filter((e) => !e.naturalWidth || e.closest("figure")?.offsetHeight > innerHeight),
	].map(tell).join("\n");
})()`

func TestEachChapterFitsItsPaper(t *testing.T) {
	p, chapters := startBrowser(t).newTab(t), 0
	// Inside the margins, A4 is the narrower and Letter the shorter.
	p.do(chromedp.EmulateViewport(642, 912))
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	require.NoError(t, err)
	for place := range builtSite(t) {
		if weave.IsPrint(place) {
			chapters++
			p.visit(place)
			p.waitFor(`document.readyState == "complete" && document.fonts.status == "loaded"`)
			assert.Empty(t, p.eval(cutOff), place)
			assert.Contains(t, string(builtSite(t)[strings.Replace(place, "print", "index", 1)]), `href="print.html"`)
		}
	}
	assert.GreaterOrEqual(t, chapters, 7)
	p.eval(element(".line") + `.textContent = "word ".repeat(99)`)
	assert.Empty(t, p.eval(cutOff))
	p.eval(element(".line") + `.style.whiteSpace = "pre"`)
	assert.Contains(t, p.eval(cutOff), "word word", "the check can fail")
}
