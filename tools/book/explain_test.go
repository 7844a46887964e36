//go:build slow

package main

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const insetsAtRest = `[...document.querySelectorAll(".inset")].every(box => box.dataset.state == "ready")`

// insets must run before anything has fetched the machines.
func insets(t *testing.T, b *browser) {
	site, p := builtSite(t), b.newTab(t)
	pages := slices.DeleteFunc(slices.Sorted(maps.Keys(site)), func(name string) bool {
		return !strings.HasSuffix(name, ".html") || !bytes.Contains(site[name], []byte(`<div class="inset `))
	})
	require.Contains(t, pages, "papers/col/06-parser.html")
	p.do(chromedp.EmulateViewport(360, 740))
	for _, page := range pages {
		p.visit(page)
		p.waitFor(insetsAtRest)
		assert.Empty(t, p.eval(`[...document.querySelectorAll(".inset")].filter(box => !box.querySelector(".panel:not([hidden])"))
			.map(box => JSON.parse(box.dataset.inset).Parts)`), "%s draws none of these parts at first", page)
		assert.Equal(t, "true", p.eval("document.documentElement.scrollWidth <= 360"), "%s is wider than the screen", page)
	}
	assert.False(t, b.hasFetched(wasmFile), "a machine in a page is drawn before the machines are fetched")

	press := func(name string, times int) {
		p.eval(fmt.Sprintf(`Array.from({length: %d}, () => %s.click())`, times, element(".inset [name="+name+"]")))
		p.waitFor(insetsAtRest)
	}
	p.visit("papers/col/06-parser.html")
	p.waitFor(insetsAtRest)
	first := p.text(".inset .panels")
	press("step", 2)
	assert.Equal(t, "Row AS+2 calls EXP to see if an expression comes next, saving its place in case not.", p.text(".inset .sentence"))
	assert.NotEqual(t, first, p.text(".inset .panels"))
	press("back", 5)
	assert.Equal(t, first, p.text(".inset .panels"))
	press("play", 1)
	p.waitFor(`parseInt(` + element(".inset .count") + `.textContent) >= 2`)
	press("step", 100)
	assert.Equal(t, "27 of 27", p.text(".inset .count"))
	last := p.text(".inset .sentence")
	p.eval(element(".inset .controls a") + ".click()")
	p.waitFor(atRest)
	assert.Equal(t, last, p.text("#caption"), "the workbench opens at the same step")

	p.visit("papers/apl/07-chain.html")
	p.waitFor(insetsAtRest)
	press("step", 12)
	assert.Contains(t, p.text(".inset .sentence"), "The collector has moved 1402 words")
}

func causes(t *testing.T, p tab) {
	goTo := func(step int) {
		p.fill("#position", fmt.Sprint(step))
		p.waitForStep(step)
	}
	lit := func() string {
		return p.eval(`[...document.querySelectorAll("#causes .now")].map(line => line.textContent.trim().replace(/\s+/g, " ")).join(" ‖ ")`)
	}
	p.visit("bench/col.html")
	p.waitForStep(0)
	goTo(34)
	assert.Equal(t, "| CALL(EXP) | [Right], /TR | ER., [Z], → T.A ‖ func (c *compilation) call(unit word) {", lit())
	assert.Equal(t, "Paper §2, §3.4", p.text("#causes .cause a + a"))
	assert.Equal(t, p.base+"papers/col/index.html#beside-the-paper", p.eval(element("#causes .cause a + a")+".href"))

	// A line that is added above moves no link, and one that is changed is the reader's own.
	const description = "#editors > :last-child textarea"
	link := p.eval(element("#causes a") + ".href")
	p.fill(description, "# mine\n"+strings.Replace(p.eval(element(description)+".value"), "[I] a, TR ", "[I], a, TR", 1))
	p.waitForStep(0)
	goTo(34)
	assert.Equal(t, link, p.eval(element("#causes a")+".href"))
	goTo(36)
	assert.Contains(t, p.text("#causes .cause p"), "Your own line")
	assert.Contains(t, lit(), "[I], a, TR")

	p.do(chromedp.Navigate(link))
	assert.Contains(t, p.text(":target"), "[Right], /TR")

	p.visit("bench/apl.html")
	p.waitForStep(0)
	goTo(2)
	assert.Equal(t, `← - assign - assign - - ‖ case "assign":`, lit())
	assert.Equal(t, "S,d1", p.text("#causes .headings mark"))
	assert.Equal(t, "← - ", p.eval(element("#causes .now")+`.innerHTML.split("<mark>")[0].replace(/<[^>]*>/g, "").replace(/\s+/g, " ")`))
}

func registerTips(t *testing.T, p tab) {
	_, err := chromedp.Call(p.ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	require.NoError(t, err)
	tip := `document.querySelector(".tip:not([hidden])")`
	p.visit("bench/col.html")
	p.waitForStep(0)
	p.fill("#position", "70")
	p.waitForStep(70)
	assert.Equal(t, "0", p.eval(`document.querySelectorAll("#picture .register:not([aria-description])").length`))
	p.click(`[data-register="R"]`)
	p.waitFor(tip + `?.textContent.includes("The cell of the M-structure that is being read")`)
	p.eval(element(`[data-register="STP"]`) + ".focus()")
	p.waitFor(tip + `?.textContent.includes("row of the syntax table")`)
	p.do(chromedp.KeyEvent(kb.ArrowRight))
	p.waitForStep(71)
	assert.Equal(t, "STP", p.eval("document.activeElement.dataset.register"), "a step leaves the focus where it was")
	p.do(chromedp.KeyEvent(kb.Escape))
	p.waitFor("!" + tip)
}
