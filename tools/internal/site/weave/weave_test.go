package weave

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/ledger"
)

// newRepository writes the given files, in which ~~~ stands for a fence's backticks.
func newRepository(t *testing.T, files map[string]string) string {
	root := t.TempDir()
	repo := fstest.MapFS{"go.mod": {Data: []byte("module saigen\n")}, frontPage: {Data: []byte("# The book\n")}}
	for name, text := range files {
		repo[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "~~~", "```"))}
	}
	require.NoError(t, os.CopyFS(root, repo))
	return filepath.Clean(root)
}

func weaveFiles(t *testing.T, files map[string]string, options Options) (Site, error) {
	return Build(t.Context(), newRepository(t, files), options)
}

func TestOrderComesFromTheBook(t *testing.T) {
	want := []string{
		"README.md", "introduction.md", "col/README.md", "col/01-a.md", "col/01a-b.md", "col/10-c.md", "col/sub/01-d.md",
		"col/notes.md", "col/reference.md", "col/errata.md", "algol/README.md", "turing/README.md",
		"experiments/README.md", "experiments/q/README.md", "experiments/q/01-a.md", "course.md", "aside.md",
	}
	repo := fstest.MapFS{"papers/col/examples/not-a-page.md": {}}
	for _, name := range want {
		repo["papers/"+name] = &fstest.MapFile{Data: []byte("# " + name)}
	}
	repo[frontPage].Data = []byte("# README.md\n\nSee [this](aside.md).\n\n| Chapter |\n|---|\n| [I](introduction.md) |\n| [C](col/README.md) |\n" +
		"| [A](algol/README.md) |\n| [T](turing/README.md) |\n| [E](experiments/README.md) |\n| [C](course.md) |\n")
	c, err := readContents(repo, readPage)
	require.NoError(t, err)
	var got []string
	for p := c.pages[0]; p != nil; p = p.next {
		got = append(got, p.Title)
	}
	assert.Equal(t, want, got)
	for _, p := range c.Chapters[1:] {
		for _, section := range p.Sections() {
			assert.Equal(t, section.Title == "experiments/q/01-a.md", section.Nested(), section.Title)
		}
	}
}

func TestOurAdditionsStandApart(t *testing.T) {
	files := map[string]string{}
	for _, name := range []string{"README", "01-a", "pdp8/01-b", "reference", "ours/01-c", "ours/pal/01-d", "pdp8/ours/01-e"} {
		files["papers/x/"+name+".md"] = "# " + path.Base(name)
	}
	files["papers/y/README.md"] = "# Y"
	root := newRepository(t, files)
	c, err := readContents(os.DirFS(root), readPage)
	require.NoError(t, err)
	follow := func(from string, turn func(*page) *page) (titles string) {
		for p := c.byPath["papers/"+from]; p != nil; p = turn(p) {
			titles += p.Title + ", "
		}
		return titles
	}
	next, previous := func(p *page) *page { return p.next }, func(p *page) *page { return p.previous }
	assert.Equal(t, "README, 01-a, 01-b, reference, Y, ", follow("x/README.md", next))
	assert.Equal(t, "Y, reference, 01-b, 01-a, README, The book, ", follow("y/README.md", previous))
	assert.Equal(t, "01-c, 01-d, 01-e, Y, ", follow("x/ours/01-c.md", next))
	assert.Equal(t, "01-e, 01-d, 01-c, reference, 01-b, 01-a, README, The book, ", follow("x/pdp8/ours/01-e.md", previous))

	site, err := Build(t.Context(), root, Options{})
	require.NoError(t, err)
	for _, place := range []string{"index.html", "papers/x/01-a.html"} {
		assert.Regexp(t, `(?s)>01-b<.*>reference<.*>Our additions<.*>01-c<.*>01-d<.*>PDP-8: our additions<.*>01-e<`, string(site[place]), place)
	}
	assert.Contains(t, string(site["papers/x/ours/01-c.html"]), "· Our additions")
	assert.NotContains(t, string(site["papers/x/01-a.html"]), "· Our additions")
}

