package apl_test

import (
	"context"
	"fmt"
	"io"

	"saigen/impl/apl"
	"saigen/impl/hardware"
)

func statsAfter(options apl.Options, lines ...string) apl.Stats {
	m, err := apl.New(io.Discard, options)
	if err != nil {
		panic(err)
	}
	for _, line := range lines {
		if err := m.Enter(context.Background(), line); err != nil {
			panic(err)
		}
	}
	return m.Stats()
}

// Only a machine that rescans does more scanning for more rounds of a loop.
func ExampleOptions_rescan() {
	for _, rescan := range []bool{false, true} {
		scans := func(call string) int64 {
			return statsAfter(apl.Options{Rescan: rescan}, "∇DOWN N", "→0<N←N-1", "∇", call).ScanActions
		}
		fmt.Println("rescan:", rescan, "grows:", scans("DOWN 9") > scans("DOWN 3"))
	}
	// Output:
	// rescan: false grows: false
	// rescan: true grows: true
}

// Without a scalar area, a single number takes a block of the array area.
func ExampleOptions_areas() {
	for _, none := range []bool{false, true} {
		s := statsAfter(apl.Options{ScalarWords: 16, ArrayWords: 128, NoScalarArea: none}, "X←7")
		fmt.Println("cells:", s.ScalarsInUse, "array words:", s.ArrayWordsInUse)
	}
	// Output:
	// cells: 1 array words: 0
	// cells: 0 array words: 4
}

// A hundred more cycles for each of ten multiplications, at 1.4 µs a cycle.
func ExampleConstants() {
	dearer, err := apl.Constants().With("apl.multiply", apl.Constants().Get("apl.multiply").Value+100)
	if err != nil {
		panic(err)
	}
	var before, after hardware.Clock
	statsAfter(apl.Options{Clock: &before}, "X←2×⍳10")
	statsAfter(apl.Options{Clock: &after, Constants: dearer}, "X←2×⍳10")
	fmt.Println(after.Spent(hardware.Processor) - before.Spent(hardware.Processor))
	// Output: 1.4ms
}
