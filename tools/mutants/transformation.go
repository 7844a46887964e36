package main

import (
	"context"
	"errors"
	"slices"

	"saigen/impl/algol"
)

func transformationMicroprogram() (loader, []mutant, error) {
	return microprogram(algol.Microcode(), algol.Paper().Orders()[0].Position.File, loadTransformation)
}

// loadTransformation wants the memories that the transformation in Go leaves, as well as the program's answer.
func loadTransformation(text string) (machine, error) {
	mp, err := algol.LoadMicroprogram("mutant.micro", text)
	return func(source string, steps int64) outcome {
		options := algol.Options{Microprogram: mp, MaxSteps: steps}
		p, err := transform(source, &options)
		if err != nil {
			return outcome{err: err}
		}
		inGo, err := transform(source, &algol.Options{})
		if err != nil || p.Dump() != inGo.Dump() || !slices.Equal(identifiers(p), identifiers(inGo)) {
			return outcome{err: errors.New("the memories are not those that Go leaves")}
		}
		m := algol.NewMachine(p, options)
		err = m.Run(context.Background())
		return variables(m.Result(), err)
	}, err
}

func identifiers(p *algol.Program) (words []algol.Identifier) {
	m := algol.NewMachine(p, algol.Options{Large: true, Observe: func(s algol.Snapshot) { words = s.Identifiers() }})
	_ = m.Step() // the first order cannot fail
	return words
}
