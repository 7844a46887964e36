package pdp8

import (
	"context"
	"fmt"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// Ending implements spec.Witness.
func (s *stepper) Ending(context.Context) []spec.Variable {
	if s.computer == nil {
		return nil
	}
	r := s.step.After
	var words []string
	for _, w := range s.words {
		if name := s.labels[w.Address]; name != "" {
			words = append(words, fmt.Sprintf("%s=%04o", name, s.word(w.Address)))
		}
	}
	return []spec.Variable{
		{Name: "registers", Value: fmt.Sprintf("PC=%04o L=%o AC=%04o MQ=%04o", r.PC, r.L, r.AC, r.MQ)},
		{Name: "labelled words", Value: strings.Join(words, " ")},
	}
}
