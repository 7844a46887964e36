//go:build slow

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

const (
	copyChapter = "papers/snobol/index.html"
	copyState   = `document.getElementById("Copy")?.dataset.state`

	// smallPDF has two blank pages. A viewer makes the index that it lacks.
	smallPDF = "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 200 200]>> endobj\n" +
		"3 0 obj <</Type/Page/Parent 2 0 R>> endobj\n4 0 obj <</Type/Page/Parent 2 0 R>> endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n"
)

// smallPaper has the SNOBOL paper's title and some of its numbers. Its words are ours, and it has no §3 or §6.
func smallPaper(t testing.TB) string {
	text, err := os.ReadFile("testdata/paper.txt")
	require.NoError(t, err)
	return string(text)
}

func (p tab) openChooser(page string) {
	p.t.Helper()
	p.visit(page)
	p.waitFor(element(".chooser:not([aria-busy])"))
}

// give chooses a file on the page in hand, and returns what the page says of it.
func (p tab) give(name, contents string) string {
	p.t.Helper()
	file := filepath.Join(p.t.TempDir(), name)
	require.NoError(p.t, os.WriteFile(file, []byte(contents), 0o600))
	p.eval(`CopyHeld.textContent = CopyFault.textContent = ""`)
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#CopyFile"), []string{file}))
	return p.verdict()
}

func (p tab) verdict() string {
	p.t.Helper()
	const said = "CopyFault.textContent + CopyHeld.textContent"
	p.waitFor(said)
	return p.eval(said)
}

// texts joins the text of all that a selector finds.
func (p tab) texts(selector string) string {
	p.t.Helper()
	return p.eval("[...document.querySelectorAll(" + quoted(selector) + `)].map(e => e.textContent).join("|")`)
}

// follow clicks a citation, and waits until the column has at its top the place that opens with these words.
func (p tab) follow(link, words string) {
	p.t.Helper()
	p.waitFor(element(link))
	p.eval(element(link) + ".click()")
	p.waitForPlace(words)
}

func (p tab) waitForPlace(words string) {
	p.t.Helper()
	p.waitFor(`(place => {
		const top = place.getBoundingClientRect().top, paper = place.closest(".paper").getBoundingClientRect()
		return place.textContent.startsWith(` + quoted(words) + `) && top > paper.top - 1 && top < Math.min(paper.bottom, innerHeight)
	})(` + element(".paper .sought") + ")")
}

func TestACopyOfOnesOwn(t *testing.T) {
	b := startBrowser(t)
	for _, part := range []struct {
		name string
		test func(*testing.T, tab)
	}{
		{"drawn", copyDrawn}, {"beside a section", copyBeside}, {"citations", copyCited}, {"on a phone", copyOnAPhone},
		{"encodings", copyEncoded}, {"refused", copyRefused}, {"dropped and removed", copyRemoved}, {"a PDF", copyAsPDF},
		{"accessibility", copyAccessible},
	} {
		t.Run(part.name, func(t *testing.T) {
			p := b.newTab(t)
			p.openChooser(copyChapter)
			require.Contains(t, p.give("mine.txt", smallPaper(t)), "It has 8 of the paper’s 17 headings. Not found: §3, §4.3,")
			part.test(t, p)
		})
	}
	site := builtSite(t)
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, name := range b.fetched {
		if name = strings.TrimPrefix(name, subPath+"/"); site[name] == nil {
			t.Errorf("the host was asked for %s, which is not a file of the book", name)
		}
	}
}

