package hardware_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"saigen/impl/hardware"
)

func TestFold(t *testing.T) {
	n := hardware.Notation{Quotes: `"'`, Own: "−"}
	for typed, want := range map[string]string{
		"ｘ：＝１\u3000–\u00a0２−再ｱ": "x:=1 - 2−再ｱ",
		`“Ａ’”Ｂ`:                 `"Ａ’"B`,
		`”Ａ”Ｂ＂Ｃ"Ｄ`:              `"Ａ"B"Ｃ"D`,
		`'it’s'Ａ`:               `'it’s'A`,
		"\"Ａ\u00a0":             "\"Ａ\u00a0",
	} {
		assert.Equal(t, want, n.Fold(typed))
	}
}
