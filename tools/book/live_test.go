//go:build slow

package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/tests/testrepo"
)

// An author has a copy of the repository, make serve running in it, and a browser.
type author struct {
	tab
	root string
}

func newAuthor(t testing.TB) *author {
	b, root := newBrowser(t), testrepo.Copy(t, "../..")
	ctx, stop := context.WithCancel(context.Background())
	said, log := io.Pipe()
	go func() { _ = log.CloseWithError(serve(ctx, root, 0, log)) }()
	first, err := bufio.NewReader(said).ReadString('\n')
	require.NoError(t, err)
	stopped := make(chan error)
	go func() { _, err := io.Copy(io.Discard, said); stopped <- err }()
	t.Cleanup(func() { stop(); assert.NoError(t, <-stopped) })
	b.base = strings.Fields(first)[4]
	require.True(t, strings.HasPrefix(b.base, "http://127.0.0.1:"), b.base)
	return &author{tab: b.newTab(t), root: root}
}

// An edit is a change to a file, and what shows that it has reached the browser.
// In both, @ stands for a word that is new each time, so that no cache can know the result.
// HEIGHT is a new number, and FILE:LINE the place of the edit.
type edit struct {
	name, page     string
	file, old, new string
	seen           string
}

const (
	running = `document.querySelector("#picture .panel") && `
	settled = `document.readyState == "complete" && document.querySelector("main") && !document.querySelector(".inset[data-state=unseen], #bench[data-state=loading]")`
	fault   = `document.getElementById("Fault")?.textContent.includes`
)

var (
	prose = edit{"prose", "papers/turing/08-rules.html", "papers/turing/08-rules.md", "\n## ", "\n@\n\n## ",
		`document.readyState == "complete" && document.body.textContent.includes("@")`}
	figure = edit{"figure", "papers/turing/index.html", "papers/turing/figures/chain.svg", "<svg ", `<svg height="HEIGHT" `,
		`document.querySelector("figure img")?.naturalHeight == HEIGHT`}
	style = edit{"style", prose.page, assetsDir + "/book.css", ":root {", ":root { --edited: @;",
		`getComputedStyle(document.documentElement).getPropertyValue("--edited") == "@"`}
	goCode = edit{"code", "bench/turing.html", "papers/turing/01-table.md", `return "null"`, `return "@"`,
		running + `document.getElementById("picture").textContent.includes("@")`}
	table = edit{"table", "bench/col.html", "papers/col/01-syntax-table.md", "# Example 1 of", "# @ Example 1 of",
		running + `[...document.querySelectorAll("textarea")].some((t) => t.value.includes("@"))`}
	sharedCode = edit{"code that all share", "bench/pdp8.html", "papers/hardware/01-clock.md", "func FormatDuration(d time.Duration) string {", `func FormatDuration(d time.Duration) string { if d == 0 { return "@" };`,
		running + `document.getElementById("clock").textContent == "@"`}
	badCode        = edit{"error in code", goCode.page, goCode.file, goCode.old, "return @", fault + `("FILE:LINE10: undefined: @")`}
	badTable       = edit{"error in a table", table.page, table.file, "EXP | CALL(P) ", "EXP | CALL(@) ", fault + `("FILE:LINE")`}
	badTableInText = edit{"error in a table, on its own page", "papers/col/01-syntax-table.html", badTable.file, badTable.old, badTable.new, badTable.seen}
	badLink        = edit{"broken link", prose.page, prose.file, "# ", "# [a](@.md) ", fault + `("FILE:LINE")`}
)