func copyDrawn(t *testing.T, p tab) {
	p.waitFor(element(".paper[lang=ja] h3"))
	assert.Equal(t, "目 次|１．は じ め に|2. 机の上|4. 考え方|4.1 箱の話|4.2 五つの箱|5. 組み立て|5.2.3 三番目の朝|7. おしまい", p.texts(".paper h3"))
	assert.Equal(t, "名前|大きさ|赤い箱|3||5", p.texts(".paper .caption + .scroll td"))
	assert.Equal(t, "6. これは見出しではない\nL1,   A  =  \"B\"|    LOOP    TAD   X\n            JMP   LOOP", p.texts(".paper pre"))
	assert.Equal(t, "X<sub>i+1</sub> → next<sup>2</sup>", p.eval(element(".paper .formula")+".innerHTML"))
	assert.Contains(t, p.eval(element(".paper p:has(.formula)")+".innerHTML"), "s<sub>1</sub> ← m_num")
	assert.Contains(t, p.text(".paper"), "机には 鉛筆 と *星* がある。")

	assert.Contains(t, p.text(".paper"), `<script>window.hacked = 1</script> と <img src=x onerror="window.hacked = 1"> と [犬](javascript:alert(1))`)
	assert.Equal(t, "null", p.eval(element(".paper :is(script, img, p a)")))

	assert.Equal(t, "指示子|データ領域", p.texts(".paper [data-term]"))
	p.do(chromedp.Focus(chromedp.CSS(".paper [data-term]")))
	assert.Contains(t, p.text(".tip:not([hidden])"), "indicatorA head address")

	const links = `[...[...document.querySelectorAll(".paper .head")].find(h => h.textContent.startsWith("4.2")).querySelectorAll("a")].map(a => a.href)`
	assert.Contains(t, p.eval(links), p.base+"papers/snobol/03-registers.html")
	assert.Contains(t, p.eval(links), p.base+"ledger.html#snobol-table1")
}

func copyBeside(t *testing.T, p tab) {
	p.visit("papers/snobol/04-match.html")
	p.waitForPlace("(1) 起きる")
	assert.Equal(t, "(1) 起きる|(a) 目をあける。|(b) あくびをする。", p.texts(".paper .cited"))
	assert.Equal(t, "Figure 10 was not found in your copy.", p.text("#Copy .remark"))
	assert.Equal(t, "true", p.eval("Main.getBoundingClientRect().right <= Copy.getBoundingClientRect().left"))

	p.click("#CopyToggle")
	p.visit("papers/snobol/03-registers.html")
	p.waitFor(copyState + ` == "closed"`)
	p.click("#CopyToggle")
	p.waitForPlace("4.1 箱の話")
	p.follow(`#Copy .cites [data-place="Table 1"]`, "Table 1 Five boxes")
}

func copyCited(t *testing.T, p tab) {
	p.visit("papers/snobol/16-paths.html")
	p.follow(`main [data-place="Example 1"]`, "6. これは見出しではない")
	assert.Equal(t, "例 1", p.text(`main [data-place="Example 1"]`))
	p.click(`main [data-place="§6"]`)
	p.waitFor(element("#Copy .remark") + `.textContent == "§6 was not found in your copy."`)

	p.visit("papers/snobol/errata.html")
	p.follow(`main [data-place="Table 1"]`, "Table 1 Five boxes")
	p.do(chromedp.KeyEvent(kb.Escape))
	p.waitFor(copyState + ` == "closed" && document.activeElement.dataset.place == "Table 1"`)

	p.visit("ledger.html")
	p.follow(`.claim summary [data-place="§5.2.3 (1) (a)"]`, "(a) 目をあける。")
	p.follow(`#snobol-table1 .places a[data-place="Table 1"]`, "Table 1 Five boxes")
	assert.Equal(t, "null", p.eval(element(`.claim:has([id^="col-"]) .cite`)), "COL's paper has not been given")

	p.visit("papers/hardware/03-terminals.html")
	p.follow(`main em .cite`, "2. 机の上")
	assert.Equal(t, "§2", p.texts("main em .cite"), "of SNOBOL §2 and APL §2.2")

	p.visit("bench/snobol.html")
	p.waitForStep(0)
	p.waitFor(element(".cause .cite"))
	p.eval(element(".cause .cite") + ".click()")
	p.waitFor(copyState + ` == "raised"`)

	for text, want := range map[string]string{
		"§4.1–4.3 and §10.2 to §10.4.":                                     "§4.1; §4.2; §4.3; §10.2; §10.3; §10.4",
		"§4 (2), (3), (iii); Figure 5":                                     "§4 (2); §4 (3); §4 (iii); Figure 5",
		"§5.2.3 (1) (c) and (d), and Fig. 1":                               "§5.2.3 (1) (c); §5.2.3 (1) (d); Figure 1",
		"Figs. 7 to 9, Appendices A to C":                                  "Figure 7; Figure 8; Figure 9; Appendix A; Appendix B; Appendix C",
		"(Modified Report, §4.7 and §5); Appendix 2 of the Report, but §1": "§1",
		"Table 2, 3 rows; §6 (1969)":                                       "Table 2; §6",
		"scan table II; COL’s Table 4, §5":                                 "Table II; col Table 4; col §5",
	} {
		assert.Equal(t, want, result(p, chromedp.Evaluate[string](`import("../assets/copy/citations.js").then(m =>
			m.citationsIn(`+quoted(text)+`, [{Name: "col", Label: "COL"}], " ").flatMap(c => [...c.passed, c.name].map(n => (c.paper + " " + n).trim())).join("; "))`,
			chromedp.EvalAwaitPromise)))
	}
}

