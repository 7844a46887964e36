package hitac

import "saigen/tools/internal/shared/spec"

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "hitac", Chapter: "hardware", Title: "The HITAC-10", Landmark: "jump", Citations: book,
	Shows: "The registers of APL’s computer, an order at a time, and its count of memory cycles.",
	Examples: []spec.Example{
		{Title: "Six times seven", Command: "hitac run times.mass"},
		{Title: "A greeting: a pointer, a subroutine and the printer", Command: "hitac run greet.mass"},
		{Title: "An optional order, done by program", Command: "hitac run trap.mass --no-option"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		s.declare(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		l.Add("keyboard", spec.Input, l.Stdin)
		return nil
	},
}
