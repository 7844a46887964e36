package weave

import (
	"fmt"
	"html/template"
	"slices"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/spec"
)

const (
	examplesHeading = "the-worked-examples" // the ledger's headline claims follow the text under it
	longestFilm     = 40                    // steps; every frame is in the page
)

// A homeView is the book's first page, in the parts that its layout needs.
type homeView struct {
	Opening, Machine template.HTML
	Sections         []homeSection
}

type homeSection struct {
	Name     string // its heading's anchor
	Text     template.HTML
	Examples []claim
}

// home divides the page at its headings. A fence before the first stands beside the opening, with the paragraph that leads to it.
func (r *proseRenderer) home() (template.HTML, error) {
	parts := [][]ast.Node{nil}
	for _, n := range childrenOf(r.p.Tree) {
		if heading, ok := n.(*ast.Heading); ok && heading.Level == 2 {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], n)
	}
	split := len(parts[0])
	if i := slices.IndexFunc(parts[0], func(n ast.Node) bool { return n.Kind() == ast.KindFencedCodeBlock }); i > 1 {
		split = i - 1
	}
	var view homeView
	var err error
	if view.Opening, err = r.html(parts[0][:split]); err != nil {
		return "", err
	}
	if view.Machine, err = r.html(parts[0][split:]); err != nil {
		return "", err
	}
	for _, nodes := range parts[1:] {
		section := homeSection{Name: anchorOf(nodes[0])}
		if section.Text, err = r.html(nodes); err != nil {
			return "", err
		}
		for _, result := range r.w.Ledger {
			if section.Name == examplesHeading && result.Claim.Headline != "" {
				section.Examples = append(section.Examples, claim{Result: result})
			}
		}
		view.Sections = append(view.Sections, section)
	}
	return render("home.html", view)
}

// film runs an inset's machine now, so that the page can play it without fetching one.
func film(inset Inset) (frames []spec.Frame, err error) {
	if steps := inset.Last - inset.Start.Step; steps > longestFilm {
		return nil, fmt.Errorf("a machine on the first page may take %d steps, and this takes %d; stop it with to=", longestFilm, steps)
	}
	walk(inset.Setup, inset.Last, func(f spec.Frame) bool {
		if f.Step > inset.Start.Step {
			frames = append(frames, f)
		}
		return true
	})
	return frames, nil
}
