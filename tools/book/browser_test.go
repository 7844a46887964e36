//go:build slow

package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

func TestInABrowser(t *testing.T) {
	b := startBrowser(t)
	t.Run("reading", func(t *testing.T) {
		reading(t, b.newTab(t))
		assert.False(t, b.hasFetched(wasmFile), "a reader does not fetch the machines")
	})
	t.Run("the home page", func(t *testing.T) {
		homePage(t, b.newTab(t))
		assert.False(t, b.hasFetched(wasmFile), "its machine is a film")
	})
	t.Run("machines in the text", func(t *testing.T) { insets(t, b) })
	t.Run("causes", func(t *testing.T) { causes(t, b.newTab(t)) })
	t.Run("registers", func(t *testing.T) { registerTips(t, b.newTab(t)) })
	t.Run("without scripts", func(t *testing.T) { withoutScripts(t, b.newTab(t)) })
	t.Run("on a phone", func(t *testing.T) { onAPhone(t, b.newTab(t)) })
	for _, w := range spec.Workbenches() {
		t.Run(w.Name, func(t *testing.T) {
			p := b.newTab(t)
			p.visit("bench/" + w.Name + ".html")
			p.waitForStep(0)
			stepping(t, p)
			workedExamples(t, p, w)
			if runaways[w.Name] != "" {
				runaway(t, p, w.Name)
			}
		})
	}
	t.Run("editing and sharing", func(t *testing.T) { editing(t, b.newTab(t)) })
	t.Run("released links", func(t *testing.T) { releasedLinks(t, b.newTab(t)) })
	t.Run("moved pages", func(t *testing.T) { movedPages(t, b.newTab(t)) })
	t.Run("ALGOL's data paths", func(t *testing.T) { dataPaths(t, b.newTab(t)) })
	t.Run("Turing pictures", func(t *testing.T) { turingPictures(t, b.newTab(t)) })
	t.Run("accessibility", func(t *testing.T) { accessibility(t, b) })
	t.Run("APL's keyboard", func(t *testing.T) { keyboard(t, b.newTab(t)) })
}

func reading(t *testing.T, p tab) {
	p.visit("")
	p.do(chromedp.KeyEvent("/"))
	p.waitFor(`document.activeElement.id == "Search"`)
	p.fill("#Search", "turing.NewMachine")
	p.waitFor(element("#Results code") + `?.textContent == "turing.NewMachine"`)
	p.do(chromedp.KeyEvent(kb.Enter))
	p.waitFor(element(":target") + `?.textContent.startsWith("func NewMachine") && document.readyState == "complete"`)

	next := p.eval(element("a[rel=next]") + ".href")
	p.do(chromedp.KeyEvent("]"))
	p.waitFor("location.href == " + quoted(next) + ` && document.readyState == "complete"`)

	const background = "getComputedStyle(document.body).backgroundColor"
	light := p.eval(background)
	p.click("#Theme")
	p.visit("ledger.html#turing-module-a")
	assert.NotEqual(t, light, p.eval(background), "the choice of theme is kept")
	p.waitFor(element("details[open] > #turing-module-a .pair"))
	assert.Contains(t, p.text("main p"), "all held")
}

