//go:build slow

package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"saigen/tools/internal/site/weave"
)

// graphFaults has the browser measure the drawing: no edge may enter a state, and no label may touch a state or another label.
const graphFaults = `(() => {
	const all = selector => [...document.querySelectorAll("svg.graph " + selector)], faults = new Set();
	const states = all("g").map(g => ({name: g.dataset.label, x: g.transform.baseVal[0].matrix.e, y: g.transform.baseVal[0].matrix.f, r: g.querySelector("circle").r.baseVal.value}));
	for (const edge of all(".edge")) {
		for (let along = 0; along < edge.getTotalLength(); along += 3) {
			const {x, y} = edge.getPointAtLength(along);
			for (const s of states) if (Math.hypot(s.x - x, s.y - y) < s.r - 1) faults.add("an edge crosses " + s.name);
		}
	}
	const labels = all(".on").map(text => (({x, y, width, height}) => ({words: text.textContent, left: x, right: x + width, top: y + 2, bottom: y + height - 2}))(text.getBBox()));
	for (const a of labels) {
		for (const s of states) if (Math.hypot(Math.max(a.left - s.x, s.x - a.right, 0), Math.max(a.top - s.y, s.y - a.bottom, 0)) < s.r) faults.add(a.words + " is on " + s.name);
		for (const b of labels) if (a != b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) faults.add(a.words + " is on " + b.words);
	}
	return [...faults].join("; ");
})()`

func TestGraphsAndMenus(t *testing.T) {
	b := startBrowser(t)
	t.Run("every graph is clear", func(t *testing.T) { clearGraphs(t, b.newTab(t)) })
	t.Run("an unlisted example opens", func(t *testing.T) { unlistedExample(t, b.newTab(t)) })
}

func clearGraphs(t *testing.T, p tab) {
	p.do(projector())
	p.openExample(t, "turing", "Is it a palindrome?", "9")
	p.settle()
	assert.Equal(t, "true", p.eval("17 * "+element("svg.graph")+".getScreenCTM().a >= 15"), "on a projector its labels are at least 15 px")
	p.eval(element("svg.graph .edge") + `.setAttribute("d", "M-99 0H999")`)
	assert.Contains(t, p.eval(graphFaults), "an edge crosses", "the check can fail")

	for _, width := range []int64{1280, 390} {
		p.do(chromedp.EmulateViewport(width, 720))
		for _, e := range examplesOf(t, "turing") {
			if e.Unlisted || e.Setup.Settings["narrate"] != "" || e.Setup.Settings["compile-only"] != "" {
				continue
			}
			if first := framesOf(e.Setup, 1)[0]; first.Ended && len(first.Problems) > 0 {
				continue // it shows a compiler's message, and has no table to draw
			}
			p.eval(element("#bench") + `.dataset.state = "", location.hash = ` + quoted("example="+e.ID))
			p.waitFor(atRest + " && " + element("svg.graph"))
			assert.Empty(t, p.eval(graphFaults), "%s, at %d px", e.Title, width)
		}
	}

	p.fill("textarea", "#symbol 1\nmain {\n"+strings.Repeat("r; if (1) e;\n", 50)+"}\n")
	p.waitFor(atRest + " && " + element("svg.graph") + `.textContent.includes("row ")`)
	assert.Empty(t, p.eval(graphFaults), "a page of a long table")
}

func unlistedExample(t *testing.T, p tab) {
	examples := examplesOf(t, "snobol")
	e := examples[slices.IndexFunc(examples, func(e weave.Example) bool { return e.Unlisted })]
	p.openExample(t, "snobol", e.Title, "1")
	assert.Equal(t, e.Title, p.text("#examples option:checked"))
	listed := slices.DeleteFunc(examples, func(e weave.Example) bool { return e.Unlisted })
	assert.Equal(t, fmt.Sprint(len(listed)), p.eval(`new Set([...document.querySelectorAll("#examples optgroup option")].map(o => o.text)).size`))
}
