package weave

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/literate"
)

// An entry is something that the search box can find: the text under a heading, a definition, or the lines of a fence.
type entry struct {
	URL   string `json:"url"`
	Title string `json:"title"`
	Where string `json:"where"`
	Text  string `json:"text,omitempty"`
	Code  bool   `json:"code,omitempty"`
	Lines string `json:"lines,omitempty"`
	First int    `json:"first,omitempty"` // the number of the first of Lines, if each has an anchor
}

func (w *weaving) writeSearchIndex() error {
	var entries []entry
	for _, p := range w.contents.pages {
		entries = append(entries, p.passages()...)
	}
	for _, name := range slices.Sorted(maps.Keys(w.symbols().files)) {
		for _, d := range w.symbols().in(name).definitions {
			if p := w.contents.byPath[d.told.file]; !d.isField {
				entries = append(entries, entry{URL: p.URL + lineAnchor(d.told.Line), Title: d.name, Where: p.where(), Code: true})
			}
		}
	}
	data, err := json.Marshal(entries)
	w.put(searchIndex, data)
	return err
}

func (p *page) where() string { return p.Chapter.Label() + " · " + p.Title }

// passages divides the page's prose at its headings, and adds its chunks and fences.
func (p *page) passages() []entry {
	entries := []entry{{URL: p.URL, Title: p.Title, Where: p.Chapter.Label()}}
	for n := p.Tree.FirstChild(); n != nil; n = n.NextSibling() {
		if heading, ok := n.(*ast.Heading); !ok {
			if text := p.text(n); text != "" {
				entries[len(entries)-1].Text += text + " "
			}
		} else if heading.Level > 1 {
			entries = append(entries, entry{URL: p.URL + "#" + anchorOf(n), Title: p.text(n), Where: p.where()})
		}
	}
	for _, f := range p.Fences {
		if f.IsGo() && f.Name != "" && p.chunk(f.Name)[0].Line == f.Line {
			entries = append(entries, entry{URL: p.URL + lineAnchor(f.Line), Title: "⟨" + f.Name + "⟩", Where: p.where(), Code: true})
		}
		if len(f.Lines) > 0 {
			entries = append(entries, p.listing(f))
		}
	}
	return entries
}

func (p *page) listing(f literate.Fence) entry {
	e := entry{URL: p.URL + lineAnchor(f.Line), Title: p.Title, Where: p.Chapter.Label()}
	if f.Language != "console" {
		e.First = f.Lines[0].Line
	}
	var lines []string
	for line := range strings.Lines(f.Body()) {
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	e.Lines = strings.Join(lines, "\n")
	return e
}
