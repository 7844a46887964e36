package algol

import "saigen/tools/internal/shared/spec"

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "algol", Title: "The ALGOL machine", Landmark: "formula", Citations: book,
	Shows: "A computer whose machine language is ALGOL: the formula, the micro-order, the data paths that it uses, every register, the stacks and the three memories.",
	Examples: []spec.Example{
		{Title: "A sum of squares", Command: "algol run sum.alg"},
		{Title: "Euclid’s algorithm", Command: "algol run gcd.alg"},
		{Title: "A square root", Command: "algol run root.alg"},
		{Title: "The machine transforms a program itself", Command: "algol run --microcode sum.alg"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		s.declare(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		if l.Stdin != "" {
			l.Add("input", spec.Input, l.Stdin)
		}
		return nil
	},
}
