package apl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// Ending implements spec.Witness. It looks at the variables as a user would, by typing their names,
// so those of a function that has stopped are seen too.
func (a *stepper) Ending(ctx context.Context) []spec.Variable {
	if a.machine == nil || a.machine.Off() || a.machine.Waiting() || isDefining(a.machine) {
		return nil // a typed line would not be taken for a statement
	}
	var stack, names, values []string
	for _, level := range a.machine.Snapshot().Stack {
		stack = append(stack, level.Entry)
		if level.Suspended {
			names = append(names, level.Saved...)
		}
	}
	array := fmt.Sprintf("%s words at its fullest", spec.Grouped(int64(a.machine.Stats().PeakArrayWords)))
	globals, _ := a.ask(ctx, ")VARS")
	names = append(names, strings.Fields(globals)...)
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if value, ok := a.ask(ctx, name); ok {
			values = append(values, name+" ← "+strings.ReplaceAll(value, "\n", "\n"+strings.Repeat(" ", len([]rune(name))+3)))
		}
	}
	return []spec.Variable{
		{Name: "execution stack", Value: strings.Join(stack, "\n")},
		{Name: "variables", Value: strings.Join(values, "\n")},
		{Name: "array area", Value: array},
	}
}

// mostAnswered is how many lines of one value are shown.
const mostAnswered = 4

// ask types a line, and returns the start of what is printed, unless that is an error.
func (a *stepper) ask(ctx context.Context, line string) (answer string, ok bool) {
	*a.out = spec.Paper{}
	err := a.machine.Enter(ctx, line)
	lines := strings.Split(strings.TrimRight(a.out.String(), "\n"), "\n")
	if len(lines) > mostAnswered {
		lines = append(lines[:mostAnswered-1], "…")
	}
	return strings.Join(lines, "\n"), err == nil
}
