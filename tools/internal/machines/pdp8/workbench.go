package pdp8

import (
	"errors"

	"saigen/tools/internal/shared/spec"
)

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "pdp8", Chapter: "hardware", Title: "The PDP-8/E", Landmark: "label", Timed: true, Citations: book,
	Shows: "The lamps and switches of the front panel, and the listing, for your own PAL or for the SNOBOL interpreter.",
	Examples: []spec.Example{
		{Title: "Six times seven", Command: "pdp8 run multiply.pal"},
		{Title: "Hello: a pointer, a subroutine and the printer", Command: "pdp8 run hello.pal"},
		{Title: "Count the switches that are up", Command: "pdp8 run switches.pal --switches 5400"},
		{Title: "A line backwards", Command: "pdp8 run reverse.pal", Input: "Reward\n"},
		{Title: "A call to another field", Command: "pdp8 run far.pal"},
		{Title: "Printing under interrupts", Command: "pdp8 run ticker.pal"},
		{Title: "The SNOBOL interpreter, at work on a program", Command: "pdp8 run names.sno", Input: "RALPH GRISWOLD\n"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		s.declare(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		if !isSNOBOL(l.One(spec.Program).Name) {
			l.Add("keyboard", spec.Input, l.Stdin)
		} else if l.Add("SYSIN", spec.Input, l.Stdin); len(l.All(spec.Program)) > 1 {
			return errors.New("the interpreter takes one program")
		}
		return nil
	},
}
