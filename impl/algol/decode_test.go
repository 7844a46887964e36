package algol

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// These are the orders that the section on micro-operations, and its exercise, decode by hand.
func TestTheWorkedDecodings(t *testing.T) {
	mp := Paper()
	latch, one := registerCount+regE, firstConstant+register(slices.Index(mp.pool, 1))
	push := mp.code[mp.labels["72"]]
	assert.Equal(t, []operation{
		{code: opMove, to: latch, x: regE},
		{code: opMove, to: regM, x: regN},
		{code: opMove, to: regE, x: regV},
		{code: opAdd, to: regResult, x: regG, y: one},
		{code: opOperandStack, x: regResult},
		{code: opMove, to: regF, x: latch},
		{code: opReadProgram},
	}, push.operations)
	assert.Equal(t, Word(mp.labels["73"]), push.next)

	var codes []opcode
	for _, op := range mp.code[mp.labels["80"]].operations {
		codes = append(codes, op.code)
	}
	assert.Equal(t, []opcode{opMatch, opUnless, opMove, opUnless, opMove}, codes)
}
