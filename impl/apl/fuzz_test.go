package apl_test

import (
	"context"
	"encoding/binary"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/impl/apl"
)

// FuzzLines asks that no input panics or leaks.
func FuzzLines(f *testing.F) {
	for _, c := range peerCases(f) {
		f.Add(c.Input)
	}
	f.Add("∇F X;Y\nL:Y←⎕+⍞\nF ÷X\n∇\n)STOP F 2\n)TRACE F\nF 0\nA\n1\n)LIST\n)RESTART\n)STACK\n∇F[2]→L∇\n)RETURN\n)SHOW F\n→\n∇[F]∇\n)CLEAR")
	f.Fuzz(func(t *testing.T, input string) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		d := newDesk(t, apl.Options{MaxSteps: 2000, CollectAlways: len(input)%2 == 0})
		for line := range strings.SplitSeq(input, "\n") {
			_ = d.Enter(ctx, line)
			d.Snapshot()
		}
		if !d.Off() {
			require.Zero(t, d.words())
		}
	})
}

func storedDrum(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/version1.drum")
	require.NoError(t, err)
	return data
}

// FuzzDrum mends the checksum, so as to reach what lies behind it.
func FuzzDrum(f *testing.F) {
	stored := storedDrum(f)
	f.Add(stored[:len(stored)-4])
	f.Fuzz(func(t *testing.T, body []byte) {
		d := newDesk(t, apl.Options{MaxSteps: 2000})
		d.say("X←7")
		if d.LoadDrum(binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body))) != nil {
			require.Equal(t, "7", d.say("X"))
			return
		}
		d.say("SHOW LIFE GLIDER\n∇LIFE[⎕]∇\n)SHOW AFTER")
		require.Zero(t, d.words())
	})
}

// The stored file must open, as it is, in every later version.
func TestStoredDrum(t *testing.T) {
	d := newDesk(t, apl.Options{})
	require.NoError(t, d.LoadDrum(storedDrum(t)))
	require.Equal(t, "AFTER GLIDER LIFE SHOW\n1", d.say(")FUNS\n∧/,(4 AFTER GLIDER)=¯1⊖¯1⌽GLIDER"))
	require.Equal(t, "NOT ERASED\nLIFE is used by AFTER", d.say("∇[LIFE]∇"))
}

func TestDamagedDrumIsRefused(t *testing.T) {
	d, stored := newDesk(t, apl.Options{}), storedDrum(t)
	for i := range stored {
		damaged := slices.Clone(stored)
		damaged[i] ^= 0x10
		require.Error(t, d.LoadDrum(damaged))
		require.Error(t, d.LoadDrum(stored[:i]))
	}
}
