package turing

import (
	"context"
	"fmt"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// endingReach is how much of the tape is shown on each side of the head, at most.
const endingReach = 30

// Ending implements spec.Witness.
func (t *stepper) Ending(context.Context) []spec.Variable {
	if t.machine == nil {
		return nil
	}
	now := t.machine.Result()
	first := max(min(now.Origin, now.Head)-1, now.Head-endingReach)
	last := min(max(now.Origin+len(now.Tape), now.Head+1), now.Head+endingReach)
	tape := cells(now, first, last)
	if first > now.Origin {
		tape = "…" + tape[1:]
	}
	if last < now.Origin+len(now.Tape)-1 {
		tape += "…"
	}
	head := fmt.Sprintf("%s^ the head, on cell %d", strings.Repeat(" ", now.Head-first), now.Head)
	state := t.table.Rows[t.machine.State()].Name
	if end := t.outcome(t.machine).End; end != nil {
		state = end.State
	}
	return []spec.Variable{{Name: "state", Value: state}, {Name: "tape", Value: tape + "\n" + head}}
}
