package weave

import (
	"errors"
	"io/fs"

	"github.com/yuin/goldmark/ast"

	"saigen/impl/experiments/direct"
)

// raceMark is the title of a link after which the site puts a second, to the page that runs one program on two machines.
const raceMark = "Race"

func addRace(p *page, link *ast.Link) {
	if string(link.Title) != raceMark {
		return
	}
	second := ast.NewLink()
	second.Destination = []byte(href(p.URL, benchPage("compare")))
	second.SetAttributeString("class", []byte("try scripted"))
	second.AppendChild(second, ast.NewString([]byte("Open the race")))
	link.Title = nil
	link.Parent().InsertAfter(link.Parent(), link, second)
}

type compareView struct {
	Examples []racer
	Rounds   string
	WasmSize int
}

type racer struct{ Title, Text string }

func (w *weaving) writeCompare() error {
	if !w.needs(benchPage("compare")) {
		return nil
	}
	view := compareView{Rounds: direct.Rounds, WasmSize: w.WasmSize, Examples: []racer{
		{"A loop that sums squares", direct.Loop(0)},
		{"The same, with five idle variables", direct.Loop(5)},
	}}
	for _, e := range []struct{ title, file string }{
		{"A quadratic equation, with no loop", "experiments/direct/examples/quadratic.alg"},
		{"A square root, by Newton’s method", "experiments/direct/examples/newton.alg"},
		{"Euclid’s algorithm", "algol/examples/gcd.alg"},
	} {
		text, err := fs.ReadFile(w.repo, "papers/"+e.file)
		if errors.Is(err, fs.ErrNotExist) {
			continue // the book may be one without that chapter
		} else if err != nil {
			return err
		}
		view.Examples = append(view.Examples, racer{e.title, string(text)})
	}
	body, err := render("compare.html", view)
	if err != nil {
		return err
	}
	return w.putSheet(sheet{Path: benchPage("compare"), Title: "One program on two machines", Kind: "workbench", Script: "assets/bench/compare/main.js", Body: body})
}
