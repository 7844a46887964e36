package col_test

import (
	"context"
	"fmt"
	"log"

	"saigen/impl/col"
)

func Example() {
	algol, err := col.Builtin("algol")
	if err != nil {
		log.Fatal(err)
	}
	program, err := algol.Compile(context.Background(), "half.alg", "begin real x; x := 7 / 2.0 end", col.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := program.Run(context.Background(), col.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n%v in %d accesses\n", program.Code(), result.Variables, result.Accesses)
	// Output:
	// ["REAL =7, t2" "FDIV t2, =2.0, t2" "STO t2, m1"]
	// [{x 3.5}] in 10 accesses
}

// Subtraction is added to Example 1, and an observer watches the new routine.
func ExampleDescription_Amend() {
	example1, err := col.Builtin("example1")
	if err != nil {
		log.Fatal(err)
	}
	d, err := example1.Amend("minus.col", `
SYNTAX TABLE
E1 | *"+"    |              | -> E2
   | CALL(P) | [Plus] -> E1  | ER., [Z], -> T.A
E2 | "-"     |              | ON, TR
   | CALL(P) | [Minus] -> E1 | ER., [Z], -> T.A
M-ROUTINES
Minus: [Tm]; ['SUB' (H-1), (H), Q]; (+j); (-H); (H):=Q/;
`)
	if err != nil {
		log.Fatal(err)
	}
	observe := func(step col.Step) {
		if step.Label == "Minus" && step.Text == "/" {
			s := step.Snapshot()
			fmt.Println(s.Code, "leaves", s.Structure[s.H])
		}
	}
	if _, err := d.Compile(context.Background(), "p", "a := b - c", col.Options{Observe: observe}); err != nil {
		log.Fatal(err)
	}
	// Output: [SUB m2, m3, t6] leaves t6
}
