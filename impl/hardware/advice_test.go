package hardware_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"saigen/impl/hardware"
)

func TestAdvice(t *testing.T) {
	const advice hardware.Advice = `
^expected ; @ .*←‸(\w+) => ; $1 is not a value
^expected ; @ .*‸$ => the line ends too soon
`
	mended := func(column int) string {
		err := advice.Mend(hardware.Position{File: "f", Line: 1, Column: column, Text: "é←if"}.Errorf("expected ;"))
		e, _ := errors.AsType[*hardware.SourceError](err)
		assert.Equal(t, column, e.Column)
		return e.Err.Error()
	}
	assert.Equal(t, "expected ;; if is not a value", mended(3), "a column counts characters")
	assert.Equal(t, "the line ends too soon", mended(99))
	assert.Equal(t, "expected ;", mended(0))
	assert.Same(t, hardware.ErrFull, advice.Mend(hardware.ErrFull))
}
