package algol_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

func show(variables []algol.Variable) string {
	var parts []string
	for _, v := range variables {
		parts = append(parts, v.Name+"="+v.Text())
	}
	return strings.Join(parts, " ")
}

func floats(m *algol.Machine) map[string]float64 {
	values := map[string]float64{}
	for _, v := range m.Result() {
		values[v.Name] = v.Value.Float()
	}
	return values
}

// run transforms a program and runs it at the micro level.
func run(t testing.TB, source string, options algol.Options) (string, error) {
	p, err := algol.Transform("p.alg", source, options)
	if err != nil {
		return "", err
	}
	m := algol.NewMachine(p, options)
	err = m.Run(t.Context())
	return show(m.Result()), err
}

// runBoth runs a program on both machines, which must make the same moves and end alike.
func runBoth(t *testing.T, source string) (*algol.Machine, error) {
	t.Helper()
	var micro, formulas strings.Builder
	options := algol.Options{Large: true, Trace: &micro}
	p, err := algol.Transform("p.alg", source, options)
	require.NoError(t, err, source)
	m := algol.NewMachine(p, options)
	err = m.Run(t.Context())
	variables, formulaErr := algol.RunFormulas(t.Context(), p, algol.Options{Trace: &formulas})
	require.Equal(t, formulas.String(), micro.String(), source)
	if err != nil {
		require.EqualError(t, formulaErr, err.Error(), source)
		return m, err
	}
	require.NoError(t, formulaErr, source)
	require.Equal(t, variables, m.Result(), source)
	return m, nil
}
