package turing

import (
	"fmt"
	"strings"

	"saigen/impl/turing"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: strings.Fields(
	"state head nest pending loopStart loopBreak ifArgs loopBreakFlag ifBreakFlag entry adr_off return_adr")}

var (
	loading   = book.Cite("NewMachine")
	importing = book.Cite("import.md#many-ways-to-stop")
	stepping  = book.Cite("Machine.step")
	halting   = book.Cite("Machine.Halted")
)

// explainRun tells the realizer's last step.
func (t *stepper) explainRun(f *spec.Frame) {
	m, rows := t.machine, t.table.Rows
	if m.Steps() == 0 {
		if m.Halted() {
			f.Explain("The table has only its halting state, so there is nothing to do.", halting)
		} else {
			f.Explain(fmt.Sprintf("The table is loaded, and the machine starts in its first state, %s, with the head on cell 0.", rows[0].Name), loading)
		}
		return
	}
	s := t.last
	next, causes := "goes to "+rows[s.Next].Name, []spec.Cause{stepping}
	if s.Next == s.State {
		next = "stays in " + rows[s.Next].Name
	} else if m.Halted() {
		next, causes = "halts", append(causes, halting)
	}
	if !m.Halted() && t.imported == nil {
		next += t.goesOnAt(s)
	}
	if m.Halted() && t.imported != nil {
		end := t.outcome(m).End
		if end.Stuck {
			f.Explain(fmt.Sprintf("State %s has no rule for %s, so the machine stops.", end.State, symbol(t.before)), importing)
			return
		}
		next, causes[1] = "halts in "+end.State, importing
	}
	did := deed(s.Action)
	if s.Move != turing.Null {
		if did += ", " + deed(s.Move); s.Action == turing.Null {
			did = deed(s.Move)
		}
	}
	if t.table.Type == turing.DS {
		f.Explain(fmt.Sprintf("State %s %s, then finds %s under the head, and %s.", rows[s.State].Name, did, symbol(m.Symbol()), next), causes...)
	} else {
		f.Explain(fmt.Sprintf("State %s finds %s under the head, so it %s and %s.", rows[s.State].Name, symbol(t.before), did, next), causes...)
	}
}

// goesOnAt says where a step has led in the program that the table was compiled from, if that is another line.
func (t *stepper) goesOnAt(s turing.Step) string {
	from, to := t.origin(s.State), t.origin(s.Next)
	switch {
	case to.Line == 0 || to == from:
		return ""
	case to.File != from.File:
		return fmt.Sprintf(", which takes the program to line %d of %s", to.Line, to.File)
	case to.Line < from.Line:
		return fmt.Sprintf(", which takes the program back to line %d", to.Line)
	}
	return fmt.Sprintf(", which takes the program on to line %d", to.Line)
}

func deed(a turing.Action) string {
	switch a {
	case turing.Null:
		return "leaves the tape alone"
	case turing.Left:
		return "moves left"
	case turing.Right:
		return "moves right"
	case turing.Erase:
		return "erases the cell"
	}
	return "writes " + symbol(byte(a))
}

func symbol(s byte) string {
	if s == '_' {
		return "a blank"
	}
	return "“" + string(rune(s)) + "”"
}
