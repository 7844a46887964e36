package col

import "saigen/tools/internal/shared/spec"

// Site implements spec.Locator.
func (c *stepper) Site() (spec.Site, bool) {
	s := &c.step
	return spec.Site{Source: spec.MarkOf(s.Source), Rule: spec.MarkOf(s.Rule), Kind: s.Verdict, Case: s.Label}, s.Phase != ""
}
