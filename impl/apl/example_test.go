package apl_test

import (
	"context"
	"fmt"
	"io"
	"os"

	"saigen/impl/apl"
)

func Example() {
	m, err := apl.New(os.Stdout, apl.Options{})
	if err != nil {
		panic(err)
	}
	for _, line := range []string{"∇Z←MEAN V", "Z←(+/V)÷⍴V", "∇", "MEAN 2 3 7", "1 2+3 4 5"} {
		if err := m.Enter(context.Background(), line); err != nil {
			fmt.Println("returned:", err)
		}
	}
	// Output:
	// 4
	// LENGTH ERROR
	//       1 2+3 4 5
	//          ^
	// returned: LENGTH ERROR
}

func ExampleMachine_Snapshot() {
	var m *apl.Machine
	m, _ = apl.New(io.Discard, apl.Options{Observe: func(e apl.Event) {
		if s := m.Snapshot(); e.Stage == apl.Execute {
			fmt.Println(s.Steps[s.Step], "with", m.Stats().ArrayWordsInUse, "array words in use")
		}
	}})
	_ = m.Enter(context.Background(), "+/⍳9")
	// Output:
	// (⍳, ·, 9, T1) with 0 array words in use
	// (+/, ·, T1, T1) with 20 array words in use
	// (print, ·, T1, ·) with 0 array words in use
	// (ε, ·, ·, ·) with 0 array words in use
}
