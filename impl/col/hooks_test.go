package col_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"saigen/impl/col"
)

func compileALGOL(source string, options col.Options) *col.Program {
	algol, err := col.Builtin("algol")
	if err != nil {
		log.Fatal(err)
	}
	program, err := algol.Compile(context.Background(), "p.alg", source, options)
	if err != nil {
		log.Fatal(err)
	}
	return program
}

// Units receives each incremental unit on a line of its own.
func ExampleOptions() {
	compileALGOL("begin integer a; a := 1 end", col.Options{Units: os.Stdout})
	// Output:
	// [Start] [Head] [Int] [I] a [D]
	// [Dh] [As] [I] a [Left] [N] =1 [Right]
	// [End]
	// [Fin]
}

// Compiling and running are counted apart.
func ExampleCounts() {
	program := compileALGOL("begin integer a; a := 1 + 2 end", col.Options{})
	result, err := program.Run(context.Background(), col.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(program.Counts.Units, "units,", program.Counts.Accesses.Code, "instructions written,", result.Accesses, "accesses to run them")
	// Output: 4 units, 2 instructions written, 7 accesses to run them
}
