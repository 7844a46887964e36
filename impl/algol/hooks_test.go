package algol_test

import (
	"context"
	"fmt"

	"saigen/impl/algol"
)

// The search starts from the newest name, so an older one costs more to find.
func ExampleCounts() {
	for _, name := range []string{"c", "a"} {
		program, err := algol.Transform("p.alg", "begin real a, b, c; "+name+" := 1 end", algol.Options{})
		if err != nil {
			panic(err)
		}
		m := algol.NewMachine(program, algol.Options{})
		if err := m.Run(context.Background()); err != nil {
			panic(err)
		}
		bytes, words := program.Size()
		fmt.Println("assigning to", name+": all searches take", m.Counts().Search.Identifier, "accesses;", bytes, "bytes and", words, "word")
	}
	// Output:
	// assigning to c: all searches take 6 accesses; 15 bytes and 1 word
	// assigning to a: all searches take 8 accesses; 15 bytes and 1 word
}
