package weave

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/spec"
)

// A menu is a workbench's examples, as they are gathered.
type menu struct {
	examples []Example
	texts    map[string]bool // of the files that are listed
	titles   map[string]bool
}

// menu lists a machine's own examples, and then those of the text.
func (w *weaving) menu(machine string, own []Example) []Example {
	m := menu{texts: map[string]bool{}, titles: map[string]bool{}}
	for _, e := range own {
		m.add(e)
	}
	for _, p := range w.contents.pages {
		for _, line := range slices.Sorted(maps.Keys(p.examples)) {
			e := p.examples[line]
			if i := slices.IndexFunc(m.examples, func(old Example) bool { return old.ID == e.ID }); i >= 0 {
				m.examples[i].Page = cmp.Or(m.examples[i].Page, e.Page)
			} else if e.Setup.Machine == machine {
				m.add(m.entitle(e, p.headingAt(line)))
			}
		}
	}
	return m.examples
}

func (m *menu) add(e Example) {
	m.examples, m.titles[e.Title] = append(m.examples, e), true
	for _, f := range e.Setup.Files {
		m.texts[f.Text] = m.texts[f.Text] || !e.Unlisted
	}
}

// entitle names an example by its page and by the file that is new in it; failing that, by its heading too.
// One with no new program, or with no name of its own, is left unlisted. The text still leads to it.
func (m *menu) entitle(e Example, heading string) Example {
	var file string
	i := slices.IndexFunc(e.Setup.Files, func(f spec.File) bool { return f.Role != spec.Input && !m.texts[f.Text] })
	if i >= 0 && path.Ext(e.Setup.Files[i].Name) != "" {
		file = " (" + e.Setup.Files[i].Name + ")"
	}
	if (i < 0 || m.titles[e.Title+file]) && heading != e.Title {
		e.Title += ": " + heading
	}
	e.Title += file
	if e.Unlisted = i < 0 || m.titles[e.Title]; !e.Unlisted {
		return e
	}
	title := e.Title + ", another run"
	e.Title = title
	for n := 2; m.titles[e.Title]; n++ {
		e.Title = fmt.Sprintf("%s (%d)", title, n)
	}
	return e
}

// headingAt is the heading under which a line stands.
func (p *page) headingAt(line int) string {
	words := p.Title
	for _, heading := range nodesOf[*ast.Heading](p.Tree) {
		if lines := heading.Lines(); lines.Len() > 0 && bytes.Count(p.Source[:lines.At(0).Start], []byte("\n")) < line {
			words = p.text(heading)
		}
	}
	return words
}
