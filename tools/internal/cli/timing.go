package cli

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"saigen/impl/hardware"
)

// timingFlags are the flags of every command whose machine keeps emulated time.
// Such a command registers them after setting its Args, and then, in RunE:
//
//	table, done, err := f.table(env, defaults)  // return err if done
//	clock := f.clock(ctx, flags.timing)         // nil if nothing is timed
//	err = f.finish(env, clock, flags.timing, run(clock, table))
type timingFlags struct {
	set       []string
	constants bool
	realtime  bool

	sleep func(context.Context, time.Duration) error // nil is the wall clock
}

// register adds the flags, and lets --constants stand without the command's arguments.
func (f *timingFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.set, "set", nil, "give a timing constant another value, as `NAME=VALUE`; may be repeated")
	flags.BoolVar(&f.constants, "constants", false, "print the timing constants and their sources, and run nothing")
	flags.BoolVar(&f.realtime, "realtime", false, "print at the speed of the emulated hardware")
	if check := cmd.Args; check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if f.constants {
				return nil
			}
			return check(cmd, args)
		}
	}
}

// table applies --set to a machine's constants, and prints them if --constants asks.
// When done is true the command has nothing left to do but return err.
func (f *timingFlags) table(env *Env, defaults hardware.Constants) (table hardware.Constants, done bool, err error) {
	table = defaults
	for _, setting := range f.set {
		name, text, _ := strings.Cut(setting, "=")
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, true, usageErrorf("--set %s: want NAME=VALUE, with a plain number in the unit that --constants shows", setting)
		}
		if table, err = table.With(name, value); err != nil {
			return nil, true, usageErrorf("--set %s: %v", setting, err)
		}
	}
	if f.constants {
		return table, true, table.Print(env.Stdout)
	}
	return table, false, nil
}

// clock returns the clock for a run, or nil if neither --timing nor --realtime needs one.
// Under --realtime, output must reach env.Stdout unbuffered, and cancelling ctx ends a wait.
func (f *timingFlags) clock(ctx context.Context, timing bool) *hardware.Clock {
	if !timing && !f.realtime {
		return nil
	}
	clock := new(hardware.Clock)
	clock.Charge(hardware.Processor, 0) // first in the report
	if f.realtime {
		clock.Pace = f.pace(ctx)
	}
	return clock
}

// pace returns a Clock.Pace that sleeps until ctx is cancelled. An interactive command
// that survives Ctrl-C sets a new one for each new context.
func (f *timingFlags) pace(ctx context.Context) func(time.Duration) error {
	if f.sleep != nil {
		return func(d time.Duration) error { return f.sleep(ctx, d) }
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

// finish ends a run whose outcome was err. It waits out the time since the last output,
// and prints the clock's report if timing is set, also after a failure.
func (f *timingFlags) finish(env *Env, clock *hardware.Clock, timing bool, err error) error {
	if err == nil {
		err = clock.Sync()
	}
	if timing {
		return cmp.Or(err, clock.Report(env.Stderr))
	}
	return err
}
