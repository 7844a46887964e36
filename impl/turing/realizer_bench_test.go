package turing_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/impl/turing"
)

func benchmarkBothWays(b *testing.B, machine string, limit int64, want error) {
	table, err := turing.ParseStandard(machine)
	require.NoError(b, err)
	for _, way := range []string{"skipping", "plain"} {
		b.Run(way, func(b *testing.B) {
			for b.Loop() {
				m, err := turing.NewMachine(table, "", turing.Options{MaxSteps: limit, Plain: way == "plain"})
				require.NoError(b, err)
				require.ErrorIs(b, m.Run(b.Context()), want)
				require.Equal(b, limit, m.Result().Steps)
			}
		})
	}
}

func BenchmarkBeaver(b *testing.B) {
	benchmarkBothWays(b, "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", 47_176_870, nil)
}

// A binary counter has no long runs, so looking for them can only cost it time.
func BenchmarkCounter(b *testing.B) {
	benchmarkBothWays(b, "0LB1RA2RA_2RA2RA1LB", 10_000_000, hardware.ErrSteps)
}
