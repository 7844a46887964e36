package command

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

// TimingFlags are the flags of every command whose machine keeps emulated time.
// Such a command registers them after setting its Args, and then, in RunE:
//
//	table, done, err := f.Table(env, defaults)  // return err if done
//	clock := f.Clock(ctx, flags.Timing)         // nil if nothing is timed
//	err = f.Finish(env, clock, flags.Timing, run(clock, table))
type TimingFlags struct {
	set       []string
	constants bool
	Realtime  bool

	Sleep func(context.Context, time.Duration) error // nil is the wall clock
}

// Register adds the flags, and lets --constants stand without the command's arguments.
func (f *TimingFlags) Register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.set, "set", nil, "give a timing constant another value, as `NAME=VALUE`; may be repeated")
	flags.BoolVar(&f.constants, "constants", false, "print the timing constants and their sources, and run nothing")
	spec.Switch(flags, &f.Realtime, "realtime", "print at the speed of the emulated hardware").Report()
	if check := cmd.Args; check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if f.constants {
				return nil
			}
			return check(cmd, args)
		}
	}
}

// Table applies --set to a machine's constants, and prints them if --constants asks.
// When done is true the command has nothing left to do but return err.
func (f *TimingFlags) Table(env *Env, defaults hardware.Constants) (table hardware.Constants, done bool, err error) {
	table = defaults
	for _, setting := range f.set {
		name, text, _ := strings.Cut(setting, "=")
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, true, spec.UsageErrorf("--set %s: want NAME=VALUE, with a plain number in the unit that --constants shows", setting)
		}
		if table, err = table.With(name, value); err != nil {
			return nil, true, spec.UsageErrorf("--set %s: %v", setting, err)
		}
	}
	if f.constants {
		return table, true, table.Print(env.Stdout)
	}
	return table, false, nil
}

// Clock returns the clock for a run, or nil if neither --timing nor --realtime needs one.
// Under --realtime, output must reach env.Stdout unbuffered, and cancelling ctx ends a wait.
func (f *TimingFlags) Clock(ctx context.Context, timing bool) *hardware.Clock {
	if !timing && !f.Realtime {
		return nil
	}
	clock := new(hardware.Clock)
	clock.Charge(hardware.Processor, 0) // first in the report
	if f.Realtime {
		clock.Pace = f.Pace(ctx)
	}
	return clock
}

// Pace returns a Clock.Pace that sleeps until ctx is cancelled. An interactive command
// that survives Ctrl-C sets a new one for each new context.
func (f *TimingFlags) Pace(ctx context.Context) func(time.Duration) error {
	if f.Sleep != nil {
		return func(d time.Duration) error { return f.Sleep(ctx, d) }
	}
	return func(d time.Duration) error {
		timer := time.NewTimer(d)
		defer timer.Stop()
		select {
		case <-timer.C:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// Finish ends a run whose outcome was err. It waits out the time since the last output,
// and prints the clock's report if timing is set, also after a failure.
func (f *TimingFlags) Finish(env *Env, clock *hardware.Clock, timing bool, err error) error {
	if err == nil {
		err = clock.Sync()
	}
	if timing {
		return cmp.Or(err, clock.Report(env.Stderr))
	}
	return err
}
