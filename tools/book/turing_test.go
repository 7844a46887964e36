//go:build slow

package main

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

// openExample opens a workbench's example by its title, at a step.
func (p tab) openExample(t *testing.T, name, title, step string) {
	for _, e := range examplesOf(t, name) {
		if e.Title == title {
			p.visit("index.html")
			p.visit("bench/" + name + ".html#example=" + e.ID + "&step=" + step)
			p.waitFor(atRest + " && " + counter + " == " + step)
			return
		}
	}
	t.Fatalf("the %s workbench has no example %q", name, title)
}

func panel(title string) string { return `.body[aria-label="` + title + `"]` }

func turingPictures(t *testing.T, p tab) {
	const moduleA = "The paper’s module a, through the compiler and linker"
	p.openExample(t, "turing", moduleA, "76")
	assert.Equal(t, "39", p.eval(`document.querySelectorAll(".tree rect").length`))
	p.openExample(t, "turing", moduleA, "81")
	assert.Equal(t, "pending10", p.text(`.pushdown:has([data-register="pending"])`), "row 0 is pushed again, on top of row 1")
	p.click("#step")
	p.waitForStep(82)
	assert.Equal(t, "3", p.eval(`document.querySelectorAll(".rows mark").length`), "row 2 claims three branches")
	assert.Contains(t, p.finish(), "steps:")

	p.visit("papers/turing/13-link.html")
	p.eval(element(".inset") + ".scrollIntoView()")
	p.waitFor(element(`.inset[data-state="ready"]`))
	p.click(`.inset [name="step"]`)
	p.waitFor(element(`.inset [data-register="entry"]`) + `?.textContent == "entrymain"`)

	for _, stage := range []string{"tree-svg", "graph-svg"} {
		p.openExample(t, "turing", "The paper’s module a, linked with ours", "0")
		p.fill(`[name="show"]`, stage)
		p.waitFor(element(".drawing svg rect"))
		assert.NotContains(t, p.text("#output"), "<svg")
	}

	for title, ending := range map[string]string{"Quintuples, as at morphett.info": "state: halt", "YAML, as at turingmachine.io": "state: accept"} {
		p.openExample(t, "turing", title, "1")
		assert.Contains(t, p.text("#caption"), "under the head")
		assert.Contains(t, p.finish(), ending)
	}

	for _, width := range []int64{1400, 390} {
		p.do(chromedp.EmulateViewport(width, 800))
		p.openExample(t, "turing", "Multiplication", "100")
		assert.Equal(t, "true", p.eval(`(box => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight)(`+element(panel("States"))+`)`),
			"the whole graph is in sight at %d px", width)
	}
}
