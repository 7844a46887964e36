package weave

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
	"saigen/tools/internal/tests/transcript"
)

// An Example is an entry in a workbench's menu. The site has a list of them in bench/<machine>.json.
type Example struct {
	ID    string // depends on the setup alone, so a link outlives a change to the text around it
	Title string
	Group string
	Page  string `json:",omitempty"` // the place in the book that it comes from
	Setup spec.Setup

	Unlisted bool `json:",omitempty"` // the menu shows it only while it is open
}

func (w *weaving) newExample(title, group string, setup spec.Setup) Example {
	setup.Files = slices.Clone(setup.Files)
	for i, f := range setup.Files {
		for change := range slices.Chunk(w.Retabled, 2) {
			f.Text = strings.Replace(f.Text, change[0], change[1], 1)
		}
		setup.Files[i] = f
	}
	data, _ := json.Marshal(setup) // it holds nothing but strings
	return Example{ID: fmt.Sprintf("%.6x", sha256.Sum256(data)), Title: title, Group: group, Setup: setup}
}

// findExamples notes each command that a workbench can carry out, in the pages that this build shows or lists.
func (w *weaving) findExamples() {
	forMenu := slices.ContainsFunc(w.workbenches(), func(b spec.Workbench) bool { return w.needs(benchMenu(b.Name)) })
	stamps := map[string]string{}
	for _, p := range w.contents.pages {
		if !forMenu && !w.needs(p.URL) {
			continue
		}
		folder := repository.Folder(p.Path)
		if _, ok := stamps[folder]; !ok {
			stamps[folder] = repository.Stamps(w.repo, folder)
		}
		stamp := stamps[folder]
		w.start(func() error {
			setups, err := w.setupsOf(p, stamp)
			p.examples = map[int]Example{}
			for line, setup := range setups {
				e := w.newExample(p.Title, p.Chapter.Label(), setup)
				e.Page = p.URL + lineAnchor(line)
				p.examples[line] = e
			}
			return err
		})
	}
	w.work.Wait()
}

// setupsOf is rehearse, unless neither the page nor the stamps of its folder have changed since the last time.
func (w *weaving) setupsOf(p *page, stamps string) (map[int]spec.Setup, error) {
	return w.cache.setups.get(p.Path, stamps+string(p.Source), func() (map[int]spec.Setup, error) { return w.rehearse(p) })
}

// rehearse gives the setups of a page's commands, by the line of the prompt.
func (w *weaving) rehearse(p *page) (setups map[int]spec.Setup, err error) {
	if !transcript.Runnable(p.Source) {
		return nil, nil
	}
	dir, err := os.MkdirTemp("", "saigen-weave-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if err := w.copyExamples(dir, repository.Folder(p.Path)); err != nil {
		return nil, err
	}
	setups = map[int]spec.Setup{}
	transcript.Rehearse(w.ctx, dir, p.Source, func(call transcript.Call) {
		if setup, err := workbench.FromCommand(os.DirFS(dir), call.Args, call.Stdin); err == nil {
			setups[call.Line] = setup
		}
	})
	return setups, w.ctx.Err()
}

// copyExamples copies what a transcript may read: everything but the prose and the figures.
func (w *weaving) copyExamples(to, from string) error {
	return fs.WalkDir(w.repo, from, func(name string, entry fs.DirEntry, err error) error {
		target := filepath.Join(to, filepath.FromSlash(strings.TrimPrefix(name, from)))
		switch {
		case err != nil:
			return err
		case entry.IsDir():
			return os.MkdirAll(target, 0o777)
		case !entry.Type().IsRegular() || path.Ext(name) == ".md" || path.Ext(name) == ".svg":
			return nil
		}
		data, err := fs.ReadFile(w.repo, name)
		return errors.Join(err, os.WriteFile(target, data, 0o666))
	})
}
