package algol

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// Ending implements spec.Witness.
func (a *stepper) Ending(context.Context) []spec.Variable {
	if a.machine == nil || a.now.Order == nil || a.drafting {
		return nil
	}
	f := spec.Frame{Ended: true}
	a.Draw(&f)
	v, ok := f.View.(*view)
	if !ok {
		return nil
	}
	var registers, words []string
	for _, name := range []string{"A", "H", "I", "J", "K", "L", "N"} {
		registers = append(registers, name+"="+v.Registers[name].Text)
	}
	for _, id := range v.Identifiers.Items {
		words = append(words, "("+strings.Join([]string{id.Name, id.Level, id.Type, id.Address}, ", ")+")")
	}
	return []spec.Variable{
		{Name: "last formula", Value: a.formula},
		{Name: "last order", Value: a.now.Order.Label},
		{Name: "registers", Value: strings.Join(registers, " ")},
		{Name: "states", Value: strings.Join(v.States.Items, " ")},
		{Name: "operands", Value: strings.Join(v.Operands.Items, " ")},
		{Name: "identifiers", Value: numbered(v.Identifiers.First, words, 3)},
		{Name: "data", Value: numbered(v.Data.First, v.Data.Items, 8)},
	}
}

// numbered lists the words of a memory with so many to a line, each after its address.
func numbered(first int, words []string, across int) string {
	var cells []string
	for i, word := range words {
		cells = append(cells, fmt.Sprintf("%d: %s", first+i, word))
	}
	var lines []string
	for line := range slices.Chunk(cells, across) {
		lines = append(lines, strings.Join(line, "  "))
	}
	return strings.Join(lines, "\n")
}
