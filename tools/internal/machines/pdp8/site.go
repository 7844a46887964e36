package pdp8

import "saigen/tools/internal/shared/spec"

// Site implements spec.Locator.
func (s *stepper) Site() (spec.Site, bool) {
	if !s.began {
		return spec.Site{}, false
	}
	site := spec.Site{Rule: spec.Mark{Line: int(s.step.At), Column: int(s.step.Instruction)}}
	if s.guest != nil {
		site.Source.Line = s.variable("NUMBER")
	}
	if s.interrupted() {
		site.Kind = "interrupted"
	}
	if waited(s.step) {
		site.Case = "waited"
	}
	return site, true
}
