package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
)

// command is how messages spell this program.
const command = "go run ./tools/tangle"

// A change writes or removes one file.
type change struct {
	path   string
	data   []byte
	remove bool

	replaces []byte // of a stitched section: what it held when it was read
}

// A planner compares what the book asks for with what impl/ holds.
type planner struct {
	survey
	root    fs.FS
	force   bool
	changes []change
	errs    []error
}

// plan lists the changes that bring impl/ up to date. Removals come first,
// since they may make room. Manifests come last, so that the next run can
// finish an interrupted one. The files in carried may be replaced though edited.
func plan(root fs.FS, outputs []output, force bool, carried map[string]bool) ([]change, error) {
	s, err := surveyImpl(root)
	if err != nil {
		return nil, err
	}
	for name := range carried {
		s.owned[name] = ownedFile{section: s.owned[name].section}
	}
	p := planner{survey: s, root: root, force: force}
	if !force {
		p.errs = s.damage
	}
	lists := manifests(outputs)
	stale := maps.Clone(s.owned)
	for _, o := range outputs {
		delete(stale, o.path)
	}
	for name := range lists {
		delete(stale, name)
	}
	// In reverse, a manifest outlasts the files that it lists.
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(stale))) {
		p.remove(name)
	}
	for _, o := range outputs {
		if blocker := p.write(o.path, o.data); blocker != "" {
			p.errs = append(p.errs, o.page.ErrorAt(o.at, inTheWay(o.path, blocker).Error()))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		if blocker := p.write(name, lists[name]); blocker != "" {
			p.errs = append(p.errs, inTheWay(name, blocker))
		}
	}
	return p.changes, errors.Join(p.errs...)
}

func inTheWay(name, blocker string) error {
	return fmt.Errorf("cannot write %s: %s was not written by tangle; move it away, or choose another name", name, blocker)
}

func (p *planner) remove(name string) {
	if file := p.owned[name]; file.edited && !p.force {
		p.errs = append(p.errs, fmt.Errorf("%s: edited by hand, and %s no longer gives it\n"+
			"\tmove the file elsewhere to keep it, or discard it with: %s -force", name, file.section, command))
		return
	}
	p.changes = append(p.changes, change{path: name, remove: true})
}

// write plans to store data at name, or returns the foreign path in the way.
func (p *planner) write(name string, data []byte) (blocker string) {
	if blocker := p.obstacle(name); blocker != "" {
		return blocker
	}
	if _, exists := p.kinds[name]; exists {
		old, err := fs.ReadFile(p.root, name)
		switch file, ours := p.owned[name]; {
		case err != nil:
			p.errs = append(p.errs, err)
			return ""
		case bytes.Equal(old, data):
			return ""
		case !ours:
			return name
		case file.edited && !p.force:
			p.errs = append(p.errs, fmt.Errorf("%s: edited by hand\n"+
				"\tcarry the change into %s with: %s -stitch\n\tor discard it with: %[3]s -force", name, file.section, command))
			return ""
		}
	}
	p.changes = append(p.changes, change{path: name, data: data})
	return ""
}
