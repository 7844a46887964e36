package algol_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

// BenchmarkTransform takes a program of nearly as many symbols as are allowed.
func BenchmarkTransform(b *testing.B) {
	source := "begin integer a;\n" + strings.Repeat("a := a + 1;\n", 80_000) + "end"
	b.ReportAllocs()
	for b.Loop() {
		_, err := algol.Transform("p.alg", source, algol.Options{Large: true})
		require.NoError(b, err)
	}
}
