package cli

import (
	"bufio"
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"saigen/impl/snobol"
)

// snobolRun holds the flags of saigen snobol run.
type snobolRun struct {
	runFlags
	clock                                       timingFlags
	areas                                       areaFlag
	collectAt                                   count
	profile                                     string
	list, trim, noLookAhead, stringInstructions bool
}

func snobolRunCommand(env *Env) *cobra.Command {
	var r snobolRun
	cmd := &cobra.Command{
		Use:   "run PROGRAM",
		Short: "Run a program, with its data on standard input",
		Example: "  saigen snobol run paths.sno --area I=256,II=256 --stats < flights.txt\n" +
			"  saigen snobol run paths.sno --area I=256,II=256 --profile 1974 --realtime < flights.txt",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, env, args) },
	}
	r.register(cmd)
	r.clock.register(cmd)
	r.areas.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&r.list, "list", false, "print phase I's numbered listing before the run")
	flags.BoolVar(&r.trim, "trim", false, "drop the spaces that end a line of data, and make no-break spaces plain")
	flags.Var(&r.collectAt, "collect-at", "collect when the high-water mark would pass `N` words (0 is the whole data area)")
	flags.BoolVar(&r.noLookAhead, "no-look-ahead", false, "swap in only the statements that follow in the text")
	flags.StringVar(&r.profile, "profile", "tight", "the timing constants to start from, by `NAME`: tight, linked or 1974")
	flags.BoolVar(&r.stringInstructions, "string-instructions", false, "time match and transfer as single instructions")
	return cmd
}

func (r *snobolRun) run(cmd *cobra.Command, env *Env, args []string) error {
	table, err := snobol.Profile(r.profile)
	if err != nil {
		return usageErrorf("--profile: %v", err)
	}
	table, done, err := r.clock.table(env, table)
	if done {
		return err
	}
	out := bufio.NewWriter(env.Stdout)
	options := r.options(env, out)
	progress := env.progress(r.trace || r.clock.realtime)
	options.Input, options.Output = progress.keyboard(options.Input), progress.printer(env, options.Output)
	clock := r.clock.clock(cmd.Context(), r.timing)
	if clock != nil {
		options.Timing = &snobol.Timing{Clock: clock, Constants: table, StringInstructions: r.stringInstructions}
	}
	m, err := loadSnobol(cmd, env, args[0], options)
	if err != nil {
		return cmp.Or(err, out.Flush())
	}
	err = progress.during(cmd.Context(), counting("statements", func() int64 { return m.Stats().Executed }), m.Run)
	err = r.clock.finish(env, clock, false, cmp.Or(err, out.Flush()))
	var report string
	if r.stats {
		report += m.StatsReport()
	}
	if r.timing {
		report += m.TimingReport()
	}
	_, reportErr := io.WriteString(env.Stderr, report)
	return cmp.Or(err, reportErr)
}

// options prints through out, unless someone may be watching each line appear.
func (r *snobolRun) options(env *Env, out *bufio.Writer) snobol.Options {
	o := snobol.Options{
		Input: newDataLines(env, promptingReader{env.Stdin, out}, r.trim), Output: out,
		Sizes: r.areas.Sizes, Large: r.large, MaxSteps: r.maxSteps,
		CollectAt: int(r.collectAt), NoLookAhead: r.noLookAhead,
	}
	if r.trace || r.clock.realtime || isTerminal(env.Stdout) {
		o.Output = env.Stdout
	}
	if r.trace {
		o.Trace = env.Stderr
	}
	if r.list {
		o.Listing = o.Output
	}
	return o
}

// A promptingReader lets out what has been printed before it waits for input.
type promptingReader struct {
	in  io.Reader
	out *bufio.Writer
}

func (p promptingReader) Read(b []byte) (int, error) {
	if err := p.out.Flush(); err != nil {
		return 0, err
	}
	return p.in.Read(b)
}
