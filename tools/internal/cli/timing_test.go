package cli

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const twoLetters = `TAD ("A); TLS; TSF; JMP .-1; IAC; TLS; HLT`

// runPaced runs a PAL program with all its output, and every sleep, in one log.
func runPaced(ctx context.Context, t *testing.T, sleep func(*strings.Builder, time.Duration), args ...string) (int, string) {
	var log strings.Builder
	env := &Env{Dir: t.TempDir(), Stdin: strings.NewReader(""), Stdout: &log, Stderr: &log}
	require.NoError(t, env.writeFile("a.pal", []byte(twoLetters)))
	var panel frontPanel
	panel.timed.sleep = func(ctx context.Context, d time.Duration) error {
		sleep(&log, d)
		return ctx.Err()
	}
	status := execute(ctx, env, panel.command(env), append(args, "a.pal"))
	return status, log.String()
}

func noteSleep(log *strings.Builder, d time.Duration) {
	fmt.Fprintf(log, "[%v]", d.Round(time.Millisecond))
}

func TestRealtimeSleepsBetweenCharacters(t *testing.T) {
	const halted = "halted: PC=00207 L=0 AC=0302 MQ=0000 DF=0\n"
	for args, want := range map[string]string{
		"":                                   "AB" + halted,
		"--realtime":                         "[0s]A[100ms]B" + halted + "[100ms]",
		"--realtime --set teletype.speed=.5": "[0s]A[2s]B" + halted + "[2s]",
	} {
		status, log := runPaced(t.Context(), t, noteSleep, strings.Fields(args)...)
		require.Zero(t, status)
		require.Equal(t, want, log)
	}
}

func TestInterruptEndsRealtime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	status, log := runPaced(ctx, t, func(log *strings.Builder, _ time.Duration) {
		if log.Len() > 0 {
			cancel()
		}
	}, "--realtime")
	require.Equal(t, exitInterrupted, status)
	require.Equal(t, "Ainterrupted\n", log)

	require.ErrorIs(t, new(timingFlags).pace(ctx)(time.Hour), context.Canceled)
	require.NoError(t, new(timingFlags).pace(t.Context())(time.Microsecond))
}

func TestUntimedRunHasNoClock(t *testing.T) {
	require.Nil(t, new(timingFlags).clock(t.Context(), false))
	require.Nil(t, new(timingFlags).clock(t.Context(), true).Pace)
}
