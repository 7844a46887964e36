//go:build slow

package main

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

// misfits is a function of a machine's element. It lists what is out of the window, or under something else, or too small to read.
const misfits = `(machine => {
	const faults = [], name = e => e.querySelector("h2")?.firstChild.textContent ?? (e.id || e.name || e.className);
	const panels = [...machine.querySelectorAll(".panel, .editor")].filter(e => e.checkVisibility());
	for (const e of [...machine.querySelectorAll("#back, #step, #run, #caption, [name=back], [name=step], .sentence"), ...panels]) {
		const r = e.getBoundingClientRect(), corners = [[r.left + 6, r.top + 6], [r.right - 6, r.bottom - 6]];
		if (!corners.every(at => e.contains(document.elementFromPoint(...at)))) faults.push(name(e) + " is not in view");
	}
	for (const e of panels) {
		const body = e.querySelector(".body, .page, pre, .causes");
		if (body.clientHeight < Math.min(body.scrollHeight, 36)) faults.push(name(e) + " is " + body.clientHeight + " px high");
	}
	return faults.join("; ");
})`

// cutShort lists the open panels that scroll, although they hold a drawing or are meant to show all that they hold.
const cutShort = `(machine => [...machine.querySelectorAll(".panel:is(:not(.grows), :has(.paths, .graph)):not([hidden]) > .body")]
	.filter(body => body.scrollHeight > body.clientHeight + 2).map(body => body.ariaLabel).join())`

const (
	bench       = `(document.getElementById("bench"))`
	pageScrolls = `document.documentElement.scrollHeight > innerHeight || document.documentElement.scrollWidth > innerWidth`
	openTitles  = `[...document.querySelectorAll("#switches [aria-pressed=true]")].map(b => b.value).sort().join()`
)

func projector() chromedp.Action[chromedp.Void] { return chromedp.EmulateViewport(1280, 720) }

// settle waits for the panels to follow a change of size.
func (p tab) settle() {
	p.t.Helper()
	p.eval(`window.settled = false, requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(() => window.settled = true)))`)
	p.waitFor("window.settled")
}

func (p tab) assertFits(what string) {
	p.t.Helper()
	p.settle()
	assert.Equal(p.t, "false", p.eval(pageScrolls), "%s: the page scrolls", what)
	assert.Empty(p.t, p.eval(misfits+bench), what)
}

// openPanel opens one of a workbench's, if it is closed.
func (p tab) openPanel(title string) {
	p.t.Helper()
	p.eval(element(`#switches [value="`+title+`"][aria-pressed=false]`) + "?.click()")
	p.waitFor(element(`#switches [value="` + title + `"][aria-pressed=true]`))
}

func TestOneScreen(t *testing.T) {
	b := startBrowser(t)
	for _, w := range spec.Workbenches() {
		t.Run(w.Name, func(t *testing.T) {
			p := b.newTab(t)
			workbenchFits(t, p, w)
			workbenchOnAPhone(t, p, w)
		})
	}
	t.Run("opening, closing and enlarging", func(t *testing.T) { choosingPanels(t, b.newTab(t)) })
	t.Run("machines in the text", func(t *testing.T) { insetsFit(t, b.newTab(t)) })
	t.Run("a figure on a phone", func(t *testing.T) { wideFigure(t, b.newTab(t)) })
}

func workbenchFits(t *testing.T, p tab, w spec.Workbench) {
	p.do(projector())
	p.visit("bench/" + w.Name + ".html")
	p.waitForStep(0)
	for i, e := range examplesOf(t, w.Name)[:len(w.Examples)] {
		p.eval(element("#bench") + `.dataset.state = ""`)
		p.fill("#examples", e.ID)
		p.waitForStep(0)
		last := min(lastFrame(e.Setup).Step, 3000)
		for _, step := range []int64{0, last / 3, last * 2 / 3, last} {
			p.goTo(step)
			what := fmt.Sprintf("%s, at step %d", e.Title, step)
			p.assertFits(what)
			assert.Contains(t, p.eval(openTitles), "Source", what)
			assert.Equal(t, "true", p.eval(`[...document.querySelectorAll(":is(#picture, #annex) .panel")].some(panel => !panel.hidden)`), "%s: no picture", what)
			if i == 0 {
				assert.Empty(t, p.eval(cutShort+bench), what)
			}
		}
	}
	for _, size := range [][2]int64{{1920, 1080}, {1024, 768}} {
		p.do(chromedp.EmulateViewport(size[0], size[1]))
		p.assertFits(fmt.Sprint(size))
	}
}

