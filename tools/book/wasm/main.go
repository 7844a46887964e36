//go:build js && wasm

// Wasm is the machines as a browser's worker runs them. It only connects package workbench to JavaScript.
package main

import (
	"syscall/js"
	"time"

	"saigen/tools/internal/site/workbench"
)

const (
	slice     = 50 * time.Millisecond  // the longest that a request runs before the page hears back, if its steps are short
	idleSlice = 5 * time.Millisecond   // the longest that a request waits for idle work
	overdue   = 250 * time.Millisecond // between reports of a step that goes on and on
)

func after(d time.Duration) func() bool {
	deadline := time.Now().Add(d)
	return func() bool { return time.Now().After(deadline) }
}

func main() {
	late := after(overdue)
	server := workbench.Server{Pulse: func(step int64) {
		if late() {
			js.Global().Call("stillAt", step)
			late = after(overdue)
		}
	}}
	// The results' type is syscall/js's choice: here a string of JSON, or an Error.
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		late = after(overdue)
		frame, err := server.Answer([]byte(args[0].String()), after(slice))
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return string(frame)
	}))
	js.Global().Set("prepare", js.FuncOf(func(js.Value, []js.Value) any { return server.Prepare(after(idleSlice)) }))
	select {}
}
