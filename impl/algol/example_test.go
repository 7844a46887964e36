package algol_test

import (
	"context"
	"fmt"

	"saigen/impl/algol"
)

func Example() {
	program, err := algol.Transform("square.alg", "begin integer a; a := 12; a := a * a end", algol.Options{})
	if err != nil {
		panic(err)
	}
	m := algol.NewMachine(program, algol.Options{})
	if err := m.Run(context.Background()); err != nil {
		panic(err)
	}
	fmt.Println(m.Result(), m.Counts().Searches, "searches")
	// Output: [{a integer 144}] 5 searches
}

// An observer sees the machine after every micro-order. This one reports each operator as it is selected.
func ExampleSnapshot() {
	options := algol.Options{Observe: func(s algol.Snapshot) {
		if symbol := s.Show("Q"); s.Formula != "" && (symbol == "+" || symbol == "×") {
			fmt.Println(s.Position, s.Formula, s.States(), s.Show("F"), s.Show("E"))
		}
	}}
	program, err := algol.Transform("p.alg", "begin real x; x := 1 + 2 * 3.5 end", options)
	if err != nil {
		panic(err)
	}
	if err := algol.NewMachine(program, options).Run(context.Background()); err != nil {
		panic(err)
	}
	// Output:
	// p.alg:1:26 (<exp> ×) → <exp> [# state asg A] 2 3.5
	// p.alg:1:22 (<exp> +) → <exp> [# state asg A] 1 7
}

// Replacing one micro-order makes assignment truncate instead of rounding.
func ExampleLoadMicroprogram() {
	mp, err := algol.LoadMicroprogram("floor.micro", `extends paper
		67 repaired | C←H.S, A←68 | | | F=integer → E←entier(E)`)
	if err != nil {
		panic(err)
	}
	options := algol.Options{Microprogram: mp}
	program, err := algol.Transform("p.alg", "begin integer i; i := 2.9 end", options)
	if err != nil {
		panic(err)
	}
	m := algol.NewMachine(program, options)
	fmt.Println(m.Run(context.Background()), m.Result())
	// Output: <nil> [{i integer 2}]
}