func workbenchOnAPhone(t *testing.T, p tab, w spec.Workbench) {
	p.do(chromedp.EmulateViewport(390, 740))
	p.openExample(t, w.Name, w.Examples[0].Title, "1")
	assert.Equal(t, "true", p.eval(element(".editor")+".getBoundingClientRect().top < 320"), "the source is near the top")
	for _, y := range []int{0, 300, 9999} {
		p.eval(fmt.Sprintf("scrollTo(0, %d)", y))
		assert.NotRegexp(t, `\b(back|step|run|caption) is`, p.eval(misfits+bench), "scrolled to %d", y)
	}
	assert.Equal(t, "true", p.eval("document.documentElement.scrollWidth <= 390"))
}

func choosingPanels(t *testing.T, p tab) {
	p.do(projector())
	p.openExample(t, "algol", "A sum of squares", "300")
	before := p.eval(openTitles)
	assert.Subset(t, strings.Split(before, ","), []string{"Source", "Formula", "Stacks", "Data paths"})

	p.click(`[aria-label="Enlarge: Stacks"]`)
	p.assertFits("enlarged")
	assert.Equal(t, "Stacks", p.eval(openTitles))
	assert.Equal(t, "true", p.eval(element(panel("Stacks"))+".getBoundingClientRect().width > 1200"))
	p.do(chromedp.KeyEvent(kb.Escape))
	assert.Equal(t, before, p.eval(openTitles))

	p.click(`[aria-label="Close: Data paths"]`)
	p.click("#step")
	p.waitForStep(301)
	assert.Equal(t, strings.Replace(before, "Data paths,", "", 1), p.eval(openTitles))
	p.openPanel("Data memory")
	p.assertFits("with another panel")

	const settingsShown = `[...document.querySelectorAll("#settings label")].filter(label => label.checkVisibility()).length`
	assert.Equal(t, "0", p.eval(settingsShown))
	p.click("#more")
	assert.NotEqual(t, "0", p.eval(settingsShown))

	p.fill("[name=max-steps]", "many")
	p.waitFor(element(".problems li"))
	assert.Equal(t, "true", p.eval(element("[name=max-steps]")+".checkVisibility()"), "with no picture to draw, the settings are still there to be mended")
	p.fill("[name=max-steps]", "")
	p.waitFor(atRest + " && !" + element(".problems li"))

	p.click(`[aria-label="Close: Source"]`)
	p.fill("textarea", "begin a := end")
	p.waitFor(element(".problems li") + "?.checkVisibility()") // a closed file is opened to show its fault

	p.eval(element("#floor") + `.style.translate = "0 600px"`)
	assert.Contains(t, p.eval(misfits+bench), "is not in view", "the measure can fail")
}

func insetsFit(t *testing.T, p tab) {
	site := builtSite(t)
	p.do(projector())
	machines := 0
	for _, page := range slices.Sorted(maps.Keys(site)) {
		if !strings.HasSuffix(page, ".html") {
			continue
		}
		for i := range bytes.Count(site[page], []byte(`<div class="inset `)) {
			if machines++; i == 0 {
				p.visit(page)
			}
			inset := fmt.Sprintf(`(document.querySelectorAll(".inset")[%d])`, i)
			for _, steps := range []int{0, 12} {
				p.waitFor(insetsAtRest)
				p.eval(fmt.Sprintf(`Array.from({length: %d}, () => %s.querySelector("[name=step]").click())`, steps, inset))
				p.waitFor(insetsAtRest)
				p.eval(inset + `.scrollIntoView({block: "end"})`)
				assert.Empty(t, p.eval(misfits+inset), "%s, machine %d, after %d steps", page, i+1, steps)
				assert.Empty(t, p.eval(cutShort+inset), "%s, machine %d, after %d steps", page, i+1, steps)
			}
		}
	}
	require.Greater(t, machines, 40)

	// On a phone, the buttons are in view beside each of the panels.
	p.do(chromedp.EmulateViewport(390, 740))
	p.visit("papers/algol/19-microprogram.html")
	p.waitFor(insetsAtRest)
	for _, part := range []string{"Micro-order", "Identifier memory"} {
		p.eval(element(".inset "+panel(part)) + `.scrollIntoView({block: "center"})`)
		assert.NotRegexp(t, `\b(back|step|sentence|`+part+`) is`, p.eval(misfits+"("+element(".inset")+")"))
	}
}

func wideFigure(t *testing.T, p tab) {
	const sign = `getComputedStyle(document.querySelector("figcaption"), "::before").content.includes("Scroll sideways")`
	p.do(chromedp.EmulateViewport(390, 740))
	p.visit("papers/col/02-pushdown.html")
	p.waitFor(element("figure > .more-right:not(.more-left)") + " && " + sign)
	p.eval(element("figure > .scroll") + ".scrollLeft = 9999")
	p.waitFor(element("figure > .more-left:not(.more-right)"))
	p.do(projector())
	p.waitFor("!" + sign)
}
