package weave

import (
	"context"
	"encoding/json"
	"errors"
	"html"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

// theBook is woven once, for all the tests that need the whole of it.
var theBook = sync.OnceValues(func() (Site, error) { return Build(context.Background(), "../../../..", Options{}) })

// TestTheBookIsExplained is the quick way to check causes, registers and live fences: it runs no claim and no browser.
func TestTheBookIsExplained(t *testing.T) {
	site, err := theBook()
	require.NoError(t, err)
	assert.Contains(t, string(site["causes/col.json"]), "compilation.call")
}

// TestCitations is the quickest check of one workbench's citations: -run TestCitations/col.
func TestCitations(t *testing.T) {
	for name, b := range spec.Workbenches() {
		if _, err := os.Stat("../../../../papers/" + b.Chapter); err != nil || b.Citations == nil { // other tests register toys
			continue
		}
		t.Run(name, func(t *testing.T) {
			site, err := Build(t.Context(), "../../../..", Options{Only: causesFolder + name + ".json"})
			assert.NoError(t, err)
			assert.Len(t, site, 1)
			for _, cited := range b.Citations.Cited {
				if quotesCode(cited) {
					t.Errorf("%q holds a fragment of code; cite a declaration, a chunk or a heading", cited)
				}
			}
		})
	}
}

// quotesCode reports whether a citation looks for text in a declaration or a chunk, and not in a table.
func quotesCode(cited string) bool {
	name, text := splitCitation(cited)
	return text != "" && !slices.Contains([]string{".txt", ".col", ".micro", ".pal"}, path.Ext(name))
}

func TestFragmentsOfCodeAreRecognised(t *testing.T) {
	for cited, want := range map[string]bool{
		"cell.Bump": false, "<<go up: once>>": false, "cell.md#why-so": false, "table1.txt: ^S": false,
		"cell.Bump: c.n++": true, "<<go up: once>>: c.n--": true, "walk: // rule 1": true,
	} {
		assert.Equal(t, want, quotesCode(cited), cited)
	}
}

// A toy takes one step.
type toy struct{ draw func(*spec.Frame) }

func (toy) Run(_ context.Context, r *spec.Run) error { r.Pause(true); return nil }
func (t toy) Draw(f *spec.Frame)                     { t.draw(f) }

func TestAStaleCauseIsAWarning(t *testing.T) {
	book := &spec.Citations{Registers: []string{"A", "B"}}
	for _, name := range []string{"cell.Bump", "cell.Bump: c.n++", "<<go up: once>>: c.n--", "rules.txt: b → c", "cell.md#why-so", "ours/07-cell.md", "rules.txt: ^b"} {
		book.Cite(name)
	}
	book.Rows("rules.txt")
	spec.Register(spec.Workbench{Name: "toy", Citations: book, New: func(spec.Flags) spec.Stepper { return toy{} }})
	const code = "package toy\n\ntype cell struct{ n int }\n\nfunc (c *cell) Bump() {\n\tc.n++\n\t<<go up: once>>\n}\n"
	build := func(old, replacement string, warn func(error)) (Site, error) {
		files := map[string]string{
			"papers/toy/README.md": "# Toy\n\n| Name | Bits | What it is for |\n|---|---|---|\n| `A`, `B` | 3 | To *count*. |\n",
			"papers/toy/01-cell.md": "# A cell\n\n*Paper §2.1.* Words.\n\n~~~go\n" + code + "~~~\n\n~~~go name=\"go up: once\"\nc.n--\n~~~\n\n" +
				"## Why so\n\nA <reason>.\n\n~~~text file=rules.txt\na → b\nb  →  c\n~~~\n",
			"impl/toy/cell.go":   strings.Replace(code, "<<go up: once>>", "c.n--", 1),
			"impl/toy/rules.txt": "a → b\nb  →  c\n",
		}
		for name, text := range files {
			files[name] = strings.ReplaceAll(text, old, replacement)
		}
		return weaveFiles(t, files, Options{Only: "causes/toy.json", Warn: warn})
	}

	site, err := build("", "", nil)
	require.NoError(t, err)
	var e Explanation
	require.NoError(t, json.Unmarshal(site["causes/toy.json"], &e))
	assert.Equal(t, map[string]string{"A": "To count.", "B": "To count."}, e.Registers)
	for name, line := range map[string]int{"cell.Bump": 10, "cell.Bump: c.n++": 11, "<<go up: once>>: c.n--": 17, "rules.txt: b → c": 26, "rules.txt: ^b": 26} {
		b := e.Blocks[e.Causes[name].Block]
		assert.Equal(t, line, b.First+e.Causes[name].Line, name)
		assert.Equal(t, []string{"papers/toy/01-cell.html", "A cell", "Paper §2.1"}, []string{b.Page, b.Section, b.Paper}, name)
		assert.Equal(t, strings.HasPrefix(name, "rules"), b.IsTable, name)
	}
	assert.Equal(t, "why-so", e.Blocks[e.Causes["cell.md#why-so"].Block].Anchor)

	for _, c := range []struct{ old, replacement, want string }{
		{"Bump", "Raise", `cites "cell.Bump", but the chapter has no declaration`},
		{"c.n++", "c.n += 1", `cites "cell.Bump: c.n++", but no line of it holds that text in papers/toy/01-cell.md`},
		{"go up: once", "go up", `cites "<<go up: once>>: c.n--", but the chapter has no`},
		{"→  c", "→  d", `cites "rules.txt: b → c", but no line`},
		{"rules.txt", "laws.txt", `cites "rules.txt", but no fence is tangled to that file`},
		{"Why so", "Why", "has no such heading"},
	} {
		_, err := build(c.old, c.replacement, nil)
		assert.ErrorContains(t, err, c.want, "with nobody to warn")

		var warned error
		site, err := build(c.old, c.replacement, func(w error) { warned = errors.Join(warned, w) })
		require.NoError(t, err)
		assert.ErrorContains(t, warned, c.want)
		var e Explanation
		require.NoError(t, json.Unmarshal(site["causes/toy.json"], &e))
		if c.old == "Bump" {
			assert.NotContains(t, e.Causes, "cell.Bump", "no other block is quoted in its place")
		} else {
			assert.Equal(t, c.old == "c.n++", e.Causes["cell.Bump"] == e.Causes["cell.Bump: c.n++"], "a lost line gives way to the first")
		}
	}
	_, err = build("`B`", "`C`", nil)
	assert.ErrorContains(t, err, "needs just one row for `B`")
	_, err = build("`B`", "`B`, `A`", nil)
	assert.ErrorContains(t, err, "needs just one row for `A`")
}

func TestEveryStepNeedsADeclaredCause(t *testing.T) {
	book := &spec.Citations{Registers: []string{"A"}}
	cause := book.Cite("x")
	for want, draw := range map[string]func(*spec.Frame){
		"":                          func(f *spec.Frame) { f.Explain("It moved.", cause) },
		"step 0 has no sentence":    func(f *spec.Frame) { f.Explain("", cause) },
		"or no cause":               func(f *spec.Frame) { f.Explain("It moved.") },
		"not declared by Cite":      func(f *spec.Frame) { f.Explain("It moved.", book.Cite("late")) },
		"shows the register Rename": func(f *spec.Frame) { f.Explain("It moved.", cause); f.View = spec.Registers{{Name: "Rename"}} },
	} {
		b := spec.Workbench{Name: "trial", Citations: book, New: func(spec.Flags) spec.Stepper { return toy{draw} }}
		spec.Register(b)
		if err := checkExplained(b, spec.Setup{Machine: "trial"}); want == "" {
			assert.NoError(t, err)
		} else {
			assert.ErrorContains(t, err, want)
		}
	}
}

func TestLiveFences(t *testing.T) {
	build := func(marker, command string) (Site, error) {
		return weaveFiles(t, map[string]string{
			"papers/x/README.md":   "# X\n\n~~~console " + marker + "\n$ echo '" + command + "' > x.txt\n$ saigen col compile --compiler example1 x.txt\nthe output\n~~~\n",
			picturesDir + "col.js": `[{ title: "In hand" }, { title: "Parser", span: 3 }]`,
		}, Options{})
	}
	site, err := build(`live="Parser, Source" from="calls EXP" to=40`, "a ← b+c")
	require.NoError(t, err)
	page := string(site["papers/x/index.html"])
	assert.Contains(t, page, "the output", "the transcript stays")
	var inset struct {
		Parts []string
		Start json.RawMessage
		Last  int64
	}
	require.NoError(t, json.Unmarshal([]byte(html.UnescapeString(regexp.MustCompile(`data-inset="([^"]*)"`).FindStringSubmatch(page)[1])), &inset))
	assert.Equal(t, []string{"Parser", "Source"}, inset.Parts)
	assert.Equal(t, int64(40), inset.Last)
	assert.Contains(t, string(inset.Start), `"Caption":"Row AS+2 calls EXP`)

	for _, c := range []struct{ marker, program, want string }{
		{`live="Parsers"`, "a ← b", `README.md:3:1: the picture has no part "Parsers"; it has Cause, In hand, Output, Parser, Source`},
		{`live="Parser" from="never"`, "a ← b", `from="never" is neither the number nor in the sentence`},
		{`live="Parser" from=9 to=3`, "a ← b", `to="3" is neither`},
		{`live="Parser" from="is over"`, "a ← b", "must take a step after from="},
		{`live="Parser"`, "a ← +", "the example goes wrong"},
		{`live="Parser"`, "a' > other.txt; echo 'b' > /dev/null #", "has no saigen line that a workbench can run"},
		{`from=3`, "a ← b", `need live="…"`},
		{`live=""`, "a ← b", "live= needs a value"},
	} {
		_, err := build(c.marker, c.program)
		assert.ErrorContains(t, err, c.want)
	}
}
