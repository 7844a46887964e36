package bind

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"saigen/tools/internal/command/ledger"
	_ "saigen/tools/internal/machines/turing"
	"saigen/tools/internal/site/weave"
)

const figure = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 20" width="120"><style>svg{--ink:#111;--ink2:#222}
@media(prefers-color-scheme:dark){svg{--ink:#eee;--ink2:#ddd}}
.head, .other{font:600 14px system-ui,sans-serif;fill:var(--ink2)} text{font:13px monospace;fill:var(--ink);cursor:text}</style>
<text>a &lt; b</text><text class="head">c</text></svg>`

// smallBook has one of each thing that binding changes. In it, ~~~ stands for a fence's backticks.
func smallBook() map[string]string {
	return map[string]string{
		"papers/README.md": "# A book\n\n| Chapter |\n|---|\n| [X](x/README.md) |\n| [Notes](notes.md) |\n",
		"papers/notes.md":  "# Notes & <queries>\n\nSee [the program](<x/examples/a b.m>), [the folder](x/examples) and [Go](https://go.dev/).\n",
		"papers/x/README.md": "# The X\n\nOpening words. See [this](02-b.md#twice), [that](01-a.md) and [ours](ours/01-c.md).\n\n" +
			"| n | m |\n|--:|---|\n| 1 | 2 |\n",
		"papers/x/01-a.md": "# First\n\n*Paper §1.* Then A←B.\n\n## Twice\n\n![A cat](figures/c.svg)\n\n**Exercise 10.** Why ten?\n\n" +
			"~~~text\na\tb\n\t\tbell\a\n~~~\n\n~~~console\n$ cat > a.txt <<'EOF'\none\n    two\nEOF\n~~~\n",
		"papers/x/02-b.md":          "# Second\n\n## Twice\n\n**Exercise 9.** Why nine?\n\nLast words.\n",
		"papers/x/answers/9.md":     "Because of [the cat](../01-a.md#twice).\n",
		"papers/x/answers/10.md":    "Because of fingers.\n",
		"papers/x/reference.md":     "# Flags\n",
		"papers/x/errata.md":        "# Errata\n",
		"papers/x/ours/01-c.md":     "# An addition\n",
		"papers/x/figures/c.svg":    figure,
		"papers/x/examples/a b.m":   "main { }\n",
		"testscripts/x/first.txtar": "# It holds.\n",
	}
}

func woven(t *testing.T, files map[string]string) (fs.FS, weave.Site) {
	root, repo := t.TempDir(), fstest.MapFS{}
	for name, text := range files {
		repo[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "~~~", "```"))}
	}
	require.NoError(t, os.CopyFS(root, repo))
	claim := ledger.Script{Chapter: "x", Name: "first", Claim: &ledger.Claim{Text: "It holds", Source: "§1", Status: ledger.Stated}}
	site, err := weave.Build(t.Context(), root, weave.Options{Ledger: []ledger.Result{{Script: claim, OK: true}}})
	require.NoError(t, err)
	for _, place := range append([]string{licenceFile}, carried...) {
		site[place] = []byte("<svg>the file " + place + "</svg>")
	}
	return os.DirFS(root), site
}

func bound(t *testing.T, files map[string]string) weave.Site {
	editions, err := Bind(woven(t, files))
	require.NoError(t, err)
	return editions
}

func TestAChapterToPrint(t *testing.T) {
	editions := bound(t, smallBook())
	assert.Len(t, editions, 2, "the e-book, and the one chapter that is a folder")
	page := string(editions["papers/x/print.html"])
	document, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	var headings []string
	for _, n := range find(document, "h1, h2") {
		headings = append(headings, words(n))
	}
	assert.Equal(t, []string{
		"The X", "Beside the paper", "1 First", "Twice", "2 Second", "Twice", "3 Errata", "4 Answers", "Exercise 9 Second", "Exercise 10 First",
	}, headings)
	for _, want := range []string{
		`<a href="#02-b:twice" data-section="2">this</a>`, `id="02-b:twice"`, `id="01-a:twice"`,
		`<a href="#01-a" data-section="1">that</a>`, `<section id="01-a">`, `<a href="ours/01-c.html">ours</a>`,
		`href="#index-answers:Answer-9"`, `id="index-answers:Answer-9"`, `<a href="#01-a:twice" data-section="1">the cat</a>`,
		`src="figures/c.svg"`, `href="../../ledger.html#x-first"`, `A<span class="sign">←</span>B`, `<td class="right">1</td>`,
	} {
		assert.Contains(t, page, want)
	}
	assert.Empty(t, find(document, "script, details, .sidebar, .working"))
}

func TestEachLineOfAListingHangsByItself(t *testing.T) {
	document, err := html.Parse(bytes.NewReader(bound(t, smallBook())["papers/x/print.html"]))
	require.NoError(t, err)
	var lines []string
	for _, n := range find(document, ".line") {
		lines = append(lines, strings.TrimPrefix(attribute(n, "class"), "line ")+"|"+words(n))
	}
	assert.Equal(t, []string{"in0|a   b\n", "in2|        bell␇\n", "in0|$ cat > a.txt <<'EOF'\n", "in0|one\n", "in1|    two\n", "in0|EOF\n"}, lines)
}

