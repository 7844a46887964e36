package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkBook tangles the real book, and writes nothing.
func BenchmarkBook(b *testing.B) {
	for b.Loop() {
		_, err := tangleBook(os.DirFS("../.."))
		require.NoError(b, err)
	}
}
