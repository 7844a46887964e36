package apl

import (
	"saigen/impl/apl"
	"saigen/tools/internal/shared/spec"
)

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "apl", Title: "APL on the HITAC-10", Landmark: "line", Timed: true, Citations: book,
	Shows: "Two scans over two stacks make quadruples, which an interpreter obeys in 12K words of core. There is a keyboard to click.",
	Examples: []spec.Example{
		{Title: "Two scans of one line", Command: "apl", Input: "A←3 1 4\nB←1\nC←10\nZ←(A-B)×-C\nZ\n"},
		{Title: "Primes", Command: "apl --load primes.apl", Input: "PRIMES 20\nSIEVE 100\n"},
		{Title: "Three sorts", Command: "apl --load sort.apl", Input: "V←10?99\nSORT V\nQUICK V\nBUBBLE V\n"},
		{Title: "Pascal’s triangle", Command: "apl --load pascal.apl", Input: "PASCAL 6\nSIERPINSKI 16\n"},
		{Title: "The game of life", Command: "apl --load life.apl", Input: "SHOW GLIDER\nSHOW 4 AFTER GLIDER\n"},
	},
	Keys: keys(),
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		s.declare(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		if len(l.All(spec.Program)) == 0 && l.Stdin != "" {
			l.Add("session", spec.Program, l.Stdin)
		}
		return nil
	},
}

func keys() (keys []spec.Key) {
	for _, k := range apl.Keyboard() {
		keys = append(keys, spec.Key{Symbol: k.Symbol, Backtick: k.Backtick})
	}
	return keys
}