func TestMachinesAndEditorsBecomeListings(t *testing.T) {
	files := smallBook()
	files["papers/x/examples/go.m"] = "#symbol 1\nmain { 1; }\n"
	files["papers/x/02-b.md"] += "\n~~~console live=\"Output\"\n$ saigen turing run examples/go.m\nsteps: 1\n~~~\n"
	files["papers/x/answers/go.m"] = "#symbol 1\nmain { 1; } /* ours */\n"
	files["papers/x/answers/9.txtar"] = "file: go.m\nasks: Leave a mark.\n\n$ saigen turing run go.m\n...\n-- starter --\nmain { /* yours */ }\n-- wrong: empty --\n"
	repo, site := woven(t, files)
	require.Regexp(t, `(?s)<textarea.*data-inset`, string(site["papers/x/02-b.html"]))
	editions, err := Bind(repo, site, "papers/x/print.html")
	require.NoError(t, err)
	require.Len(t, editions, 1)
	document, err := html.Parse(bytes.NewReader(editions["papers/x/print.html"]))
	require.NoError(t, err)
	assert.Regexp(t, `(?s)Why nine\? Answer\s+Leave a mark.\s+go.m\s*main { /\* yours \*/ }\s+saigen exercise x-9\s+Last words.\s+`+
		`\$ saigen turing run examples/go.m\nsteps: 1\s+3 Errata.*Because of the cat.*/\* ours \*/`, words(document))
	assert.Empty(t, find(document, "button, textarea, input, .inset"))
}

func TestAPageInTheWay(t *testing.T) {
	files := smallBook()
	files["papers/x/print.md"] = "# Printing\n"
	_, err := Bind(woven(t, files))
	assert.ErrorContains(t, err, "papers/x/print.md would be woven as papers/x/print.html")
}

// attributesOf reads a file as strict XML, and lists the values of some of its attributes.
func attributesOf(t *testing.T, files fs.FS, name string, keys ...string) (values []string) {
	data, err := fs.ReadFile(files, name)
	require.NoError(t, err)
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return values
		}
		require.NoError(t, err, name)
		tag, _ := token.(xml.StartElement)
		for _, a := range tag.Attr {
			for _, key := range keys {
				if a.Name.Local == key {
					values = append(values, a.Value)
				}
			}
		}
	}
}

func TestTheEbook(t *testing.T) {
	data := bound(t, smallBook())[EbookFile]
	assert.Equal(t, "mimetypeapplication/epub+zip", string(data[30:58]))
	epub, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	read := func(name string) string {
		data, err := fs.ReadFile(epub, name)
		require.NoError(t, err)
		return string(data)
	}
	listed := attributesOf(t, epub, "package.opf", "href")
	assert.Equal(t, []string{
		"contents.xhtml", "contents.ncx", "index.xhtml",
		"papers/x/index.xhtml", "papers/x/01-a.xhtml", "papers/x/02-b.xhtml", "papers/x/reference.xhtml", "papers/x/errata.xhtml",
		"papers/x/ours/01-c.xhtml", "papers/x/index-answers.xhtml", "papers/notes.xhtml", "ledger.xhtml", "ledger-x.xhtml",
		"linked-files.xhtml", "papers/x/examples/a_20b.m.xhtml", "colophon.xhtml",
		"assets/DejaVuSansMono.ttf", "assets/bound/cover.svg", "assets/bound/text.css", "papers/x/figures/c.svg",
	}, listed)
	assert.Len(t, epub.File, len(listed)+3, "with the mimetype, the container and the package")

	links := 0
	for _, name := range listed {
		if path.Ext(name) != ".xhtml" && path.Ext(name) != ".ncx" {
			continue
		}
		for _, address := range attributesOf(t, epub, name, "href", "src") {
			u, err := url.Parse(address)
			require.NoError(t, err)
			if u.IsAbs() {
				continue
			}
			links++
			target := path.Join(path.Dir(name), u.Path)
			require.Contains(t, listed, target, "a link in %s", name)
			if u.Fragment != "" {
				assert.Contains(t, attributesOf(t, epub, target, "id"), u.Fragment, "a link in %s", name)
			}
		}
	}
	assert.Greater(t, links, 50)

	outline := regexp.MustCompile(`\n|</?(li|a)\b[^>]*>`).ReplaceAllString(strings.ReplaceAll(read("contents.xhtml"), "</a>", ";"), "")
	assert.Contains(t, outline, "<ol>A book;The X;<ol>First;Second;Flags;Errata;Our additions;<ol>An addition;</ol>Answers;</ol>Notes &amp; &lt;queries&gt;;")
	assert.Contains(t, read("papers/notes.xhtml"), `a_20b.m.xhtml">the program</a>, <span>the folder</span> and <a href="https://go.dev/">`)
	assert.Contains(t, read("papers/x/index.xhtml"), `href="../../ledger-x.xhtml#x-first"`)
	assert.Contains(t, read("colophon.xhtml"), "the file "+licenceFile)
	assert.NotRegexp(t, `var\(|dark`, read("papers/x/figures/c.svg"))
}

func TestAFigureNeedsNoStyleSheet(t *testing.T) {
	plain, err := plainFigure([]byte(figure))
	require.NoError(t, err)
	for _, want := range []string{
		`viewBox="0 0 60 20" width="120" height="40">`,
		`<text font-weight="normal" font-size="13px" font-family="monospace" fill="#111">a &lt; b</text>`,
		`<text class="head" font-weight="600" font-size="14px" font-family="system-ui,sans-serif" fill="#222">c</text>`,
	} {
		assert.Contains(t, string(plain), want)
	}
	_, err = plainFigure([]byte("a photograph"))
	assert.EqualError(t, err, "there is no <svg> in it")
}
