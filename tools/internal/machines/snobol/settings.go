// Package snobol describes mini SNOBOL to the command and the workbench.
package snobol

import (
	"errors"

	"saigen/impl/hardware"
	"saigen/impl/snobol"
	"saigen/tools/internal/shared/spec"
)

type settings struct {
	spec.Common
	areas                           areas
	collectAt                       spec.Count
	printer                         printer
	profile                         string
	noLookAhead, stringInstructions bool
}

func (s *settings) declareAreas(f spec.Flags) {
	spec.Value(f, &s.areas, "area", "resize areas of core, as `NAME=N,...`; NAME is "+areaNames).Field("Areas").Empty("as I=256,buffer=100")
}

// declareMachine declares the settings that a kit has too.
func (s *settings) declareMachine(f spec.Flags) {
	s.declareAreas(f)
	spec.Value(f, &s.collectAt, "collect-at", "collect when the high-water mark would pass `N` words (0 is the whole data area)").Field("Collect at").Empty("when full")
	spec.Switch(f, &s.noLookAhead, "no-look-ahead", "swap in only the statements that follow in the text").Field("No look-ahead")
	spec.Value(f, &s.printer, "printer", "the `DEVICE` on which the PDP-8 prints: teletype or line").Field("Printer", "teletype", "line")
}

func (s *settings) declare(f spec.Flags) {
	spec.Text(f, &s.profile, "profile", "tight", "the timing constants to start from, by `NAME`: tight, linked or 1974").Field("Timing", "tight", "linked", "1974")
	s.declareMachine(f)
	spec.Switch(f, &s.stringInstructions, "string-instructions", "time match and transfer as single instructions").Field("String instructions")
	s.Declare(f)
}

// options are those of a timed run, unless clock is nil.
func (s *settings) options(clock *hardware.Clock, table hardware.Constants) snobol.Options {
	o := snobol.Options{Sizes: s.areas.Sizes, Large: s.Large, MaxSteps: s.MaxSteps, CollectAt: int(s.collectAt), NoLookAhead: s.noLookAhead}
	if clock != nil {
		o.Timing = &snobol.Timing{Clock: clock, Constants: table, StringInstructions: s.stringInstructions, LinePrinter: s.printer.line}
	}
	return o
}

// printer is the value of --printer.
type printer struct{ line bool }

func (p *printer) Type() string { return "device" }

func (p *printer) String() string {
	if p.line {
		return "line"
	}
	return "teletype"
}

func (p *printer) Set(name string) error {
	if name != "line" && name != "teletype" {
		return errors.New("want teletype or line")
	}
	p.line = name == "line"
	return nil
}
