package snobol

import (
	"strings"

	"saigen/tools/internal/shared/spec"
)

// insideMatches makes a step of each move within a match. It is a setting, and off unless given,
// so that a link made without it counts its steps as it always did.
const insideMatches = "inside-matches"

// shortProgram is the most lines that an example may have and start with insideMatches on.
// In a longer one the moves would bury the statements.
const shortProgram = 20

func init() { spec.Register(workbench) }

var workbench = spec.Workbench{
	Name: "snobol", Title: "Mini SNOBOL", Landmark: "statement", Timed: true, Citations: book,
	Shows: "Strings on a PDP-8: the five registers, the pointer and the counter of a match, backtracking, the data area and its collector, and the cassette.",
	Examples: []spec.Example{
		{Title: "The paper’s Figure 10: balanced strings", Command: "snobol run fig10.sno"},
		{Title: "The paper’s Figure 11", Command: "snobol run fig11.sno"},
		{Title: "The paper’s Figure 12: a collection", Command: "snobol run fig12.sno --collect-at 24"},
		{Title: "Program A: Tokyo to Manila", Command: "snobol run paths.sno --area I=256,II=256 --profile 1974", Input: "<flights.txt"},
		{Title: "Program B: titles", Command: "snobol run titles.sno --profile 1974", Input: "<titles.txt"},
		{Title: "Hello, world", Command: "snobol run hello.sno"},
		{Title: "Backtracking", Command: "snobol run retry.sno"},
	},
	New: func(f spec.Flags) spec.Stepper {
		s := new(stepper)
		spec.Switch(f, &s.inside, insideMatches, "").Field("Inside matches")
		s.declare(f)
		return s
	},
	Complete: func(l *spec.Line) error {
		l.Add("SYSIN", spec.Input, l.Stdin)
		if strings.Count(l.One(spec.Program).Text, "\n") <= shortProgram {
			l.Settings[insideMatches] = "on"
		}
		return nil
	},
}
