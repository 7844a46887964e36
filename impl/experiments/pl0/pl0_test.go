package pl0

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/col"
)

func compiler(t testing.TB) *col.Description {
	d, err := Builtin("pl0")
	require.NoError(t, err)
	return d
}

func compile(t *testing.T, d *col.Description, source string) (*col.Program, error) {
	return d.Compile(t.Context(), "p", source, col.Options{MaxSteps: 1_000_000})
}

func compileAndRun(t *testing.T, d *col.Description, source, input string) (string, error) {
	p, err := compile(t, d, source)
	if err != nil {
		return "", err
	}
	var output strings.Builder
	result, err := p.Run(t.Context(), col.Options{Input: strings.NewReader(input), Output: &output, MaxSteps: 1_000_000})
	require.Empty(t, result.Variables)
	return output.String(), err
}

func TestRunsThatMustStop(t *testing.T) {
	for _, c := range [][3]string{
		{"var x;\nbegin x := 1; while x > 0 do x := x * 2 end.", "", "p:2:39: overflow"},
		{"! 9223372036854775807 + 1.", "", "p:1:25: overflow"},
		{"! 9223372036854775808.", "", "p:1:3: the number 9223372036854775808 is too large"},
		{"var x;\n! 1 / x.", "", "p:2:7: division by zero"},
		{"var x;\n? x.", " \n", "p:2:3: the input has ended, and the program wants item 1"},
		{"var x; begin ? x;\n? x end.", "1 2.5", `p:2:3: item 2 of the input, "2.5", is not a whole number`},
		{"var x; ? x.", "9223372036854775808", "is too large"},
		{"var x; ? x.", strings.Repeat("1", 1<<17), "cannot read item 1"},
		{"\nprocedure p; call p; call p.", "", "p:2:11: recursion too deep"},
		{"while 1 = 1 do .", "", "step limit reached"},
	} {
		_, err := compileAndRun(t, compiler(t), c[0], c[1])
		require.ErrorContains(t, err, c[2], c[0])
	}
}

func TestInputIsReadInAnyLayout(t *testing.T) {
	got, err := compileAndRun(t, compiler(t), "var x; begin ? x; while x # 0 do begin ! x; ? x end end.", "+1\t-9223372036854775808\r\n\n１２　007 0 junk")
	require.NoError(t, err)
	require.Equal(t, "1\n-9223372036854775808\n12\n7\n", got)
}

// These are what the page says in words.
func TestConclusions(t *testing.T) {
	r, err := Experiment.Run(t.Context(), os.DirFS("../../../papers"))
	require.NoError(t, err)
	sizes, means := r.Tables[0], r.Tables[2]
	require.InEpsilon(t, sizes.Column("rows")[0], sizes.Column("rows")[1], 0.2, "the tables are of about one size")
	require.Less(t, sizes.Column("statements")[1], 0.6*sizes.Column("statements")[0], "PL/0 has about half the statements")
	require.InDelta(t, 1, sizes.Column("rows for recovery")[1]/sizes.Column("rows")[1], 0.1, "recovery doubles the table")
	for _, row := range means.Rows {
		require.Greater(t, row.Values[0], row.Values[2], "counting steps lowers the share")
		require.Greater(t, row.Values[2], row.Values[3])
	}
	require.NotRegexp(t, `\([-+]?T\b|DELETE`, routines, "the routines use neither T nor DELETE")
}
