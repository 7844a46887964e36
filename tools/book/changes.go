package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// code is the book without its prose: the lines of the tangled fences, by section.
type code map[string][]literate.Line

func sameText(a, b literate.Line) bool { return a.Text == b.Text }

func (c code) equal(other code) bool {
	return maps.EqualFunc(c, other, func(a, b []literate.Line) bool { return slices.EqualFunc(a, b, sameText) })
}

// blame gives the first line of each section that is not as it was when all was well. A machine
// knows its tables only as tangled, and a wrong row may be no error to it, so this is the place to show.
func (c code) blame(good code) error {
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(c)) {
		now, was := c[name], good[name]
		if slices.EqualFunc(now, was, sameText) {
			continue
		}
		n := 0
		for n < min(len(now)-1, len(was)) && sameText(now[n], was[n]) {
			n++
		}
		errs = append(errs, fmt.Errorf("%s:%d: the claims held before the change that starts here\n%s", name, now[n].Line, now[n].Text))
	}
	return errors.Join(errs...)
}

// A source is all that is compiled: the book's code, and the tools without their assets.
type source struct {
	code   code
	tools  []string          // their stamps
	tables map[string]string // the text of each tangled file that is not Go
}

func (s source) equal(other source) bool {
	return s.code != nil && s.code.equal(other.code) && slices.Equal(s.tools, other.tools)
}

// A sourceReader parses a section again only if it has changed.
type sourceReader map[string]*literate.Page

func (pages sourceReader) read(repo fs.FS) (source, error) {
	sections, err := repository.Sections(repo)
	s, errs := source{code: code{}, tables: map[string]string{}}, []error{err}
	for _, name := range sections {
		text, err := fs.ReadFile(repo, name)
		page := pages[name]
		if page == nil || !bytes.Equal(page.Source, text) {
			var fault error
			if page, fault = literate.ParseBlocks(name, text); fault == nil {
				pages[name] = page
			}
			errs = append(errs, err, fault)
		}
		for _, f := range page.Fences {
			if f.IsGo() || f.IsFile() {
				s.code[name] = append(append(s.code[name], literate.Line{Position: f.Position, Text: "```" + f.Name + "=" + f.File}), f.Lines...)
			}
			if f.IsFile() {
				s.tables[name+" "+f.File] += f.Body()
			}
		}
	}
	s.tools = slices.DeleteFunc(strings.Split(repository.Stamps(repo, "tools"), "\n"), func(stamp string) bool { return strings.HasPrefix(stamp, assetsDir) })
	return s, errors.Join(errs...)
}

// retabled lists the old and the new text of each table that has changed.
func retabled(was, now map[string]string) (pairs []string) {
	for name, old := range was {
		if text, ok := now[name]; ok && old != "" && text != old {
			pairs = append(pairs, old, text)
		}
	}
	return pairs
}
