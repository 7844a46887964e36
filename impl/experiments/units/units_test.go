package units

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/col"
	"saigen/impl/experiments"
	"saigen/papers"
)

func compilers(t *testing.T) (paper, byStatement, whole *col.Description) {
	paper, err := col.Builtin("algol")
	require.NoError(t, err)
	byStatement, err = amend(paper, papers.Files, new(experiments.Table), "while.col")
	require.NoError(t, err)
	whole, err = amend(byStatement, papers.Files, new(experiments.Table), "whole-routines.col", "whole-syntax.col")
	require.NoError(t, err)
	return paper, byStatement, whole
}

func runWith(t *testing.T, d *col.Description, source string) (code []string, values []col.Variable) {
	p, err := d.Compile(t.Context(), "p.alg", source, col.Options{})
	require.NoError(t, err, source)
	result, err := p.Run(t.Context(), col.Options{MaxSteps: 1e6})
	require.NoError(t, err, source)
	return p.Code(), result.Variables
}

// statement writes a random statement twice: with while, and with labels and jumps.
func statement(r *rand.Rand, depth int) (loops, jumps string) {
	if depth == 0 {
		s := []string{"a := a + b", "b := b + 1", "x := (a - b) * 0.5", "a := x / 3", "b := if a > b then b else 2", ""}[r.IntN(6)]
		return s, s
	}
	l1, j1 := statement(r, depth-1)
	l2, j2 := statement(r, r.IntN(depth))
	switch r.IntN(5) {
	case 0:
		const form = "if a > b then begin %s end else %s"
		return fmt.Sprintf(form, l1, l2), fmt.Sprintf(form, j1, j2)
	case 1:
		const form = "begin real y; y := a; %s; if y > b then go to out; %s; x := y; out: end"
		return fmt.Sprintf(form, l1, l2), fmt.Sprintf(form, j1, j2)
	case 2: // the body is a bare statement, and never runs
		return "while a < a do " + l1, ""
	}
	const open = "begin integer n; n := 0; "
	n := r.IntN(4)
	return fmt.Sprintf(open+"while n + n < %d do begin %s; n := n + 1; %s end end", 2*n, l1, l2),
		fmt.Sprintf(open+"top: if n < %d then begin %s; n := n + 1; %s; go to top end end", n, j1, j2)
}

func TestLoopsMeanTheirJumps(t *testing.T) {
	paper, byStatement, whole := compilers(t)
	r := rand.New(rand.NewPCG(19, 68))
	for range 300 {
		loops, jumps := statement(r, 1+r.IntN(4))
		const frame = "begin integer a, b; real x; a := 1; b := 2; x := 0; %s end"
		_, want := runWith(t, paper, fmt.Sprintf(frame, jumps))
		code, got := runWith(t, byStatement, fmt.Sprintf(frame, loops))
		require.Equal(t, want, got, loops)
		wholeCode, _ := runWith(t, whole, fmt.Sprintf(frame, loops))
		require.Equal(t, code, wholeCode, loops)
	}
}

func TestTheChaptersExamplesCompileAsBefore(t *testing.T) {
	paper, byStatement, whole := compilers(t)
	for _, name := range []string{"collatz", "gcd", "labels", "root"} {
		source, err := fs.ReadFile(papers.Files, "col/examples/"+name+".alg")
		require.NoError(t, err)
		want, _ := runWith(t, paper, string(source))
		for _, d := range []*col.Description{byStatement, whole} {
			got, _ := runWith(t, d, string(source))
			assert.Equal(t, want, got, name)
		}
	}
}

func TestMultipleAssignmentDiffersOnlyInOrder(t *testing.T) {
	_, byStatement, whole := compilers(t)
	const source = "begin integer a; real x, y; x := a := y := 2.5 end"
	want, _ := runWith(t, byStatement, source)
	got, _ := runWith(t, whole, source)
	slices.Reverse(got)
	assert.Equal(t, want, got)
}

func TestFaultyLoopsAreReported(t *testing.T) {
	_, byStatement, _ := compilers(t)
	for loop, message := range map[string]string{
		"while i < 3 i := 1":                   "expected do",
		"while i do i := 1":                    "expected a comparison",
		"if i = 0 then while i < 3 do i := 3":  "expected ; or end",
		strings.Repeat("while i < 3 do ", 4e4): "out of room",
	} {
		_, err := byStatement.Compile(t.Context(), "p.alg", "begin integer i; "+loop+" end", col.Options{})
		assert.ErrorContains(t, err, message)
	}
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	assert.IsIncreasing(t, report.Tables[1].Column("whole program"))
	assert.Len(t, slices.Compact(report.Tables[1].Column("by statement")), 1)
	accesses := report.Tables[2].Column("accesses")
	assert.InEpsilon(t, accesses[0], accesses[1], 0.1, "about the same work")
	assert.IsIncreasing(t, report.Tables[2].Column("table rows"), "the parser does more")
	assert.IsDecreasing(t, report.Tables[2].Column("M-statements"), "the routines do less")
}
