package weave

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/literate"
)

// A jump is a link to a heading. It can be checked only when its target has been woven.
type jump struct {
	target, anchor string
	fault          error
}

// relink points the page's links and pictures at their places in the site.
func (w *weaving) relink(p *page) error {
	var errs []error
	for _, n := range nodesOf[ast.Node](p.Tree) {
		switch n := n.(type) {
		case *ast.Link:
			addRace(p, n)
			errs = append(errs, w.addLecture(p, n), w.resolve(p, &n.Destination, false))
		case *ast.Image:
			errs = append(errs, w.resolve(p, &n.Destination, true))
		}
	}
	return errors.Join(errs...)
}

func (w *weaving) resolve(p *page, destination *[]byte, embedded bool) error {
	written := string(*destination)
	fault := func(cause string) error { return p.ErrorAt(p.find(written), fmt.Sprintf("%s: %s", written, cause)) }
	u, err := url.Parse(written)
	switch {
	case err != nil:
		return fault("this is not an address")
	case (u.Scheme != "" || u.Host != "") && embedded:
		return fault("the book loads nothing from the network; put the picture in figures/")
	case u.Scheme != "" || u.Host != "":
		return nil
	}
	name := p.Path
	if u.Path != "" {
		name = path.Join(path.Dir(p.Path), u.Path)
	}
	if !fs.ValidPath(name) || path.IsAbs(u.Path) {
		return fault("the link leaves the repository")
	}
	target, err := w.want(name)
	if err != nil {
		return fault("there is no " + name)
	}
	address := href(p.URL, target)
	if u.Fragment != "" {
		address += "#" + u.EscapedFragment()
		w.mu.Lock()
		defer w.mu.Unlock()
		w.jumps = append(w.jumps, jump{target, u.Fragment, fault(name + " has no such heading")})
	}
	*destination = []byte(address)
	return nil
}

// find locates a link's destination, of which the syntax tree keeps no position.
func (p *page) find(destination string) literate.Position {
	at := bytes.Index(p.Source, []byte("]("+destination)) + len("](")
	if at < len("](") {
		at = max(bytes.Index(p.Source, []byte(destination)), 0)
	}
	before := p.Source[:at]
	return literate.Position{Line: bytes.Count(before, []byte("\n")) + 1, Column: at - bytes.LastIndexByte(before, '\n')}
}

func (w *weaving) checkJumps() []error {
	var errs []error
	for _, j := range w.jumps {
		if !bytes.Contains(w.site[j.target], []byte(` id="`+html.EscapeString(j.anchor)+`"`)) {
			errs = append(errs, j.fault)
		}
	}
	return errs
}

// joinSorted joins errors in an order that does not depend on which job came first.
func joinSorted(errs []error) error {
	slices.SortFunc(errs, func(a, b error) int { return strings.Compare(a.Error(), b.Error()) })
	return errors.Join(errs...)
}
