//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"saigen/impl/experiments/direct"
	"saigen/tools/internal/shared/spec"
)

// compare takes a program and a number of rounds, and gives their race; with 0 rounds it gives the program's curve.
// The result's type is syscall/js's choice: a comparison as JSON, or an Error.
func init() {
	js.Global().Set("compare", js.FuncOf(func(_ js.Value, args []js.Value) any {
		data, err := json.Marshal(compare(args[0].String(), args[1].Int()))
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return string(data)
	}))
}

type comparison struct {
	direct.Race
	direct.Curve
	Problems []spec.Problem
}

func compare(source string, rounds int) (c comparison) {
	const name = "the program"
	var err error
	if rounds == 0 {
		c.Curve, err = direct.Sweep(context.Background(), name, source)
	} else {
		c.Race, err = direct.Watch(context.Background(), name, source, rounds)
	}
	c.Problems = spec.ProblemsOf(err)
	return c
}
