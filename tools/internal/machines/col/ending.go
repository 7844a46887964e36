package col

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"saigen/impl/col"
	"saigen/tools/internal/shared/spec"
)

// Ending implements spec.Witness.
func (c *stepper) Ending(context.Context) []spec.Variable {
	if c.step.Phase == "" {
		return nil
	}
	s := c.step.Snapshot()
	if c.step.Phase == col.Running {
		return []spec.Variable{{Name: "variables", Value: valuesIn(s)}, {Name: "code", Value: strings.Join(s.Code, "\n")}}
	}
	var rows []string
	for _, e := range s.FStack {
		rows = append(rows, fmt.Sprintf("(%s, %s, %s)", e.Name, e.Type, e.Address))
	}
	return []spec.Variable{
		{Name: "last step", Value: c.step.Label + ": " + c.step.Text},
		{Name: "M-structure", Value: strings.Join(s.Structure, " ")},
		{Name: "f-stack", Value: strings.Join(rows, " ")},
		{Name: "code", Value: strings.Join(s.Code, "\n")},
	}
}

// valuesIn lists the variables that have been given a value, in the order of their addresses.
func valuesIn(s col.Snapshot) string {
	var values []string
	for _, address := range slices.Sorted(maps.Keys(s.Names)) {
		if address >= 0 && address < len(s.Memory) && s.Memory[address].Type != col.Unset {
			values = append(values, s.Names[address]+" = "+s.Memory[address].String())
		}
	}
	return strings.Join(values, ", ")
}
