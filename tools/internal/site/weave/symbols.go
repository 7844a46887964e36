package weave

import (
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// A spot is where an identifier starts, in a section or in a tangled file.
type spot struct {
	file string // in the repository
	literate.Position
}

// A definition is a name declared at the top of a package, a method or a field.
type definition struct {
	name    string // with its package, and its receiver if it has one
	isField bool
	told    spot // its place in the book
}

// symbols ties the identifiers of the book to their definitions. A tangled file is looked into when it is first asked about.
type symbols struct {
	positions *token.FileSet
	names     map[*token.File]string   // in the repository
	files     map[string]func() *match // by that name
}

// A match is what one tangled file defines and uses.
type match struct {
	definitions []*definition
	defined     map[token.Pos]*definition
	used        map[spot]token.Pos // in both the section and the tangled file
	tangledLine map[int]int        // of each line of the section that holds an identifier
}

// findSymbols has the type checker resolve the names in impl/.
func (w *weaving) findSymbols() *symbols {
	s := &symbols{names: map[*token.File]string{}, files: map[string]func() *match{}}
	if !slices.ContainsFunc(w.contents.pages, func(p *page) bool { return slices.ContainsFunc(p.Fences, literate.Fence.IsGo) }) {
		return s
	}
	loaded, err := w.cache.load(w.ctx, w.root)
	if err != nil {
		w.report(fmt.Errorf("reading %s/: %w", repository.ImplDir, err))
		return s
	}
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			w.report(fmt.Errorf("%s does not compile; run make: %w", pkg.PkgPath, pkg.Errors[0]))
			return s
		}
		s.positions = pkg.Fset // all share one
		_, dir, _ := strings.Cut(pkg.PkgPath, "/")
		for _, file := range pkg.Syntax {
			source := pkg.Fset.File(file.Pos())
			name := path.Join(dir, filepath.Base(source.Name()))
			if p := w.contents.byTarget[name]; p != nil && slices.ContainsFunc(p.Fences, func(f literate.Fence) bool { return f.IsGo() && p.target(f) == name }) {
				s.names[source], s.files[name] = name, sync.OnceValue(func() *match { return w.match(p, pkg, file, name) })
			}
		}
	}
	return s
}

// in returns the match of a tangled file. That of any other is empty.
func (s *symbols) in(name string) *match {
	if matched := s.files[name]; matched != nil {
		return matched()
	}
	return new(match)
}

// definitionOf finds what the identifier at a spot, in a tangled file or its section, refers to. It may return nil.
func (s *symbols) definitionOf(tangled string, at spot) *definition {
	pos, ok := s.in(tangled).used[at]
	if !ok {
		return nil
	}
	return s.in(s.names[s.positions.File(pos)]).defined[pos]
}

// match pairs the identifiers of a tangled file with its section's. Formatting never reorders
// them, so the nth in the one is the nth in the other, once the chunks are expanded.
func (w *weaving) match(p *page, pkg *packages.Package, file *ast.File, name string) *match {
	m := &match{defined: map[token.Pos]*definition{}, used: map[spot]token.Pos{}, tangledLine: map[int]int{}}
	var idents []*ast.Ident
	for node := range ast.Preorder(file) {
		if ident, ok := node.(*ast.Ident); ok && ident.Name != "." {
			idents = append(idents, ident)
		}
	}
	slices.SortFunc(idents, func(a, b *ast.Ident) int { return int(a.Pos() - b.Pos()) })
	told := p.identifiers()
	if len(told) != len(idents) {
		w.report(fmt.Errorf("%s is not what %s tangles to; run make", name, p.Path))
		return m
	}
	for i, ident := range idents {
		at := pkg.Fset.Position(ident.Pos())
		tangled := spot{name, literate.Position{Line: at.Line, Column: at.Column}}
		m.tangledLine[told[i].Line] = at.Line
		if object := pkg.TypesInfo.Uses[ident]; object != nil {
			m.used[tangled], m.used[told[i]] = object.Pos(), object.Pos()
		}
		if d := define(pkg.TypesInfo.Defs[ident]); d != nil {
			d.told = told[i]
			m.defined[ident.Pos()], m.definitions = d, append(m.definitions, d)
		}
	}
	return m
}

// define returns nil for a name that is local to a function.
func define(object types.Object) *definition {
	if object == nil || object.Pkg() == nil || object.Name() == "_" {
		return nil
	}
	prefix := object.Pkg().Name() + "."
	if v, ok := object.(*types.Var); ok && v.IsField() {
		return &definition{name: prefix + v.Name(), isField: true}
	}
	if f, ok := object.(*types.Func); ok && f.Signature().Recv() != nil {
		receiver := types.TypeString(f.Signature().Recv().Type(), func(*types.Package) string { return "" })
		return &definition{name: prefix + strings.TrimPrefix(receiver, "*") + "." + f.Name()}
	}
	if object.Parent() == object.Pkg().Scope() {
		return &definition{name: prefix + object.Name()}
	}
	return nil
}

// target is the file that a fence is tangled to, or "".
func (p *page) target(f literate.Fence) (name string) {
	if p.Chapter != nil && f.IsGo() {
		name, _ = literate.GoTarget(p.Path) // the tangler reports a bad name
	} else if p.Chapter != nil && f.IsFile() {
		name, _ = literate.FileTarget(p.Path, f.File)
	}
	return name
}

// expand lists the lines of a chunk, or of the whole section for "", with each reference replaced.
func (p *page) expand(active ...string) []literate.Line {
	var lines []literate.Line
	for _, f := range p.Fences {
		if !f.IsGo() || f.Name != active[len(active)-1] {
			continue
		}
		for _, line := range f.Lines {
			if ref, ok := line.Reference(); !ok {
				lines = append(lines, line)
			} else if !slices.Contains(active, ref.Name) {
				lines = append(lines, p.expand(append(active, ref.Name)...)...)
			}
		}
	}
	return lines
}

// identifiers lists where the section's identifiers stand, in the order of the tangled file.
func (p *page) identifiers() []spot {
	lines := p.expand("")
	code := literate.Fence{Lines: lines}.Body()
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	s.Init(file, []byte(code), nil, 0)
	var spots []spot
	for {
		switch pos, kind, _ := s.Scan(); kind {
		case token.EOF:
			return spots
		case token.IDENT:
			at := file.PositionFor(pos, false)
			line := lines[at.Line-1]
			spots = append(spots, spot{p.Path, literate.Position{Line: line.Line, Column: line.Column + at.Column - 1}})
		}
	}
}
