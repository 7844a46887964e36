//go:build slow

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestThePDP8InABrowser(t *testing.T) {
	b := startBrowser(t)
	t.Run("switches and lamps", func(t *testing.T) { switchesAndLamps(t, b.newTab(t)) })
	t.Run("the SNOBOL interpreter", func(t *testing.T) { interpreterOnThePanel(t, b.newTab(t)) })
	t.Run("in a page", func(t *testing.T) {
		p := b.newTab(t)
		p.visit("papers/hardware/pdp8/03-fields.html")
		p.waitFor(element(".inset .front"))
		for range 6 {
			p.click(".inset [name=step]")
		}
		p.waitFor(element(".inset .sentence") + `.textContent.includes("stores 6203 in BACK")`)
		assert.Equal(t, "6203", p.text(".inset .operand.altered"))
	})
}

// lamps reads a row of the front panel, as ones and zeros.
func (p tab) lamps(name string) string {
	return p.eval(`[...document.querySelectorAll(` + quoted("[data-register="+name+"] + .lamps > span > *") + `)].map(e => +e.classList.contains("on")).join("")`)
}

func switchesAndLamps(t *testing.T, p tab) {
	p.visit("bench/pdp8.html#example=" + examplesOf(t, "pdp8")[2].ID + "&step=1")
	p.waitForStep(1)
	assert.Equal(t, "101100000000", p.lamps("SR"))
	assert.Equal(t, "101100000000", p.lamps("AC"))
	assert.Contains(t, p.eval(element("[data-register=SR]")+".ariaDescription"), "switch register")

	p.click(`[data-bit="11"]`)
	p.waitForStep(0)
	assert.Equal(t, "5401", p.eval(element("[name=switches]")+".value"))
	assert.Equal(t, "11", p.eval("document.activeElement.dataset.bit"), "the switch keeps the focus")
	p.finish()
	assert.Equal(t, "000000000100", p.lamps("AC"), "four switches are up")
	assert.Equal(t, "0", p.lamps("RUN"))

	p.fill("textarea", "  IAC\n  TAD NOWHERE\n")
	p.waitFor(element(".backdrop > .wrong:nth-child(2)"))
}

func interpreterOnThePanel(t *testing.T, p tab) {
	p.visit("bench/pdp8.html#example=" + examplesOf(t, "pdp8")[6].ID + "&step=500")
	p.waitForStep(500)
	assert.Contains(t, p.eval(element("#causes a")+".href"), "papers/snobol/ours/pal/", "the cause is the interpreter's line")
	p.fill("textarea", "  SYSIN *A* '+' *B*\n  SYSLPT B A\n  END\n")
	p.fill(".editor:nth-child(2) textarea", "ONE+TWO\n")
	assert.Equal(t, "TWOONE\n", p.finish())
}

func TestAMatchInABrowser(t *testing.T) {
	b := startBrowser(t)
	t.Run("the counter", func(t *testing.T) {
		p := b.newTab(t)
		p.visit("papers/snobol/04-match.html")
		p.waitFor(element(".inset .words .at"))
		for range 5 {
			p.click(".inset [name=step]")
		}
		p.waitFor(element(".inset .sentence") + `.textContent.includes("goes up to 2")`)
		assert.Equal(t, "2", p.text(".inset [data-register=counter] span"))
		assert.Equal(t, "111112", p.eval(`[...document.querySelectorAll(".inset .words small")].map(e => e.textContent).join("")`))
	})
	// In the released book this was the ninth step of Fig. 10, and a match was one step.
	t.Run("an old link", func(t *testing.T) {
		p := b.newTab(t)
		p.visit("bench/snobol.html#example=47cf7c09ca9f&step=9")
		p.waitForStep(9)
		assert.Contains(t, p.text("#caption"), "A match is over: “(” is found at 2, the next “)” at 11")
		p.click("#more")
		p.click("[name=inside-matches]")
		p.waitForStep(0)
		p.fill("#position", "10")
		p.waitFor(element(".words .at"))
	})
}
