//go:build slow

package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/experiments"
	"saigen/impl/experiments/direct"
	"saigen/papers"
	"saigen/tools/internal/shared/spec"
)

const (
	raced   = `document.querySelector(".compare")?.dataset.state == "paused"`
	refused = `document.querySelector(".compare").dataset.state == "refused"`
)

func TestOneProgramOnTwoMachines(t *testing.T) {
	b := startBrowser(t)
	t.Run("the experiment's figures", func(t *testing.T) { raceFigures(t, openRace(b.newTab(t), "papers/introduction.html")) })
	t.Run("the line in hand", func(t *testing.T) { raceLines(t, openRace(b.newTab(t), "papers/course.html")) })
	t.Run("editing", func(t *testing.T) { raceEditing(t, openRace(b.newTab(t), "bench/index.html")) })
}

// openRace follows a page's link to the race.
func openRace(p tab, from string) tab {
	p.do(projector())
	p.visit(from)
	p.eval(element(`a[href$="compare.html"]`) + ".click()")
	p.waitFor(raced + " && " + element("#curve svg"))
	return p
}

func (p tab) costOf(jobs ...string) (sum float64) {
	for _, job := range jobs {
		cost, err := strconv.Atoi(strings.ReplaceAll(p.text(`[data-job="`+job+`"]`), ",", ""))
		require.NoError(p.t, err)
		sum += float64(cost)
	}
	return sum
}

func (p tab) setRounds(rounds string) {
	p.fill("#rounds", rounds)
	p.waitFor(raced)
}

func raceFigures(t *testing.T, p tab) {
	report, err := direct.Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	table := func(title string) *experiments.Table {
		i := slices.IndexFunc(report.Tables, func(table *experiments.Table) bool { return strings.HasPrefix(table.Title, title) })
		require.NotEqual(t, -1, i, title)
		return report.Tables[i]
	}
	loop := table("Accesses in all")
	for i, row := range loop.Rows[:3] {
		p.setRounds(row.Label)
		assert.Equal(t, loop.Column("compiled")[i], p.costOf("compile", "object"), "%s rounds", row.Label)
		assert.Equal(t, loop.Column("direct")[i], p.costOf("transform", "execute", "search"), "%s rounds", row.Label)
		assert.Equal(t, loop.Column("direct, search free")[i], p.costOf("transform", "execute"), "%s rounds", row.Label)
	}
	level := int(table("Rounds at which").Column("as built")[0])
	assert.Equal(t, strconv.Itoa(level), p.text("#curve text.level"))
	for rounds := max(level-1, 1); rounds <= level; rounds++ {
		p.setRounds(strconv.Itoa(rounds))
		assert.Equal(t, rounds < level, strings.HasPrefix(p.text("#verdict"), "Direct execution wins"), "%d rounds", rounds)
	}
}

func raceLines(t *testing.T, p tab) {
	race, err := direct.Watch(t.Context(), "p", direct.Loop(0), 5)
	require.NoError(t, err)
	for id, lane := range map[string][]direct.Stretch{"#compiled": race.Compiled, "#direct": race.Direct} {
		i := slices.IndexFunc(lane, func(s direct.Stretch) bool { return s.Line == 4 && (s.Job == "object" || s.Job == "search") })
		p.fill("#slider", fmt.Sprint(lane[i].End-1))
		assert.Equal(t, "  sum := sum + i * i;", p.text(id+" .now code"))
		assert.Contains(t, p.text(id+" .doing"), map[string]string{"#compiled": "code made from line 4", "#direct": "for “sum”"}[id])
	}
	const fits = `[document.documentElement, ...document.querySelectorAll(".compare .body")].every(e => e.scrollHeight <= e.clientHeight && e.scrollWidth <= e.clientWidth)`
	assert.Equal(t, "true", p.eval(fits), "nothing scrolls at 1280 by 720")

	p.click("#reset")
	p.do(chromedp.KeyEvent(kb.PageDown))
	p.waitFor(element("#slider") + ".value > 0")
	p.do(chromedp.KeyEvent(kb.PageUp))
	p.waitFor(element("#slider") + ".value == 0")
	p.fill("#speed", "1000")
	p.click("#run")
	p.waitFor(`document.querySelectorAll(".doing.done").length == 2`)
	assert.Contains(t, p.text("#direct .doing"), spec.Grouped(int64(race.Direct[len(race.Direct)-1].End)))

	p.do(chromedp.EmulateViewport(390, 800))
	p.settle()
	assert.Equal(t, "true", p.eval("document.documentElement.scrollWidth <= 390"))
}

func raceEditing(t *testing.T, p tab) {
	for source, want := range map[string]string{
		"begin integer a;\na := b end": "Line 2: COL says: b is not declared",
		"begin L: goto L end":          "too long to watch",
		"begin real x; x := 7 / 2 end": "when compiled, but 3.5 on the ALGOL machine",
	} {
		p.fill("textarea", source)
		p.waitFor(refused)
		assert.Contains(t, p.text(".problems"), want)
		assert.Empty(t, p.text("#bars"), "no figures are left standing")
	}
	const own = "begin integer n;\nL: n := n + 1;\nif n < ROUNDS then goto L end"
	p.fill("textarea", own)
	p.waitFor(raced + " && " + element("#curve svg"))
	p.setRounds("9")
	race, err := direct.Watch(t.Context(), "p", own, 9)
	require.NoError(t, err)
	assert.Equal(t, race.Costs["search"], p.costOf("search"))

	p.waitFor(`location.hash.endsWith("rounds=9")`)
	link := p.eval("location.hash")
	p.visit("index.html")
	p.visit("bench/compare.html" + link)
	p.waitFor(raced)
	assert.Equal(t, own, p.eval(element("textarea")+".value"))
	assert.Equal(t, race.Costs["search"], p.costOf("search"))

	for i := 1; i < 6; i++ {
		p.fill("#examples", p.eval(fmt.Sprintf("%s.options[%d].value", element("#examples"), i)))
		p.waitFor(raced + " || " + refused)
		assert.Empty(t, p.text(".problems"), "example %d", i)
	}
}
