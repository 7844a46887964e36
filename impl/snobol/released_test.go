package snobol

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
)

// releasedKit was written by the release 820052d, with
//
//	saigen snobol kit paths.sno --area I=256,II=256 --stats < flights.txt
//
// Its interpreter takes the short cut. Never write it again.
const releasedKit = "testdata/released-kit/"

const releasedEnding = "S-PASS=TOKYO-HONOLULU-SYDNEY-MANILA\nI HAVE FOUNDED ALL PASSES.\n" +
	"1 STATEMENTS 57\n3 EXECUTED 1351\n5 SWAP-INS 1\n6 SWAPPED IN 57\n7 COLLECTIONS 11\n"

func runKit(t *testing.T, kit *Kit) (printed string, computing time.Duration) {
	var out strings.Builder
	clock := new(hardware.Clock)
	cpu, err := kit.Load(make([]uint16, kit.Fields*fieldWords), pdp8.Options{Printer: &out, Clock: clock, MaxSteps: 200_000_000})
	require.NoError(t, err)
	require.NoError(t, cpu.Run(t.Context()))
	require.Zero(t, cpu.AC)
	return out.String(), clock.Spent(hardware.Processor)
}

func TestAReleasedKitStillRuns(t *testing.T) {
	read := func(name string) []byte {
		data, err := os.ReadFile(releasedKit + name)
		require.NoError(t, err)
		return data
	}
	interpreter, err := pdp8.ReadBIN("snobol.bin", read("snobol.bin"))
	require.NoError(t, err)
	stored := &Kit{Interpreter: interpreter, Source: read("source.pt"), Data: read("data.pt"), Fields: 3, Switches: 0o400}
	then, shortCut := runKit(t, stored)
	require.True(t, strings.HasSuffix(then, releasedEnding), then)
	require.Equal(t, 14, strings.Count(then, "S-PASS="))

	// Today's interpreter reads the same tapes, and the difference in time is the price of the paper's pass.
	today, err := assemble(KitOptions{Sizes: Sizes{Registers: [5]int{256, 256}}, Counters: true})
	require.NoError(t, err)
	today.Source, today.Data = stored.Source, stored.Data
	now, pass := runKit(t, today)
	assert.Equal(t, then, now)
	assert.Equal(t, []string{"22.850 s", "22.887 s"}, []string{hardware.FormatDuration(shortCut), hardware.FormatDuration(pass)})
}

func TestAReleasedKitBootsOnSimh(t *testing.T) {
	if _, err := exec.LookPath("pdp8"); err != nil {
		t.Skip("simh's pdp8 is not on the PATH; Debian and Ubuntu have it in the package simh")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "pdp8", "boot.ini")
	cmd.Dir = t.TempDir()
	require.NoError(t, os.CopyFS(cmd.Dir, os.DirFS(releasedKit)))
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, string(out))
	require.Contains(t, strings.ReplaceAll(string(out), "\r\n", "\n"), releasedEnding)
}
