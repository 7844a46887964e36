package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"
)

const largeUsage = "lift the period's memory sizes to modern limits"

// runFlags are the flags of every command that runs a program.
type runFlags struct {
	trace    bool
	stats    bool
	timing   bool
	large    bool
	maxSteps int64 // 0 is the machine's default; never negative
}

func (f *runFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.trace, "trace", false, "show each step on standard error")
	flags.BoolVar(&f.stats, "stats", false, "show the paper's counters on standard error")
	flags.BoolVar(&f.timing, "timing", false, "show the time on the emulated hardware on standard error")
	flags.BoolVar(&f.large, "large", false, largeUsage)
	flags.Var((*count)(&f.maxSteps), "max-steps", "stop the program after `N` steps (0 is the machine's own limit)")
}

// count is a flag's value that cannot be negative.
type count int64

func (c *count) String() string { return strconv.FormatInt(int64(*c), 10) }
func (c *count) Type() string   { return "count" }

func (c *count) Set(s string) error {
	n, err := strconv.ParseInt(s, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return errors.New("the number is out of range")
	}
	if err != nil || n < 0 {
		return errors.New("want a whole number, 0 or more")
	}
	*c = count(n)
	return nil
}
