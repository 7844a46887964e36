package algol

import (
	"context"
	"slices"

	"saigen/impl/algol"
	"saigen/tools/internal/shared/spec"
)

var transforming = book.Cite("NewTransformation")

// transformInSteps pauses at each micro-order of the transformation phase, if it has any.
// That phase selects no formulas, so its landmarks are the bytes that it writes.
func (a *stepper) transformInSteps(ctx context.Context, r *spec.Run, name, source string, options algol.Options) (_ *algol.Program, err error) {
	if !options.Microcoded() || a.formulas {
		return algol.Transform(name, source, options)
	}
	if a.machine, err = algol.NewTransformation(name, source, options); err != nil {
		return nil, err
	}
	a.program, a.drafting = new(algol.Program), true
	for !a.machine.Halted() {
		r.Pause(a.now.Order != nil && slices.Contains(a.now.Paths(), algol.Path{From: "Q", To: "program"}))
		if err := ctx.Err(); err != nil {
			return a.program, err
		}
		if err := a.machine.Step(); err != nil {
			return a.program, err
		}
	}
	p, err := a.machine.Transformed()
	if err != nil {
		return a.program, err
	}
	a.drafting, a.bytes, a.before, a.now = false, nil, algol.Snapshot{}, algol.Snapshot{}
	return p, nil
}
