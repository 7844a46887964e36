//go:build slow

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

func TestMovingInTime(t *testing.T) {
	b := startBrowser(t)
	for _, w := range spec.Workbenches() {
		t.Run(w.Name, func(t *testing.T) {
			p := b.newTab(t)
			p.visit("bench/" + w.Name + ".html")
			p.waitForStep(0)
			frames := framesOf(examplesOf(t, w.Name)[0].Setup, 200)
			sliding(t, p, lastFrame(examplesOf(t, w.Name)[0].Setup))
			breakingOnALine(t, p, frames)
			breakingOnACause(t, p, frames)
		})
	}
	t.Run("in a picture", func(t *testing.T) { breakingInAPicture(t, b.newTab(t)) })
	t.Run("an edit carries breakpoints", func(t *testing.T) { carrying(t, b.newTab(t)) })
	t.Run("an interrupt", func(t *testing.T) { interrupting(t, b.newTab(t)) })
	t.Run("an interrupt within a step", func(t *testing.T) { interruptingAStep(t, b.newTab(t)) })
	t.Run("history", func(t *testing.T) { recalling(t, b.newTab(t)) })
	t.Run("lesson 4", func(t *testing.T) { asInItsDay(t, b.newTab(t)) })
}

func (p tab) step() int {
	p.t.Helper()
	p.waitFor(atRest)
	step, err := strconv.Atoi(p.eval(counter))
	require.NoError(p.t, err)
	return step
}

func (p tab) goTo(step int64) {
	p.t.Helper()
	p.fill("#position", fmt.Sprint(step))
	p.waitForStep(int(step))
}

// clickAt clicks with the mouse, a share of the way along an element's width and a number of pixels more.
func (p tab) clickAt(selector string, share float64, pixels int) {
	p.t.Helper()
	at := result(p, chromedp.Evaluate[[]float64](fmt.Sprintf(`(e => { e.scrollIntoView({block: "center", inline: "start"}); const r = e.getBoundingClientRect();
		return [r.left + r.width*%g + %d, r.top + r.height/2] })(%s)`, share, pixels, element(selector))))
	p.do(chromedp.MouseClickXY(at[0], at[1]))
}

func sliding(t *testing.T, p tab, last spec.Frame) {
	if !last.Ended {
		return
	}
	p.waitFor(element("#length") + ".textContent == " + quoted(spec.Grouped(last.Step)+" steps"))
	p.clickAt("#slider", 0.5, 0)
	p.waitFor(counter + " > 0")
	assert.InDelta(t, last.Step/2, p.step(), float64(last.Step)/50+1)
	p.do(chromedp.KeyEvent(kb.End))
	p.waitFor(atEnd)
	p.click("#back")
	p.waitForStep(int(last.Step - 1))
	assert.Equal(t, fmt.Sprint(last.Step-1), p.eval(element("#slider")+".value"))
}

// firstNew finds the last of the things in some frames to make its first appearance, and the step at which it does.
func firstNew[T comparable](frames []spec.Frame, things func(spec.Frame) []T) (thing T, step int64) {
	seen := map[T]bool{}
	for _, f := range frames {
		for _, x := range things(f) {
			if !seen[x] && !f.Ended {
				seen[x], thing, step = true, x, f.Step
			}
		}
	}
	return thing, step
}

// stopsAt runs from the start to the one breakpoint that is set, and then removes it from the list.
func stopsAt(t *testing.T, p tab, button string, step int64) {
	p.goTo(0)
	p.click(button)
	p.waitFor(element("#stops > b") + ".textContent")
	assert.Equal(t, int(step), p.step())
	p.click("#stops .breakpoint")
	p.waitFor("!" + element("[data-set]"))
}

func breakingOnALine(t *testing.T, p tab, frames []spec.Frame) {
	file := p.eval(element("textarea") + ".ariaLabel")
	line, step := firstNew(frames, func(f spec.Frame) (lines []int) {
		for _, m := range f.Marks {
			if m.File == file && m.Line > 0 {
				lines = append(lines, m.Line)
			}
		}
		return lines
	})
	if step > 0 {
		p.clickAt(fmt.Sprintf(".backdrop > :nth-child(%d)", line), 0, 20)
		assert.Contains(t, p.text("#stops"), fmt.Sprintf("%s, line %d", file, line))
		stopsAt(t, p, "#finish", step)
	}
}

func breakingOnACause(t *testing.T, p tab, frames []spec.Frame) {
	_, step := firstNew(frames, func(f spec.Frame) []string {
		if len(f.Causes) == 0 {
			return nil
		}
		return []string{fmt.Sprint(f.Causes[0].Name, f.Causes[0].Lines)}
	})
	if step == 0 {
		return
	}
	p.fill("#speed", "10000")
	p.openPanel("Cause")
	for _, control := range []string{".cause:first-child .now .ring", ".cause:first-child .halt"} {
		p.goTo(step)
		p.clickAt(control, 0.5, 0)
		stopsAt(t, p, "#run", step)
	}
}

