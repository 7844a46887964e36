package pdp8

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestASprintDoesWhatStepDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 1974))
	// A carry or a skip needs an extreme value, so those come often.
	word := func() uint16 {
		return []uint16{0, 0o7777, 0o4000, uint16(random.UintN(FieldSize)), uint16(random.UintN(FieldSize))}[random.IntN(5)]
	}
	quickCore := make([]uint16, 2*FieldSize)
	for i := range quickCore {
		quickCore[i] = word()
	}
	plainCore := slices.Clone(quickCore)
	quick, err := New(quickCore, Options{})
	require.NoError(t, err)
	plain, err := New(plainCore, Options{})
	require.NoError(t, err)

	for ir := range uint16(FieldSize) {
		for range 8 {
			before := Registers{PC: word(), AC: word(), MQ: word(), L: word() & 1, IF: word() & 1, DF: word() & 1}
			quick.Registers, plain.Registers = before, before
			quickCore[before.Next()], plainCore[before.Next()] = ir, ir
			quick.sprint(1)
			if quick.steps > plain.steps {
				require.Zero(t, plain.step(), "%04o", ir)
			}
			require.Equal(t, plain.Registers, quick.Registers, "%04o from %+v", ir, before)
			require.Equal(t, plain.clock.Now(), quick.clock.Now(), "%04o", ir)
			require.True(t, slices.Equal(plainCore, quickCore), "%04o leaves a different core", ir)
		}
	}
	require.False(t, plain.halted)
	// All but the IOTs, the indirect ISZs, and the 224 words from 7400 on that end in a digit other than 0.
	require.EqualValues(t, 8*(FieldSize-512-256-224), quick.steps)
}
