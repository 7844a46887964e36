package hardware_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
)

const ms = time.Millisecond

func ExampleClock() {
	var clock hardware.Clock
	clock.Charge(hardware.Processor, 200*time.Millisecond)
	fmt.Fprintln(hardware.NewTeletype(os.Stdout, &clock, nil), "TOKYO!")
	_ = clock.Report(os.Stdout)
	// Output:
	// TOKYO!
	// processor      200.000 ms   20.0%
	// printing       800.000 ms   80.0%
	// total             1.000 s
}

func ExampleConstants_With() {
	table, _ := hardware.DrumConstants().With("drum.access", 25)
	var clock hardware.Clock
	hardware.NewDrum(&clock, table).Transfer(1024)
	fmt.Println(clock.Spent(hardware.Drum), table.Get("drum.access").Source)
	// Output: 45ms in place of 10 ms (assumed)
}

func TestClockNeitherWrapsNorGoesBack(t *testing.T) {
	var clock hardware.Clock
	clock.Charge("a", 5)
	clock.Charge("a", -3)
	clock.Charge("b", math.MaxInt64)
	require.Equal(t, time.Duration(math.MaxInt64), clock.Now())
	require.Equal(t, time.Duration(5), clock.Spent("a"))
	require.Equal(t, clock.Now()-5, clock.Spent("b"))
	require.Zero(t, clock.Spent("c"))
}

func TestDevicesWorkWithoutAClock(t *testing.T) {
	var clock *hardware.Clock
	var out strings.Builder
	fmt.Fprint(hardware.NewTypewriter(&out, clock, nil), "⍳3")
	hardware.NewDrum(clock, nil).Transfer(1)
	hardware.NewCassette(clock, nil).Seek(1)
	require.NoError(t, clock.Sync())
	require.Equal(t, "⍳3", out.String())
	require.Zero(t, clock.Now()+clock.Spent(hardware.Drum))
}

func TestFormatDuration(t *testing.T) {
	for d, want := range map[time.Duration]string{
		1200: "1.2 µs", 310 * ms: "310.000 ms", 1100 * ms: "1.100 s",
		490 * time.Second: "8 min 10.0 s", time.Minute - 1: "1 min 0.0 s", 2*time.Minute - ms: "2 min 0.0 s",
	} {
		require.Equal(t, want, hardware.FormatDuration(d))
	}
}

func TestOverrides(t *testing.T) {
	table := hardware.CassetteConstants()
	once, err := table.With("cassette.start", 0)
	require.NoError(t, err)
	twice, err := once.With("cassette.start", 7)
	require.NoError(t, err)
	require.Equal(t, hardware.CassetteConstants(), table)
	require.Equal(t, hardware.Constant{Name: "cassette.start", Value: 7, Unit: "ms",
		Basis: hardware.Overridden, Source: "in place of 100 ms (assumed)"}, twice[0])

	for _, value := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		_, err = table.With("cassette.seek", value)
		require.ErrorContains(t, err, "must be between", value)
	}
	_, err = table.With("tape", 1)
	require.ErrorContains(t, err, `no constant "tape"`)
	require.Panics(t, func() { table.Get("tape") })
	require.Panics(t, func() { hardware.Constant{Value: 3, Unit: "cycles"}.Times(1) })
	require.Equal(t, time.Duration(math.MaxInt64), hardware.Constant{Value: 1e9, Unit: "s"}.Times(100))
}

func TestCassetteChargesByDistance(t *testing.T) {
	var clock hardware.Clock
	unit := hardware.NewCassette(&clock, nil)
	for _, c := range []struct {
		move  func(int)
		by    int
		takes time.Duration
	}{
		{unit.Seek, 0, 0},
		{unit.Seek, 5000, 600 * ms},
		{unit.Transfer, 100, 300 * ms},
		{unit.Seek, 5100, 0},
		{unit.Transfer, 0, 0},
		{unit.Seek, 4100, 200 * ms},
	} {
		before := clock.Spent(hardware.Cassette)
		c.move(c.by)
		require.Equal(t, c.takes, clock.Spent(hardware.Cassette)-before)
	}
}

func TestTypewriterCountsStrokes(t *testing.T) {
	table, err := hardware.TypewriterConstants().With("typewriter.speed", 1)
	require.NoError(t, err)
	var clock hardware.Clock
	typewriter := hardware.NewTypewriter(io.Discard, &clock, table)
	typewriter.Type("⌽⍳3\n")
	for _, b := range []byte("⍴⍳") {
		_, err := typewriter.Write([]byte{b})
		require.NoError(t, err)
	}
	require.Equal(t, 6*time.Second, clock.Spent(hardware.Typing))
	require.Equal(t, 2*time.Second, clock.Spent(hardware.Printing))
}

func TestPaceComesBeforeEachCharacter(t *testing.T) {
	var log strings.Builder
	stop := errors.New("stop")
	clock := &hardware.Clock{}
	clock.Pace = func(d time.Duration) error {
		if clock.Now() > 1400*ms {
			return stop
		}
		fmt.Fprintf(&log, "[%v]", d)
		return nil
	}
	clock.Charge(hardware.Processor, time.Second)
	n, err := hardware.NewTeletype(&log, clock, nil).Write([]byte("A再\nB"))
	require.ErrorIs(t, err, stop)
	require.Equal(t, 5, n)
	require.Equal(t, "[1.1s]A[100ms]再[200ms]\n", log.String())
}
