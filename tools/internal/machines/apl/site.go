package apl

import (
	"saigen/impl/apl"
	"saigen/tools/internal/shared/spec"
)

// Site implements spec.Locator.
func (a *stepper) Site() (spec.Site, bool) {
	// A quadruple's text names its function and line. The scans are few beside the quadruples, and are drawn.
	// So is a step that cites the collector or the drum as well.
	was, is := &a.before, &a.now
	calm := is.Collections == was.Collections && is.OverlayLoads == was.OverlayLoads && is.FunctionLoads == was.FunctionLoads
	return spec.Site{Source: a.at, Case: a.event.Text}, a.event.Stage == apl.Execute && calm
}
