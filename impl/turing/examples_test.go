package turing_test

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
)

// build compiles sources, passes them through the OBJ format, and links them.
func build(literal turing.Literal, sources ...string) (*turing.Table, error) {
	var objects []*turing.Object
	for i, text := range sources {
		o, err := turing.Compiler{AsPrinted: literal}.Compile(fmt.Sprintf("%c.m", 'a'+i), text)
		if err != nil {
			return nil, err
		}
		if o, err = turing.ReadObject("obj", o.Encode()); err != nil {
			return nil, err
		}
		objects = append(objects, o)
	}
	return turing.Link(objects...)
}

func readExample(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../papers/turing/examples/" + name)
	require.NoError(t, err)
	return string(text)
}

// example links the named examples into a function from tape to tape.
func example(t *testing.T, names ...string) func(string) string {
	t.Helper()
	for i, name := range names {
		names[i] = readExample(t, name)
	}
	table, err := build(0, names...)
	require.NoError(t, err)
	return func(input string) string {
		result, err := outcome(t, table, input)
		require.NoError(t, err, input)
		return result.Tape
	}
}

func TestUnaryExamples(t *testing.T) {
	add, mul, cp := example(t, "add.m"), example(t, "mul.m", "tally.m", "seek.m"), example(t, "copy.m")
	marks := func(n int) string { return strings.Repeat("1", n) }
	for m := range 7 {
		require.Equal(t, strings.Trim(marks(m)+"_"+marks(m), "_"), cp(marks(m)))
		for n := range 7 {
			require.Equal(t, marks(m+n), add(marks(m)+"_"+marks(n)))
			require.Equal(t, marks(m*n), mul(marks(m)+"_"+marks(n)))
		}
	}
}

func TestBinaryExamples(t *testing.T) {
	increment, palindrome := example(t, "increment.m"), example(t, "palindrome.m")
	for n := int64(1); n < 256; n++ {
		binary := strconv.FormatInt(n, 2)
		require.Equal(t, strconv.FormatInt(n+1, 2), increment(binary))

		word := strings.NewReplacer("0", "a", "1", "b").Replace(binary[1:])
		reversed := []byte(word)
		slices.Reverse(reversed)
		require.Equal(t, map[bool]string{true: "y", false: "n"}[word == string(reversed)], palindrome(word), word)
	}
}

func Example() {
	object, err := turing.Compiler{}.Compile("mark.m", "#symbol 1\nmain { while { if (_) break; r; } 1; }")
	if err != nil {
		panic(err)
	}
	table, err := turing.Link(object)
	if err != nil {
		panic(err)
	}
	m, err := turing.NewMachine(table, "11", turing.Options{})
	for err == nil && !m.Halted() {
		err = m.Step()
	}
	fmt.Println(m.Result().Tape, err)
	// Output: 111 <nil>
}