func TestLiveBook(t *testing.T) {
	a := newAuthor(t)
	a.open(prose.page)
	a.rest()
	a.eval(`scrollTo({top: 300, behavior: "instant"}), document.querySelector("details").open = true`)
	below := edit{file: prose.file, old: "\n## The result", new: "\n@\n\n## The result", seen: prose.seen}
	for range 2 {
		a.reloadsOnce(below)()
	}
	a.save(edit{file: prose.file, old: "\n## ", new: "\n```go @\n```\n\n## ", seen: fault + `("@")`})()
	a.waitFor(`scrollY == 300 && document.querySelector("details").open`)

	for _, e := range []edit{figure, style, badLink, badCode} {
		t.Log(e.name)
		a.open(e.page)
		a.save(e)()
	}
	a.open(prose.page)
	a.save(edit{file: "papers/released.txt", old: "\n", new: "\n@.html\n", seen: `document.getElementById("Warnings")?.textContent.includes("@.html is gone")`})()
	a.rest()

	// Each of these is shown before there is a new weaver, which then finds nothing to add.
	a.open(table.page)
	a.reloadsOnce(table)
	a.open(goCode.page)
	a.reloadsOnce(goCode)

	// Only a new weaver knows of this.
	a.save(edit{file: "tools/internal/machines/turing/workbench.go", old: "The Turing machine", new: "@", seen: `document.title.includes("@")`})

	a.open(badTable.page)
	undo := a.reloadsOnce(badTable)
	assert.Contains(t, a.text("#Fault"), "the ledger shows failed claims")
	undo()
	a.waitFor(running + `!document.getElementById("Fault")`)

	for name, data := range builtSite(t) {
		assert.False(t, bytes.Contains(data, liveScript) || bytes.Contains(data, []byte(`src="/.live`)), "%s is published with the script", name)
	}
}

// BenchmarkEdit times an edit from its save until Chromium shows it. The server is at rest before each.
func BenchmarkEdit(b *testing.B) {
	a := newAuthor(b)
	for _, e := range []edit{prose, figure, goCode, table, sharedCode, badCode, badTable, badTableInText} {
		b.Run(e.name, func(b *testing.B) {
			a.t = b
			a.open(e.page)
			a.save(e)() // fills Go's cache for this folder
			var worst time.Duration
			for b.Loop() {
				b.StopTimer()
				a.rest()
				before := b.Elapsed()
				b.StartTimer()
				undo := a.save(e)
				b.StopTimer()
				worst = max(worst, b.Elapsed()-before)
				undo()
				b.StartTimer()
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s/edit")
			b.ReportMetric(worst.Seconds(), "s/worst")
		})
	}
}

// rest waits until the server has done all that it does after a save.
func (a *author) rest() { a.waitFor(`document.documentElement.dataset.checked == "true"`) }

// reloadsOnce is save, and checks that the page which first shows the edit is the last.
func (a *author) reloadsOnce(e edit) (undo func()) {
	undo = a.save(e)
	a.waitFor("window.marked = true")
	a.rest()
	assert.Equal(a.t, "true", a.eval("window.marked"), "the page was loaded again after an edit to %s", e.file)
	return undo
}

// open is visit, tried again if a reload of the page before cuts it short.
func (a *author) open(page string) {
	if chromedp.Do(a.ctx, chromedp.Navigate(a.base+page)) != nil {
		a.waitFor(`document.readyState == "complete"`)
		a.visit(page)
	}
	a.waitFor(settled)
}

// write replaces a file in one step, so that the server sees one save however busy the machine is.
func (a *author) write(file string, data []byte) {
	name := filepath.Join(a.root, file)
	require.NoError(a.t, os.WriteFile(name+"~", data, 0o666))
	require.NoError(a.t, os.Rename(name+"~", name))
}

// save makes an edit and waits to see it. The function that it returns takes the edit back, and waits for the page that comes of that.
func (a *author) save(e edit) (undo func()) {
	number := fmt.Sprint(time.Now().UnixMicro() % 1e7)
	before, err := os.ReadFile(filepath.Join(a.root, e.file))
	require.NoError(a.t, err)
	above, below, found := bytes.Cut(before, []byte(e.old))
	require.True(a.t, found, "%s lacks %q", e.file, e.old)
	fill := strings.NewReplacer("@", "Z"+number, "HEIGHT", "1"+number[max(len(number)-2, 0):], "FILE:LINE", fmt.Sprintf("%s:%d:", e.file, bytes.Count(above, []byte("\n"))+1)).Replace
	a.write(e.file, []byte(string(above)+fill(e.new)+string(below)))
	a.waitFor(fill(e.seen))
	return func() {
		a.waitFor("window.marked = true")
		a.write(e.file, before)
		a.waitFor(settled + ` && !window.marked && !(` + fill(e.seen) + ")")
	}
}
