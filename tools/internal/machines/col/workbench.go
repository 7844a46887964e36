package col

import (
	"cmp"
	"slices"
	"strings"

	"saigen/impl/experiments/pl0"
	"saigen/tools/internal/shared/spec"
)

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "col", Title: "COL", Landmark: "phase", Citations: book,
	Shows: "A compiler written as a table: the row in hand, the M-structure, the f-stack and the code. The description is yours to edit.",
	Examples: []spec.Example{
		{Title: "The paper’s Example 1", Command: "col compile --compiler example1 xyz.txt"},
		{Title: "Example 1, listing its M-structure", Command: "col compile --compiler example1 --show structure xyz.txt"},
		{Title: "Euclid’s algorithm, in the ALGOL subset", Command: "col run gcd.alg"},
		{Title: "A square root", Command: "col run root.alg"},
		{Title: "A program with mistakes", Command: "col run mistakes.alg"},
		{Title: "Prime factors, in PL/0", Command: "col run --compiler pl0 factors.pl0", Input: "1968\n0\n"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		spec.Switch(f, &s.compileOnly, spec.CompileOnly, "").Field("Compile only")
		s.declareShow(f)
		s.declare(f)
		return s
	},
	Complete: addCompiler,
}

// addCompiler puts the description in an editor, ahead of its amendments, even if it is built in.
// If it can generate an instruction to read, the input gets an editor too.
func addCompiler(l *spec.Line) (err error) {
	name, others := cmp.Or(l.Other["compiler"], builtins[0]), l.Files
	delete(l.Other, "compiler")
	l.Files = nil
	if d, notBuiltIn := pl0.Builtin(name); notBuiltIn == nil {
		l.Add(name+".col", spec.Description, d.Text())
	} else {
		err = l.Open(name, spec.Description)
	}
	l.Files = append(l.Files, others...)
	if slices.ContainsFunc(l.All(spec.Description), func(f spec.File) bool { return strings.Contains(f.Text, "'READ'") }) {
		l.Add("input", spec.Input, l.Stdin)
	}
	return err
}
