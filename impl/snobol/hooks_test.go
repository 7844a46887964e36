package snobol_test

import (
	"context"
	"fmt"
	"strings"

	"saigen/impl/snobol"
)

func runSwap(options snobol.Options) *snobol.Machine {
	options.Input = strings.NewReader("MIKAMI,K.\nTOYODA,J.\n")
	m, err := snobol.New(context.Background(), "swap.sno", swap, options)
	if err == nil {
		err = m.Run(context.Background())
	}
	if err != nil {
		panic(err)
	}
	return m
}

// A buffer that holds the whole program is filled only once.
func ExampleSizes() {
	for _, words := range []int{30, 100} {
		m := runSwap(snobol.Options{Sizes: snobol.Sizes{Buffer: words}, NoLookAhead: true})
		fmt.Println(words, "words, swap-ins:", m.Stats().SwapIns)
	}
	// Output:
	// 30 words, swap-ins: 6
	// 100 words, swap-ins: 1
}

// A profile is a table of prices, and any row of it can be changed.
func ExampleProfile() {
	tight, err := snobol.Profile("tight")
	if err != nil {
		panic(err)
	}
	slow, err := tight.With("code.slowness", 10)
	if err != nil {
		panic(err)
	}
	before := runSwap(snobol.Options{Timing: &snobol.Timing{Constants: tight}}).Times().Run
	after := runSwap(snobol.Options{Timing: &snobol.Timing{Constants: slow}}).Times().Run
	fmt.Printf("computing × %.0f, printing × %.0f\n", after.Processor.Seconds()/before.Processor.Seconds(), after.Printing.Seconds()/before.Printing.Seconds())
	// Output: computing × 10, printing × 1
}
