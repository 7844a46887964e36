//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"saigen/tools/internal/command/exercise"
)

// judge takes a check as JSON and a reader's text. The result's type is syscall/js's choice: a verdict as JSON, or an Error.
func init() {
	js.Global().Set("judge", js.FuncOf(func(_ js.Value, args []js.Value) any {
		verdict, err := judge(args[0].String(), args[1].String())
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return string(verdict)
	}))
}

func judge(description, text string) ([]byte, error) {
	var check exercise.Check
	if err := json.Unmarshal([]byte(description), &check); err != nil {
		return nil, err
	}
	verdict, err := check.Judge(context.Background(), check.File, text)
	if err != nil {
		return nil, err
	}
	return json.Marshal(verdict)
}
