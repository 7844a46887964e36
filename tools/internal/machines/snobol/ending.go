package snobol

import (
	"context"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// Ending implements spec.Witness.
func (s *stepper) Ending(context.Context) []spec.Variable {
	if s.machine == nil {
		return nil
	}
	var values []string
	for _, v := range s.machine.Snapshot().Names {
		values = append(values, v.Name+` = "`+v.Value+`"`)
	}
	return []spec.Variable{{Name: "variables", Value: strings.Join(values, "\n")}}
}
