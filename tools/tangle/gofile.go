package main

import (
	"bytes"
	"errors"
	"go/format"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
)

// A program is a section's Go code, expanded but not yet formatted.
type program []codeLine

func (p program) text() []byte {
	size := 0
	for _, line := range p {
		size += len(line.indent) + len(line.Text) + 1
	}
	text := make([]byte, 0, size)
	for _, line := range p {
		text = append(append(append(text, line.indent...), line.Text...), '\n')
	}
	return text
}

// origin maps an offset in p.text() back to the page.
func (p program) origin(offset int) literate.Position {
	for _, line := range p {
		offset -= len(line.indent)
		if offset <= len(line.Text) {
			return literate.Position{Line: line.Line.Line, Column: line.Column + max(offset, 0)}
		}
		offset -= len(line.Text) + 1
	}
	return p[len(p)-1].Position
}

// goOutput returns the page's Go file, if it has one. The file is returned,
// empty, beside errors in its code, so that collisions are still found.
func goOutput(page *literate.Page) ([]output, error) {
	fences := slices.DeleteFunc(slices.Clone(page.Fences), func(f literate.Fence) bool { return !f.IsGo() })
	if len(fences) == 0 {
		return nil, nil
	}
	o := output{page: page, at: fences[0].Position}
	var err, nameErr error
	if o.code, err = expand(page, fences); err == nil {
		o.data, err = formatted(page, o.code)
	}
	if o.path, nameErr = literate.GoTarget(page.Path); nameErr != nil {
		return nil, errors.Join(page.ErrorAt(o.at, nameErr.Error()), err)
	}
	return []output{o}, err
}

// formatted checks the syntax of code, formats it and adds the header.
func formatted(page *literate.Page, code program) ([]byte, error) {
	text := code.text()
	body, formatErr := format.Source(text)
	// Formatting has parsed the code. Parsing it all again is needed only to place a fault.
	mode := parser.ParseComments | parser.SkipObjectResolution
	if formatErr == nil && !bytes.Contains(text, []byte("//line ")) && !bytes.Contains(text, []byte("/*line ")) {
		mode = parser.PackageClauseOnly
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", text, mode)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return nil, syntaxErrors(page, code, list)
	} else if err != nil {
		return nil, err
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if isLineDirective(comment.Text) {
				at := code.origin(files.Position(comment.Pos()).Offset)
				return nil, page.ErrorAt(at, "a line directive would hide this code from the linter and from coverage; remove it")
			}
		}
	}
	if formatErr != nil {
		return nil, page.ErrorAt(code[0].Position, formatErr.Error())
	}
	return stamp(page.Path, body), nil
}

func isLineDirective(comment string) bool {
	return strings.HasPrefix(comment[len("//"):], "line ") && strings.Contains(comment, ":")
}

// syntaxErrors moves the parser's errors to the page, one for each line.
func syntaxErrors(page *literate.Page, code program, list scanner.ErrorList) error {
	var errs []error
	seen := map[int]bool{}
	for _, e := range list {
		at, message := code.origin(e.Pos.Offset), "syntax error: "+e.Msg
		if strings.HasPrefix(e.Msg, "expected 'package'") {
			message += "; a section's first go fence holds the package clause (mark an illustration ignore)"
		}
		if !seen[at.Line] {
			seen[at.Line] = true
			errs = append(errs, page.ErrorAt(at, message))
		}
	}
	return errors.Join(errs...)
}
