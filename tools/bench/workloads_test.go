//go:build slow

package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOurAnswersAreRightAndMissingPeersAreNamed(t *testing.T) {
	status, out := runWith(t, "beaver|APL, (loop|vector|reduction|grade|outer|inner)|cities|PDP|sieve|start-up", "saigen")
	require.Zero(t, status, out)
	for _, name := range []string{"direct_sim", "a+", "apl", "snobol4", "pdp8", "x1sim"} {
		require.Contains(t, out, "not measured: no `"+name+"` on PATH")
	}
}