// A state of the Turing machine's graph, a row of the PDP-8's listing, and a formula of the ALGOL machine.
func breakingInAPicture(t *testing.T, p tab) {
	for name, steps := range map[string]int64{"turing": 4, "pdp8": 4, "algol": 100} {
		p.visit("bench/" + name + ".html")
		p.waitForStep(0)
		mark, step := firstNew(framesOf(examplesOf(t, name)[0].Setup, steps), func(f spec.Frame) []spec.Mark {
			if name == "algol" {
				return f.Marks[min(2, len(f.Marks)):] // after the program's and the microprogram's
			}
			return f.Marks
		})
		p.goTo(step)
		p.clickAt(fmt.Sprintf("#floor [data-file=%q][data-line='%d']", mark.File, mark.Line), 0.5, 0)
		p.waitFor(element(".body [data-set]"))
		stopsAt(t, p, "#finish", step)
	}
}

func carrying(t *testing.T, p tab) {
	p.visit("bench/apl.html")
	p.waitForStep(0)
	p.fill("textarea", "1\n2\n3\n")
	p.eval(`(f => { f.focus(); f.setSelectionRange(2, 2) })(` + element("textarea") + `)`)
	p.do(chromedp.KeyEvent(kb.F9))
	p.fill("textarea", "0\n1\n2\n3\n")
	assert.Equal(t, "2", p.text(".backdrop > [data-set]"))
	assert.Contains(t, p.text("#stops"), "line 3")
	p.fill("textarea", "0\n1\n3\n")
	assert.Equal(t, "null", p.eval(element("[data-set], #stops button")))
}

func (p tab) enter(line string) string {
	p.t.Helper()
	p.fill("#entry input", line)
	p.click("#enter")
	p.waitFor(atEnd + " && " + element("#output") + ".textContent.includes(" + quoted(line+"\n") + ")")
	return p.text("#output")
}

func interrupting(t *testing.T, p tab) {
	p.visit("bench/apl.html")
	p.waitForStep(0)
	p.fill("[name=max-steps]", "1000000000000")
	p.fill("textarea", "N←0\n∇F\nN←N+1\n→1\n∇\nF\n")
	p.click("#finish")
	p.waitFor(counter + " > 2000")
	p.click("#pause")
	paused := p.step()
	assert.NotContains(t, p.text("#output"), "INTERRUPT")

	p.click("#finish")
	p.waitFor(fmt.Sprint(counter, " > ", paused))
	p.click("#run")
	p.waitFor(atEnd)
	p.enter(")SI")
	output := p.enter("N")
	assert.Regexp(t, `(?s)INTERRUPT\nF\[\d\].*\)SI\nF\[\d\] ?\*\n +N\n\d{3,}\n`, output)

	p.click("#reset")
	p.waitForStep(0)
	assert.Equal(t, output, p.finish(), "on a replay")
	step := p.step()
	p.click("#share")
	p.waitFor("!" + element("#link") + ".hidden")
	link := p.eval(element("#link") + ".value")
	p.visit("index.html")
	p.do(chromedp.Navigate(link))
	p.waitForStep(step)
	assert.Equal(t, output, p.text("#output"), "from a link")

	p.click("#stops .interrupt")
	p.goTo(int64(step) + 100)
	assert.NotContains(t, p.text("#output"), "INTERRUPT")
}

// One quadruple that takes minutes gives the worker no chance to answer, so Stop must end the worker, and run again as far as that step.
func interruptingAStep(t *testing.T, p tab) {
	p.visit("bench/apl.html")
	p.waitForStep(0)
	p.click("#more")
	p.click("[name=large]")
	p.fill("textarea", "A←1000 1000⍴1.5\n⍴A⌈.*A\n")
	p.eval(`(() => { const post = Worker.prototype.postMessage; Worker.prototype.postMessage = function (message) {
		if (message.Move?.Breakpoints) this.addEventListener("message", ({data}) => { window.isStuck ||= "stillAt" in data })
		post.call(this, message) } })()`)
	p.click("#finish")
	p.waitFor("window.isStuck")
	p.click("#run")
	p.waitFor(atEnd)
	assert.Regexp(t, `(?s)⍴A⌈.\*A\nINTERRUPT\n.*⍴A\n1000 1000\n`, p.enter("⍴A"))
}