func withoutScripts(t *testing.T, p tab) {
	_, err := chromedp.Call(p.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	require.NoError(t, err)
	p.visit("papers/turing/index.html")
	seen := p.eval("document.body.innerText")
	assert.Contains(t, seen, "Miyashita")
	assert.NotContains(t, seen, "Step through it")
	p.visit("papers/col/06-parser.html")
	assert.Contains(t, p.eval("document.body.innerText"), "STP 6|3 2 -1", "a live fence is a transcript")
	assert.NotContains(t, p.eval("document.body.innerText"), "Step →")
	p.visit("bench/turing.html")
	assert.Contains(t, p.eval("document.body.innerText"), "needs JavaScript")
}

func onAPhone(t *testing.T, p tab) {
	p.do(chromedp.EmulateViewport(360, 740))
	for _, page := range []string{"index.html", "papers/apl/reference.html", "papers/col/index.html", "impl/turing/rules.go.html", "ledger.html", "bench/algol.html#step=300"} {
		p.visit(page)
		if strings.HasPrefix(page, "bench/") {
			p.waitFor(element("#picture .panel"))
		}
		assert.Equal(t, "true", p.eval("document.documentElement.scrollWidth <= 360"), "%s is wider than the screen", page)
	}
}

const (
	atRest  = `["paused", "ended"].includes(document.getElementById("bench")?.dataset.state)`
	atEnd   = `document.getElementById("bench").dataset.state == "ended"`
	counter = `Number(document.getElementById("position").value)`
)

func (p tab) waitForStep(step int) {
	p.t.Helper()
	p.waitFor(fmt.Sprintf("%s && %s == %d", atRest, counter, step))
}

// finish runs to the end, and returns what was printed.
func (p tab) finish() string {
	p.t.Helper()
	p.eval(element("#finish") + ".click()")
	p.waitFor(atEnd)
	return p.text("#output")
}

func stepping(t *testing.T, p tab) {
	picture := func() string {
		return p.eval(`[...document.querySelectorAll("#floor .body")].map(body => body.textContent)`) + p.text("#caption") + p.text("#clock")
	}
	film := []string{picture()}
	for step := 1; step <= 3; step++ {
		p.click("#step")
		p.waitForStep(step)
		film = append(film, picture())
		assert.NotEqual(t, film[step-1], film[step])
	}
	p.click("#back")
	p.waitForStep(2)
	assert.Equal(t, film[2], picture())
	p.do(chromedp.KeyEvent(kb.ArrowLeft))
	p.waitForStep(1)
	assert.Equal(t, film[1], picture())

	p.click("#leap")
	p.waitFor(atRest + " && " + counter + " > 1")
	p.fill("#speed", "10000")
	p.click("#run")
	p.waitFor(atEnd)
	p.click("#reset")
	p.waitForStep(0)
	assert.Equal(t, film[0], picture())
}

// printed names, for each of the papers' worked examples, the files of golden/ whose lines it must print.
// Those in which the ledger finds an erratum are left out.
var printed = map[string][]string{
	"The paper’s Example 1":                   {"col/printed/example1.code"},
	"Example 1, listing its M-structure":      {"col/printed/example1.structure"},
	"The paper’s Figure 10: balanced strings": {"snobol/printed/fig10-balanced"},
	"Program A: Tokyo to Manila":              {"snobol/printed/paths"},
	"The paper’s module a, as tokens":         {"turing/printed/a.tokens"},
	"The paper’s module a, compressed":        {"turing/printed/a.compressed"},
}

// workedExamples runs each of a workbench's own examples, and draws steps from all along it.
func workedExamples(t *testing.T, p tab, w spec.Workbench) {
	for _, e := range examplesOf(t, w.Name)[:len(w.Examples)] {
		want := lastFrame(e.Setup)
		if !want.Ended {
			continue
		}
		p.eval(element("#bench") + `.dataset.state = ""`)
		p.fill("#examples", e.ID)
		p.waitForStep(0)
		for _, step := range []int64{want.Step / 3, want.Step * 2 / 3} {
			p.fill("#position", strconv.FormatInt(step, 10))
			p.waitForStep(int(step))
		}
		output := p.finish()
		assert.Equal(t, want.Output, output, e.Title)
		assert.Equal(t, strconv.FormatInt(want.Step, 10), p.eval(counter), e.Title)
		if want.Clock != "" {
			assert.Equal(t, want.Clock, p.text("#clock"), e.Title)
		}
		for _, name := range printed[e.Title] {
			page, err := os.ReadFile("../../golden/" + name)
			require.NoError(t, err)
			assert.Subset(t, strings.Split(output, "\n"), strings.Split(string(page), "\n"), name)
		}
	}
}

func TestWorkedExamplesAreOffered(t *testing.T) {
	var titles []string
	for _, w := range spec.Workbenches() {
		for _, e := range w.Examples {
			titles = append(titles, e.Title)
		}
	}
	for title := range printed {
		assert.Contains(t, titles, title)
	}
}

var runaways = map[string]string{
	"col":    "begin L: go to L end",
	"algol":  "begin L: goto L end",
	"snobol": "L, SYSLPT \"AGAIN\" /(L)\n   END\n",
	"apl":    "∇F\n→1\n∇\nF\n",
	"turing": "#symbol 0 1\nmain { while { 1; e; } }\n",
}

func runaway(t *testing.T, p tab, name string) {
	for _, e := range examplesOf(t, name) {
		if e.Setup.Settings["compile-only"] == "" {
			p.eval(element("#bench") + `.dataset.state = ""`)
			p.eval("location.hash = " + quoted("example="+e.ID+"&step=1"))
			break
		}
	}
	p.waitForStep(1)
	p.fill("[name=max-steps]", "1000000000000")
	p.fill("textarea", runaways[name])
	p.click("#finish")
	p.waitFor(counter + " > 2000")
	require.Equal(t, "Stop", p.text("#run"))
	p.click("#run")
	p.waitFor(atRest)
	stoppedAt, err := strconv.Atoi(p.eval(counter))
	require.NoError(t, err)
	p.click("#back")
	p.waitForStep(stoppedAt - 1)
}

func editing(t *testing.T, p tab) {
	p.visit("papers/turing/index.html")
	p.click("a.try")
	p.waitForStep(0)
	assert.Contains(t, p.finish(), "tape:  111111\n", "two times three, from the chapter's first run")

	p.fill("textarea", "#symbol 1 x\nmain {\n  r; <b>\n}\n")
	p.waitFor(element(".backdrop .wrong"))
	assert.Contains(t, p.text(".backdrop > .wrong:nth-child(3)"), "r; <b>")
	assert.Contains(t, p.text(".problems"), "Line 3: ")

	const mine = "#symbol 1 x\n/* 再現 */ main { x; r; x; r; x; }\n"
	p.fill("textarea", mine)
	p.fill("#position", "3")
	p.waitForStep(3)
	tape := p.text(".tape")
	p.click("#share")
	p.waitFor("!" + element("#link") + ".hidden")
	link := p.eval(element("#link") + ".value")
	p.visit("index.html")
	p.do(chromedp.Navigate(link))
	p.waitForStep(3)
	assert.Equal(t, mine, p.eval(element("textarea")+".value"))
	assert.Equal(t, tape, p.text(".tape"))

	p.eval(`location.hash = "setup=nonsense"`)
	p.waitFor(element("#caption") + `.textContent.includes("damaged")`)
}

func keyboard(t *testing.T, p tab) {
	p.visit("bench/apl.html")
	p.waitForStep(0)
	p.click("#entry input")
	p.do(chromedp.KeyEvent("+/`i4"))
	p.click(`#keyboard [value="×"]`)
	p.do(chromedp.KeyEvent("1" + kb.Enter))
	p.waitFor(atEnd)
	assert.Contains(t, p.text("#output"), "+/⍳4×1\n10\n")

	p.fill("#entry input", "'<i>x</i>'")
	p.click("#enter")
	p.waitFor(element("#output") + `.textContent.includes("\n<i>x</i>\n")`)
}