func TestAsides(t *testing.T) {
	site, err := weaveFiles(t, map[string]string{
		"papers/a.md": "# A\n\n> **What the scan lost.** One.\n>\n> Two.\n\n> **Where the paper\n> slips.** Three.\n\n> **Our choice.** Four.\n\n" +
			"> *Our choice.* Five.\n\n> **Note.** Six.\n\n>\n",
	}, Options{})
	require.NoError(t, err)
	page := string(site["papers/a.html"])
	assert.Contains(t, page, "<div class=\"digression lost\" role=\"note\">\n<p><strong>What the scan lost.</strong> One.</p>\n<p>Two.</p>\n</div>")
	assert.Regexp(t, `(?s)"digression slip".*Three.*"digression choice".*Four`, page)
	assert.Equal(t, 3, strings.Count(page, "<blockquote>"), "the others are quotations")
}

func TestProse(t *testing.T) {
	site, err := weaveFiles(t, map[string]string{
		"papers/x/README.md": "# X\n\n<script>alert(1)</script>\n\nA <block> isn't `it's` 再現.\n\n" +
			"[a](01-a.md#twice-1) [e](examples) [j](javascript:alert(1)) [top](../README.md)\n\n![A *cat*](figures/c.svg)\n\n" +
			"| | Two |\n|--:|---|\n| a | b |\n\n~~~console\n$ cat <<'EOF'\n<i>\nEOF\n<b>out</b>\n~~~\n",
		"papers/x/01-a.md":            "# A\n\n*Paper §10.2, §9.* Words.\n\n## Twice\n\n## Twice\n\nA needle.\n",
		"papers/x/figures/c.svg":      "<svg/>",
		"papers/x/examples/a b.m":     "main { while <u> }\r\n",
		"papers/x/examples/table.bin": "\x00",
	}, Options{})
	require.NoError(t, err)
	page := string(site["papers/x/index.html"])
	for _, want := range []string{
		"&lt;script&gt;alert(1)&lt;/script&gt;", `A &lt;block&gt; isn’t <code>it's</code> <span lang="ja">再現</span>`,
		`href="01-a.html#twice-1"`, `href="examples/index.html"`, `<a href="">j</a>`, `<a href="../../index.html">top</a>`,
		`<img src="figures/c.svg"`, ">A cat</figcaption>", "&lt;i&gt;\nEOF\n</kbd></span><span>&lt;b&gt;out", `rel="next" href="01-a.html"`,
		"<td></td>\n<th>Two</th>",
	} {
		assert.Contains(t, page, want)
	}
	assert.Regexp(t, `(?s)<td>§9 .*01-a.html.*<td>§10.2 `, page, "the paper's order")
	assert.Contains(t, string(site["papers/x/examples/index.html"]), `href="a%20b.m.html"`)
	assert.Contains(t, string(site["papers/x/examples/a b.m.html"]), "<span class=\"k\">while</span> &lt;u&gt; }\n</span>")
	assert.Equal(t, "\x00", string(site["papers/x/examples/table.bin"]))

	var index []entry
	require.NoError(t, json.Unmarshal(site["search.json"], &index))
	assert.Contains(t, index, entry{URL: "papers/x/01-a.html#twice-1", Title: "Twice", Where: "X · A", Text: "A needle. "})
}

func TestBrokenLinksAreErrors(t *testing.T) {
	_, err := weaveFiles(t, map[string]string{
		"papers/a.md": "# A\n\n[x](gone.md)\n[y](README.md#nowhere)\n[z](../../out)\n![p](https://example.com/p.png)\n[fine](https://example.com)\n",
	}, Options{})
	require.Error(t, err)
	for _, want := range []string{
		"papers/a.md:3:5: gone.md: there is no papers/gone.md", "papers/a.md:4:5: README.md#nowhere: papers/README.md has no such heading",
		"papers/a.md:5:5: ../../out: the link leaves the repository", "papers/a.md:6:6: https://example.com/p.png: the book loads nothing",
	} {
		assert.ErrorContains(t, err, want)
	}
	assert.NotContains(t, err.Error(), "a.md:7")
}

