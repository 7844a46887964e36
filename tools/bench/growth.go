package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A job is a program that can be written at any size, with the answer that it must give.
type job struct {
	name, command, suffix string
	size                  int
	write                 func(n int) (source, answer string)
}

var jobs = []job{
	{"Turing, a source of 60,000 statements", "turing run", ".m", 60_000, func(n int) (string, string) {
		return "#symbol 1\nmain {\n" + strings.Repeat("1; r;\n", n/2) + "}\n", fmt.Sprint("head: cell ", n/2)
	}},
	{"COL, a source of 50,000 statements", "col run --large", ".alg", 50_000, increments},
	{"ALGOL, a source of 80,000 statements", "algol run --large", ".alg", 80_000, increments},
	{"SNOBOL, a source of 100,000 statements", "snobol run --large", ".sno", 100_000, func(n int) (string, string) {
		return strings.Repeat("  A = \"X\"\n  B = A \"Y\"\n", n/2) + "  SYSLPT B\n  END\n", "XY"
	}},
	{"APL, a source of 100,000 lines", "apl --large", ".apl", 100_000, func(n int) (string, string) {
		return "A←0\n" + strings.Repeat("A←A+1\n", n) + "A\n", strconv.Itoa(n)
	}},
	{"SNOBOL, 100 replacements in a string of 1,000,000", "snobol run --large", ".sno", 1_000_000, func(n int) (string, string) {
		return "  S = \"" + strings.Repeat("A", n/100-1) + "B\"\n" + strings.Repeat("  S = S S S S S S S S S S\n", 2) +
			"L, S \"AB\" = \"AC\" /S(L)\n  S \"C\" *R* \"B\" /S(END)\n  S \"CA\" /F(END)\n  SYSLPT \"REPLACED\"\n  END\n", "REPLACED"
	}},
	{"APL, grading an array of 2,000,000", "apl --large", ".apl", 2_000_000, func(n int) (string, string) {
		return fmt.Sprintf("(⍋⌽⍳%d)[1]\n", n), strconv.Itoa(n)
	}},
	{"ALGOL, filling an array of 1,000,000", "algol run --large --microprogram algol60", ".alg", 1_000_000, func(n int) (string, string) {
		const source = "begin integer i, last; integer array a[1:%d]; for i := 1 step 1 until %[1]d do a[i] := i; last := a[%[1]d] end\n"
		return fmt.Sprintf(source, n), fmt.Sprint("last = ", n)
	}},
}

func increments(n int) (source, answer string) {
	return "begin integer a;\n" + strings.Repeat("a := a + 1;\n", n-1) + "a := a + 1\nend\n", fmt.Sprint("a = ", n)
}

// growth races each job against itself at a tenth of the size.
func (b *bench) growth() (races []race) {
	for _, j := range jobs {
		sizes := []int{j.size / 10, j.size}
		file := func(n int) string { return "size" + strconv.Itoa(n) + j.suffix }
		r := race{name: j.name, setUp: func(_ context.Context, dir string) error {
			for _, n := range sizes {
				source, _ := j.write(n)
				if err := os.WriteFile(filepath.Join(dir, file(n)), []byte(source), 0o666); err != nil {
					return err
				}
			}
			return nil
		}}
		for _, n := range sizes {
			_, answer := j.write(n)
			r.entrants = append(r.entrants, b.saigen(j.command+" "+file(n), says(answer)))
		}
		races = append(races, r)
	}
	return races
}
