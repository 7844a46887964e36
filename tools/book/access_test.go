//go:build slow

package main

import (
	"bytes"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

// audit lets the page settle, runs every rule that axe-core has on by default, and leaves the faults in window.faults.
const audit = `window.faults = undefined, requestAnimationFrame(() => requestAnimationFrame(() =>
	axe.run({resultTypes: ["violations"], preload: false}).then(
		({violations}) => violations.flatMap(v => v.nodes.slice(0, 3).map(n => v.id + " at " + n.target + ": " + n.failureSummary)).join("\n"),
		String).then(text => window.faults = text)))`

func firstPageWith(t *testing.T, markup string) string {
	site := builtSite(t)
	pages := slices.Sorted(maps.Keys(site))
	i := slices.IndexFunc(pages, func(name string) bool { return bytes.Contains(site[name], []byte(markup)) })
	require.NotEqual(t, -1, i, "no page has %s", markup)
	return pages[i]
}

// auditing returns the means to open a page with axe-core in it, to check it in both themes, and to list its faults as it stands.
func auditing(t *testing.T, p tab) (open, check func(string), faults func() string) {
	path := os.Getenv("SAIGEN_AXE")
	if path == "" {
		t.Skip("no axe-core: name its axe.min.js in SAIGEN_AXE, as .ci/run does, to check accessibility")
	}
	axe, err := os.ReadFile(path)
	require.NoError(t, err, "SAIGEN_AXE")
	faults = func() string {
		p.eval(audit)
		p.waitFor("window.faults !== undefined")
		return p.eval("window.faults")
	}
	open = func(page string) {
		p.visit(page)
		p.waitFor(`!document.querySelector(".inset[data-state=unseen]")`)
		p.eval(element(".inset [name=reset]") + "?.click()") // stops a film
		// The ledger's claims all come from one template, and axe-core would take minutes over them.
		p.eval(`document.querySelectorAll(".claim:nth-of-type(n+13):not(:has(#snobol-table1))").forEach(claim => claim.remove())`)
		p.eval("(() => {" + string(axe) + "\n})()")
	}
	// A theme changes only colours, and a width only the layout, so each theme is tried at one width.
	check = func(what string) {
		for theme, width := range map[string]int64{"light": 1400, "dark": 390} {
			p.do(chromedp.EmulateViewport(width, 900))
			p.eval("document.documentElement.dataset.theme = " + quoted(theme))
			if found := faults(); found != "" {
				t.Errorf("%s, %s, %d px wide:\n%s", what, theme, width, found)
			}
		}
	}
	return open, check, faults
}

func accessibility(t *testing.T, b *browser) {
	p := b.newTab(t)
	open, check, faults := auditing(t, p)
	for _, page := range []string{
		firstPageWith(t, `class="digression lost"`), firstPageWith(t, `class="digression slip"`), firstPageWith(t, `class="digression choice"`),
		firstPageWith(t, `<span class="part">`),
		"index.html", "papers/col/index.html", "papers/col/06-parser.html", "papers/course.html", "papers/turing/reference.html",
		"papers/turing/examples/index.html", "impl/turing/tape.go.html", "ledger.html", "bench/index.html",
	} {
		open(page)
		check(page)
	}
	p.fill("#Search", "pending")
	p.waitFor(element("#Results a"))
	check("the results of a search")

	p.eval(`document.querySelector("main").append(document.createElement("img"))`)
	assert.Contains(t, faults(), "image-alt", "the check can fail")

	for _, w := range spec.Workbenches() {
		open("bench/" + w.Name + ".html")
		p.waitForStep(0)
		p.fill("#position", "9")
		p.waitFor(atRest + " && " + counter + " > 0")
		check("the workbench " + w.Name)
		p.eval(element("#lecture") + ".click(), " + element("#fold") + ".click()")
		check("a lecture on " + w.Name)
	}
	open("bench/col.html")
	p.waitFor(atRest)
	p.click("#more")
	p.openPanel("Cause")
	check("a workbench with its settings and its causes unfolded")
	p.eval(element("#picture [name=enlarge]") + ".click()")
	check("an enlarged panel")
	open("papers/col/08-translator.html")
	p.eval(element(".inset [name=fold]") + ".click()")
	check("a machine in a page, with its list of panels")
	open("papers/apl/01-language.html")
	p.waitFor(element(".attempt .editor"))
	check("an exercise's editor, with its symbols")
	p.check(".attempt", "∇Z←ABOVE V\nZ=V\n∇\n")
	p.waitFor(element(".attempt .problems li") + " && " + element(".attempt .state") + " && " + element(".attempt .step"))
	check("an exercise that has failed its check")
	open("bench/compare.html")
	p.waitFor(raced + " && " + element("#curve svg"))
	p.fill("#slider", "300")
	check("one program on two machines")
	p.fill("textarea", "begin a := end")
	p.waitFor(refused)
	check("a race with a fault in its program")
	open("bench/turing.html")
	p.waitForStep(0)
	p.fill("textarea", "main { <b> }\n")
	p.waitFor(element(".problems li"))
	check("a workbench with a fault in its program")
}

func copyAccessible(t *testing.T, p tab) {
	open, check, _ := auditing(t, p)
	for _, page := range []string{copyChapter, "papers/snobol/04-match.html", "ledger.html", "bench/snobol.html"} {
		open(page)
		p.waitFor(element("main .cite"))
		p.eval(element("main .cite") + ".click()")
		p.waitFor(element(".paper .back"))
		p.eval(element(".paper .back") + ".open = true")
		check("a copy of the paper, beside " + page)
	}
	open("papers/snobol/errata.html")
	p.waitFor(copyState + ` == "closed"`)
	check("a copy of the paper, closed")
}
