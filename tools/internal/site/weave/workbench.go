package weave

import (
	"encoding/json"
	"fmt"
	"io/fs"

	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
)

func benchPage(name string) string { return benchFolder + name + ".html" }
func benchMenu(name string) string { return benchFolder + name + ".json" }

type workbenchView struct {
	spec.Workbench
	Fields   []spec.Setting
	Chapter  *chapter
	All      []spec.Workbench
	WasmSize int
}

// workbenches lists those whose chapters are in the book, in its order.
func (w *weaving) workbenches() (all []spec.Workbench) {
	for _, c := range w.contents.Chapters {
		all = append(all, c.workbenches()...)
	}
	return all
}

func (w *weaving) writeWorkbenches() error {
	all := w.workbenches()
	for _, b := range all {
		if err := w.writeExamples(b); err != nil {
			return err
		}
		if !w.needs(benchPage(b.Name)) {
			continue
		}
		_, fields := b.Make()
		body, err := render("workbench.html", workbenchView{b, fields, w.contents.chapter(b.Chapter), all, w.WasmSize})
		if err != nil {
			return err
		}
		s := sheet{Path: benchPage(b.Name), Title: b.Title + ": the workbench", Kind: "workbench", Script: "assets/bench/main.js", Body: body}
		if err := w.putSheet(s); err != nil {
			return err
		}
	}
	if err := w.writeCompare(); err != nil || !w.needs(benchPage("index")) {
		return err
	}
	body, err := render("workbenches.html", all)
	if err != nil {
		return err
	}
	return w.putSheet(sheet{Path: benchPage("index"), Title: "The workbenches", Kind: "prose", Body: body})
}

func (w *weaving) writeExamples(b spec.Workbench) error {
	if !w.needs(benchMenu(b.Name)) {
		return nil
	}
	dir, err := fs.Sub(w.repo, "papers/"+b.Chapter+"/examples")
	if err != nil {
		return err
	}
	var examples []Example
	for _, e := range b.Examples {
		setup, err := workbench.FromExample(dir, e)
		if err != nil {
			return fmt.Errorf("the %s workbench's example %q: %w", b.Name, e.Title, err)
		}
		if w.Only == "" {
			if err := checkExplained(b, setup); err != nil {
				return fmt.Errorf("the %s workbench's example %q: %w", b.Name, e.Title, err)
			}
		}
		examples = append(examples, w.newExample(e.Title, "To begin with", setup))
	}
	data, err := json.Marshal(w.menu(b.Name, examples))
	w.put(benchMenu(b.Name), data)
	return err
}