func copyOnAPhone(t *testing.T, p tab) {
	p.do(chromedp.EmulateViewport(390, 800))
	p.visit("papers/snobol/03-registers.html")
	p.waitFor(copyState + ` == "closed"`)
	p.click("#CopyToggle")
	p.waitForPlace("4.1 箱の話")
	assert.Equal(t, "true", p.eval("Copy.getBoundingClientRect().bottom <= Main.getBoundingClientRect().top && document.documentElement.scrollWidth <= 390"))

	p.visit("papers/snobol/errata.html")
	const link = `main table:last-of-type [data-place="Table 1"]`
	p.waitFor(element(link))
	p.eval(element(link) + ".scrollIntoView()")
	p.follow(link, "Table 1 Five boxes")
	assert.Equal(t, "true", p.eval("Math.abs("+element(link)+".getBoundingClientRect().top) < 100"), "the reader's place is kept")
}

func copyEncoded(t *testing.T, p tab) {
	p.waitFor(element(".paper h3"))
	want := p.text(".paper")
	for _, c := range []struct {
		name, ending string
		codec        encoding.Encoding
	}{
		{"UTF-8", "\r\n", unicode.UTF8BOM}, {"Shift_JIS", "\r\n", japanese.ShiftJIS}, {"EUC-JP", "\r", japanese.EUCJP},
		{"UTF-16LE", "\r\n", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}, {"UTF-16BE", "\n", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"UTF-16LE", "\n", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, {"UTF-16BE", "\r", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	} {
		saved, err := c.codec.NewEncoder().String(strings.ReplaceAll(smallPaper(t), "\n", c.ending))
		require.NoError(t, err)
		assert.Contains(t, p.give("mine.md", saved), "read as "+c.name+". It has 8 ")
		p.waitFor(element(".paper h3"))
		assert.Equal(t, want, p.text(".paper"), c.name)
	}
	assert.Contains(t, p.give("torn.txt", smallPaper(t)+"\xff"), "Characters that could not be read: 1.")
}

func copyRefused(t *testing.T, p tab) {
	title, body, _ := strings.Cut(smallPaper(t), "\n")
	for contents, want := range map[string]string{
		"Compiler 記述言語: COL\n" + body: "is the COL chapter’s paper",
		"猫の本\n" + body:                "does not seem to be this chapter’s paper",
		title + "\n\n見出しのない文章。\n":     "has none of the paper’s headings",
		"":                              "has none of the paper’s headings",
		strings.Repeat("\x00", 99):      "is neither a PDF nor text",
		strings.Repeat("a", (20<<20)+1): "is over 20 MB",
	} {
		assert.Contains(t, p.give("other.txt", contents), want)
	}
	p.eval(`IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }`)
	assert.Contains(t, p.give("other.txt", smallPaper(t)), "refused to store other.txt (QuotaExceededError)")
	p.eval(`IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError") }`)
	assert.Contains(t, p.give("other.txt", smallPaper(t)), "refused to store other.txt (SecurityError)")
	p.openChooser(copyChapter)
	assert.Contains(t, p.verdict(), "mine.txt is kept", "a refusal leaves the earlier copy")
}

func copyRemoved(t *testing.T, p tab) {
	p.eval(`(files => {
		CopyHeld.textContent = ""
		files.items.add(new File([` + quoted(smallPaper(t)) + `], "dropped.txt"))
		Main.dispatchEvent(new DragEvent("drop", {dataTransfer: files, bubbles: true, cancelable: true}))
	})(new DataTransfer())`)
	assert.Contains(t, p.verdict(), "dropped.txt is kept")
	p.click("#CopyRemove")
	p.waitFor(`CopyHeld.textContent.includes("removed")`)
	assert.Equal(t, "null", p.eval(element("#Copy, .cite")))
	p.openChooser(copyChapter)
	assert.Equal(t, "true", p.eval(`CopyRemove.hidden && !document.querySelector("#Copy, .cite")`))
}

func copyAsPDF(t *testing.T, p tab) {
	p.eval(`Object.defineProperty(navigator, "pdfViewerEnabled", {value: true})`)
	assert.Contains(t, p.give("mine.pdf", smallPDF), "mine.pdf is kept")
	p.fill("#CopyPage", "2")
	assert.Regexp(t, `^blob:.*#page=2&`, p.eval(element("#Copy iframe")+".src"))

	// The viewer is the same one after the page has been turned, so it is wherever the reader left it.
	p.eval("window.viewer = " + element("#Copy iframe"))
	next := p.eval(element("a[rel=next]") + ".href")
	p.eval(element("a[rel=next]") + ".click()")
	p.waitFor("location.href == " + quoted(next) + ` && CopyLeaf.contentDocument.querySelector("h1") && viewer.isConnected`)
	p.eval("history.back()")
	p.waitFor(`CopyLeaf.contentDocument.querySelector(".chooser") && viewer.isConnected`)

	p.visit("papers/snobol/04-match.html")
	p.waitFor(element("#CopyPage") + `.value == "2"`)
}

// TestRealPapers gives each chapter NAME.txt from the folder SAIGEN_PAPERS, and looks in it for every place that the book cites.
func TestRealPapers(t *testing.T) {
	folder := os.Getenv("SAIGEN_PAPERS")
	if folder == "" {
		t.Skip("the papers are not ours to publish: name a folder of col.txt, algol.txt and so on in SAIGEN_PAPERS")
	}
	var guides []struct{ Name, Page string }
	require.NoError(t, json.Unmarshal(builtSite(t)["guide.json"], &guides))
	var pages []string
	for name := range builtSite(t) {
		if strings.HasPrefix(name, "papers/") && filepath.Ext(name) == ".html" && !strings.HasSuffix(name, "/print.html") {
			pages = append(pages, name)
		}
	}
	list, err := json.Marshal(append(pages, "ledger.html"))
	require.NoError(t, err)
	p := startBrowser(t).newTab(t)
	for _, g := range guides {
		text, err := os.ReadFile(filepath.Join(folder, g.Name+".txt"))
		require.NoError(t, err)
		p.openChooser(g.Page)
		require.Contains(t, p.give(g.Name+".txt", string(text)), "is kept")
	}
	places := result(p, chromedp.Evaluate[map[string]map[string]bool](fmt.Sprintf(findCited, quoted(p.base), list), chromedp.EvalAwaitPromise))
	for _, g := range guides {
		sections, lost := 0, []string{}
		for name, found := range places[g.Name] {
			if strings.HasPrefix(name, "§") {
				sections++
				assert.True(t, found, "%s %s", g.Name, name)
			}
			if !found {
				lost = append(lost, name)
			}
		}
		assert.NotZero(t, sections, g.Name)
		t.Logf("%s: %d § and items, and %d tables, figures, examples and appendices; not found: %v", g.Name, sections, len(places[g.Name])-sections, lost)
	}
}

// findCited reads pages of the site, and says for each paper whether each place that they cite is in the copy that is kept.
const findCited = `(async (base, pages) => {
	const m = Object.assign({}, ...await Promise.all(["citations", "copy", "page", "places", "store"].map(name => import(base + "assets/copy/" + name + ".js"))))
	const guides = await m.loadGuides(), copies = {}, places = {}
	for (const guide of guides) [copies[guide.Name], places[guide.Name]] = [m.readCopy(await m.take(guide.Name), guide), {}]
	for (const name of pages) {
		const page = new DOMParser().parseFromString(await (await fetch(base + name)).text(), "text/html")
		for (const part of page.querySelectorAll("main :is(p, li, td, .c, .what, .where)")) {
			const usual = part.closest(".claim")?.querySelector(".evidence").id.split("-")[0] ?? page.querySelector("[data-paper]")?.dataset.paper
			for (const {paper, name, passed} of m.citationsIn(part.textContent, guides, usual).filter(c => c.paper in copies)) {
				for (const each of [name, ...passed]) places[paper][each] = Boolean(m.findPlace(copies[paper].blocks, each)?.exact)
			}
		}
	}
	return places
})(%s, %s)`
