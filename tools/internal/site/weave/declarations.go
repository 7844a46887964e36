package weave

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"

	"saigen/tools/internal/shared/literate"
)

// declarations finds the top-level names and the methods of a package, spelt as in a definition.
// It reads only the sections, so a workbench need not wait for the type checker.
func (c *contents) declarations(pkg string) map[string]spot {
	found := map[string]spot{}
	for _, p := range c.pages {
		if path.Base(literate.PackageDir(p.Path)) != pkg {
			continue
		}
		lines, files := p.expand(""), token.NewFileSet()
		file, err := parser.ParseFile(files, "", literate.Fence{Lines: lines}.Body(), parser.SkipObjectResolution)
		if err != nil {
			continue // it has no Go, or the tangler reports it
		}
		note := func(prefix string, names ...*ast.Ident) {
			for _, name := range names {
				found[pkg+"."+prefix+name.Name] = spot{p.Path, lines[files.PositionFor(name.Pos(), false).Line-1].Position}
			}
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.TypeSpec:
				note("", node.Name)
			case *ast.ValueSpec:
				note("", node.Names...)
			case *ast.FuncDecl:
				note(receiver(node), node.Name)
			}
			return false
		})
	}
	return found
}

// receiver is a method's type and a dot, or "" for a function.
func receiver(f *ast.FuncDecl) string {
	if f.Recv.NumFields() == 0 {
		return ""
	}
	kind := f.Recv.List[0].Type
	if pointer, ok := kind.(*ast.StarExpr); ok {
		kind = pointer.X
	}
	return types.ExprString(kind) + "."
}
