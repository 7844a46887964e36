//go:build slow

package main

import (
	"hash/crc32"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestSample runs the whole corpus on each table as it stands, and then one mutant in sixteen.
// The choice is by name, so that an edit to one row leaves the rest of the sample alone.
func TestSample(t *testing.T) {
	const seed = "1968"
	for _, table := range tables {
		t.Run(table.name, func(t *testing.T) {
			s, err := table.try(func(name string) bool { return crc32.ChecksumIEEE([]byte(seed+name))%16 == 0 }, io.Discard)
			require.NoError(t, err)
			assert.Positive(t, s[caught])
		})
	}
}
