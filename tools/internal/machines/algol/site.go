package algol

import "saigen/tools/internal/shared/spec"

// Site implements spec.Locator.
func (a *stepper) Site() (spec.Site, bool) {
	s := &a.now
	if s.Order == nil {
		return spec.Site{}, false
	}
	return spec.Site{Source: spec.MarkOf(s.Position), Rule: spec.MarkOf(s.Order.Position), Kind: s.Formula, Case: a.formula}, true
}
