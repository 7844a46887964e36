package algol

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheTransformationIsSteppedBeforeTheRun(t *testing.T) {
	for microprogram, source := range map[string]string{
		"microcode": "begin integer a; l: a := 7 end",
		"fortran":   "      DO 1 I = 1, 2\n    1 K = 7\n      END\n",
	} {
		told := narrate(t, microprogram, program(source))
		first := func(words string) int {
			return slices.IndexFunc(told, func(s string) bool { return strings.Contains(s, words) })
		}
		assert.Zero(t, first("The source is in the reader"), microprogram)
		assert.Positive(t, first("is new, so it is given data word"), microprogram)
		assert.Greater(t, first("The program is transformed"), first("the list of constants"), microprogram)
		assert.Greater(t, first("becomes 7"), first("The program is transformed"), microprogram)
	}
}
