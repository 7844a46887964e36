//go:build slow

package main

import (
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func homePage(t *testing.T, p tab) {
	const count = `parseInt(document.querySelector(".inset .count").textContent)`
	p.visit("")
	p.waitFor(count + " >= 2") // by itself
	p.click(".inset [name=reset]")
	p.waitFor(count + " == 0")
	for p.eval(element(".inset [name=step]")+".ariaDisabled") != "true" {
		next := p.eval(count + " + 1")
		p.eval(element(".inset [name=step]") + ".click()")
		p.waitFor(count + " == " + next)
	}
	assert.Contains(t, p.eval(`[...document.querySelectorAll(".inset .tape span")].map(s => s.textContent || "_").join("")`), "_11111_", "three and two")

	assert.Equal(t, "4", p.eval(`document.querySelectorAll(".example:has(.held):has(.pair td)").length`))
	page, err := os.ReadFile("../../golden/col/printed/example1.code")
	require.NoError(t, err)
	for line := range strings.Lines(string(page)) {
		assert.Contains(t, p.text(".example"), strings.Repeat(strings.TrimSpace(line), 2), "the paper's beside ours")
	}

	// With none of its named faces, prose must still be proportional.
	for _, stack := range []string{"--serif", "--sans"} {
		assert.Equal(t, "true", p.eval(`(pen => {
			const faces = getComputedStyle(document.body).getPropertyValue("`+stack+`").split(",");
			pen.font = "16px " + faces.filter((face, i) => face.includes("Book ") || i == faces.length - 1);
			return pen.measureText("iii").width < pen.measureText("mmm").width;
		})(document.createElement("canvas").getContext("2d"))`), stack)
	}

	_, err = chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}},
	})
	require.NoError(t, err)
	p.visit("index.html")
	p.waitFor(element(".inset[data-state=ready]"))
	assert.Equal(t, "Play", p.text(".inset [name=play]"), "it waits for a reader who wants no motion")

	// A name from another package is defined nowhere in the book.
	p.fill("#Search", "strings.CutPrefix")
	p.waitFor(element("#Results span code mark"))
	p.click("#Results a")
	p.waitFor(element("pre :target") + `?.textContent.includes("strings.CutPrefix")`)
}
