package snobol_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"saigen/impl/hardware/pdp8"
	"saigen/impl/snobol"
)

const swap = `
L,    SYSIN *A* "," *B* /F(END)
      SYSLPT B " " A /(L)
      END
`

func Example() {
	ctx := context.Background()
	m, err := snobol.New(ctx, "swap.sno", swap, snobol.Options{
		Input:  strings.NewReader("MIKAMI,K.\nTOYODA,J.\n"),
		Output: os.Stdout,
		Sizes:  snobol.Sizes{Buffer: 30}, // too small for the whole program
	})
	if err == nil {
		err = m.Run(ctx)
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(m.Stats().Executed, "statements,", m.Stats().SwapIns, "swap-ins")
	// Output:
	// K. MIKAMI
	// J. TOYODA
	// 6 statements, 6 swap-ins
}

// An observer reads the indicators of register II after each match.
func ExampleEvent_Snapshot() {
	observe := func(e snobol.Event) {
		if e.Kind == snobol.OnMatch {
			subject := e.Snapshot().Registers[1]
			for _, i := range subject.Indicators {
				fmt.Println(i.Name, "follows", subject.Text[:i.Head-subject.Head])
			}
		}
	}
	ctx := context.Background()
	m, err := snobol.New(ctx, "nest.sno", ` "F(G(X))" "(" *(A)* ")"`+"\n END", snobol.Options{Observe: observe})
	if err == nil {
		err = m.Run(ctx)
	}
	fmt.Println(err)
	// Output:
	// II1 follows F
	// IIC follows F(G(X
	// IIB follows F(G(X)
	// <nil>
}

// The same program is timed with match and transfer in PDP-8 code, and as single instructions.
func ExampleTiming() {
	ctx := context.Background()
	for _, wired := range []bool{false, true} {
		m, err := snobol.New(ctx, "swap.sno", swap, snobol.Options{
			Input:  strings.NewReader("TANAKA,K.\n"),
			Timing: &snobol.Timing{StringInstructions: wired},
		})
		if err == nil {
			err = m.Run(ctx)
		}
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println("matching:", m.Times().Work["match"], "printing:", m.Times().Run.Printing.Round(time.Millisecond))
	}
	// Output:
	// matching: 227.4µs printing: 1.1s
	// matching: 29.2µs printing: 1.1s
}

// A kit runs on a PDP-8 with nothing else to help it.
func ExampleKit_Load() {
	kit, err := snobol.NewKit("swap.sno", swap, "MIKAMI,K.\n", snobol.KitOptions{Counters: true})
	if err != nil {
		panic(err)
	}
	cpu, err := kit.Load(make([]uint16, kit.Fields*pdp8.FieldSize), pdp8.Options{Printer: os.Stdout})
	if err == nil {
		err = cpu.Run(context.Background())
	}
	fmt.Println(err)
	// Output:
	// K. MIKAMI
	// 1 STATEMENTS 3
	// 3 EXECUTED 4
	// 5 SWAP-INS 1
	// 6 SWAPPED IN 3
	// 7 COLLECTIONS 0
	// <nil>
}