func TestCodeIsLinked(t *testing.T) {
	files := map[string]string{
		"papers/x/01-a.md": "# A\n\n~~~go\npackage x\n\ntype T struct{ n int }\ntype U struct{ n int }\n~~~\n",
		"impl/x/a.go":      "package x\n\ntype T struct{ n int }\ntype U struct{ n int }\n",
		"papers/x/02-b.md": "# B\n\n~~~go\npackage x\n\nfunc f(u U, T int) int {\n\t<<add>>\n}\n~~~\n\n" +
			"~~~go name=add\nreturn u.n+T\n~~~\n\n~~~text file=t.txt\none\n~~~\n\n~~~text file=t.txt\ntwo\n~~~\n",
		"impl/x/b.go":  "// A header.\n\npackage x\n\nfunc f(u U, T int) int {\n\treturn u.n + T\n}\n",
		"impl/x/t.txt": "one\ntwo\n",
	}
	site, err := weaveFiles(t, files, Options{})
	require.NoError(t, err)
	page := string(site["papers/x/02-b.html"])
	for _, want := range []string{
		`href="01-a.html#L7">U</a>, T <`, // the parameter T is not the type T
		`u.<a tabindex="-1" href="01-a.html#L7">n</a>+T`, `href="#L11">⟨add⟩</a>`, `id="L11"`, `<a href="#L7">used above</a>`,
		`impl/x/b.go.html#L3"`, `impl/x/b.go.html#L6"`, `impl/x/t.txt.html#L2"`,
	} {
		assert.Contains(t, page, want)
	}
	assert.Contains(t, string(site["impl/x/b.go.html"]), `href="../../papers/x/01-a.html#L7">n</a>`)

	files["impl/x/b.go"] = "package x\n"
	_, err = weaveFiles(t, files, Options{})
	assert.EqualError(t, err, "impl/x/b.go is not what papers/x/02-b.md tangles to; run make")
}

func TestLedgerShowsDifferencesAndFailures(t *testing.T) {
	script := func(name string, status ledger.Status) ledger.Script {
		return ledger.Script{Chapter: "x", Name: name, Claim: &ledger.Claim{Text: "It is " + name, Source: "§1", Status: status}}
	}
	site, err := weaveFiles(t, map[string]string{"testscripts/x/a.txtar": "", "testscripts/x/b.txtar": "", "papers/x/errata.md": "# E\n"},
		Options{Ledger: []ledger.Result{
			{Script: script("a", ledger.Erratum), OK: true, Comparisons: []ledger.Comparison{{Printed: "same\n<old>\nend\n", Ours: "same\nnew\nmore\nend\n"}}},
			{Script: script("b", ledger.Exact), Log: "it <broke>"},
		}})
	require.NoError(t, err)
	page := string(site[ledgerPage])
	assert.Contains(t, page, `<tr><td>same</td><td>same</td></tr>
<tr class="differs"><td><del>&lt;old&gt;</del></td><td><ins>new</ins></td></tr>
<tr class="differs"><td></td><td><ins>more</ins></td></tr>
<tr><td>end</td><td>end</td></tr>`)
	for _, want := range []string{"1 failed", "it &lt;broke&gt;", `href="papers/x/errata.html"`} {
		assert.Contains(t, page, want)
	}
}

func TestOneFileIsAsInTheWholeSite(t *testing.T) {
	files := map[string]string{
		"papers/x/README.md":     "# X\n\n[e](examples) ![c](figures/c.svg) [m](../../tools/README.md)\n",
		"papers/x/01-a.md":       "# A\n\n~~~go\npackage x\n\nvar a, b = 1, a\n~~~\n",
		"impl/x/a.go":            "package x\n\nvar a, b = 1, a\n",
		"papers/x/figures/c.svg": "<svg/>",
		"papers/x/examples/a.m":  "main {}\n",
		"tools/README.md":        "# Tools\n",
		".git/config":            "private",
	}
	whole, err := weaveFiles(t, files, Options{})
	require.NoError(t, err)
	require.Greater(t, len(whole), 10)
	for name, want := range whole {
		part, err := weaveFiles(t, files, Options{Only: name})
		require.NoError(t, err, name)
		assert.Equal(t, Site{name: want}, part)
	}
	hidden, err := weaveFiles(t, files, Options{Only: ".git/config.html"})
	require.NoError(t, err)
	assert.Empty(t, hidden)
}
