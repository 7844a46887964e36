package turing

import "saigen/tools/internal/shared/spec"

// Site implements spec.Locator.
func (t *stepper) Site() (spec.Site, bool) {
	if t.machine == nil {
		return spec.Site{}, false
	}
	return spec.Site{Rule: spec.Mark{Line: t.machine.State(), Column: t.previous}, Kind: string(t.machine.Symbol()), Case: string(t.before)}, true
}
