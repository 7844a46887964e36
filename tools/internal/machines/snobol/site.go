package snobol

import "saigen/tools/internal/shared/spec"

// Site implements spec.Locator.
func (s *stepper) Site() (spec.Site, bool) {
	site := spec.Site{Rule: spec.Mark{Line: s.event.Statement}, Kind: string(s.event.Kind), Case: s.event.To.Name}
	if s.move.Kind != "" {
		site.Kind, site.Case, site.Rule.Column = string(s.move.Kind), "", s.move.Element
	}
	return site, s.event.Statement > 0
}