func recalling(t *testing.T, p tab) {
	p.visit("bench/apl.html")
	p.waitForStep(0)
	p.enter("1+1")
	p.enter("2+2")
	p.click("#entry input")
	p.do(chromedp.KeyEvent("3+"))
	for _, c := range [][2]string{{kb.ArrowUp, "2+2"}, {kb.ArrowUp, "1+1"}, {kb.ArrowDown, "2+2"}, {kb.ArrowDown, "3+"}, {kb.ArrowDown, "3+"}} {
		p.do(chromedp.KeyEvent(c[0]))
		assert.Equal(t, c[1], p.eval(element("#entry input")+".value"))
	}
	p.click("#earlier")
	assert.Equal(t, "2+2", p.eval(element("#entry input")+".value"))
}

func asInItsDay(t *testing.T, p tab) {
	var id string
	for _, e := range examplesOf(t, "snobol") {
		if e.Setup.Files[0].Name == "paths.sno" {
			assert.NotEmpty(t, e.Setup.One(spec.Input).Text, "%s, from %s, has no flights to search", e.Title, e.Page)
		}
		if e.Title == "Program A: Tokyo to Manila" {
			id = e.ID
		}
	}
	p.visit("bench/snobol.html#example=" + id)
	p.waitForStep(0)
	p.fill("#speed", "period")
	p.click("#run")
	p.waitFor(element("#period:not([hidden])") + `?.textContent.includes("Nothing printed for")`)
	said := p.text("#period")
	assert.Regexp(t, `^At \d+ s the machine is (computing|at work on the cassette)`, said)
	p.waitFor(element("#period") + ".textContent != " + quoted(said))
	p.click("#run")
	p.waitFor(atRest + " && " + element("#period") + ".hidden")
}

// stopwatch gives the page timed(act), which resolves to the ms from an action until its frame has been painted.
const stopwatch = `window.timed = (act) => new Promise((resolve) => {
	const start = performance.now();
	new MutationObserver((_, observer) => {
		if (!` + atRest + `) return;
		observer.disconnect();
		requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
	}).observe(document.getElementById("bench"), {attributeFilter: ["data-state"]});
	act();
})`

// BenchmarkAMillionSteps times moves about step 1,000,000 in Chromium, from the press to the painting.
// The first step back follows the arrival at once; then come 200 more, at the ten a second of quick fingers.
func BenchmarkAMillionSteps(b *testing.B) {
	const script = `(async () => {
		const field = document.getElementById("position");
		const jump = (step) => timed(() => { field.value = step; field.dispatchEvent(new Event("change")) });
		const back = () => timed(() => document.getElementById("back").click());
		const times = {"ms/forward": await jump(1e6), "ms/first-back": await back()};
		const later = [];
		while (later.length < 200) {
			later.push(await back());
			await new Promise((resolve) => setTimeout(resolve, 100 - later.at(-1)));
		}
		later.sort((a, b) => a - b);
		if (field.value != 1e6 - 201) throw new Error("at step " + field.value);
		window.times = {...times, "ms/median-back": later[100], "ms/worst-back": later.at(-1), "ms/jump-back": await jump(9e5)};
	})().catch((error) => (window.fault = error))`
	browser := startBrowser(b)
	for _, w := range spec.Workbenches() {
		b.Run(w.Name, func(b *testing.B) {
			files, _ := filepath.Glob("../internal/site/workbench/testdata/" + w.Name + "/*") // the pattern is sound
			if len(files) == 0 {
				b.Skip("no endless program")
			}
			text, err := os.ReadFile(files[0])
			require.NoError(b, err)
			p, total := browser.newTab(b), map[string]float64{}
			for b.Loop() {
				p.visit("index.html")
				p.visit("bench/" + w.Name + ".html")
				p.waitForStep(0)
				openEndless(p, w.Name, string(text))
				p.eval(stopwatch)
				p.eval(script)
				for p.eval("Boolean(window.times || window.fault)") != "true" { // it may take longer than waitFor allows
					time.Sleep(time.Second)
				}
				require.Equal(b, "undefined", p.eval("window.fault"))
				for unit, ms := range result(p, chromedp.Evaluate[map[string]float64]("times")) {
					total[unit] += ms
				}
			}
			for unit, sum := range total {
				b.ReportMetric(sum/float64(b.N), unit)
			}
		})
	}
}

func openEndless(p tab, name, text string) {
	for _, e := range examplesOf(p.t, name) {
		if e.Setup.Settings["compile-only"] == "" {
			p.eval("location.hash = " + quoted("example="+e.ID+"&step=1"))
			break
		}
	}
	p.waitForStep(1)
	p.fill("[name=max-steps]", "1000000000000")
	p.fill("textarea", text)
	p.waitForStep(0)
}
