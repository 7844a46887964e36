// Package apl describes APL on the HITAC-10 to the command and the workbench.
package apl

import (
	"saigen/impl/apl"
	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

type settings struct {
	spec.Common
	chosen apl.Options
	load   []string
}

func (s *settings) declare(f spec.Flags) {
	spec.List(f, &s.load, "load", "first enter the lines of `FILE`; may be repeated").Opens(spec.Library)
	spec.Switch(f, &s.chosen.Rescan, "rescan", "translate a function's line each time it is run").Field("Rescan each line")
	spec.Switch(f, &s.chosen.NoScalarArea, "no-scalar-area", "keep single numbers in the array area").Field("No scalar area")
	f.IntVar(&s.chosen.ScalarWords, "scalar-words", 0, "give the scalar area `N` words")
	f.IntVar(&s.chosen.ArrayWords, "array-words", 0, "give the array area `N` words")
	s.Declare(f)
}

// optionsWith gives the options of a timed run, unless clock is nil.
func (s *settings) optionsWith(clock *hardware.Clock) apl.Options {
	o := s.chosen
	o.Large, o.MaxSteps, o.Clock = s.Large, s.MaxSteps, clock
	return o
}
