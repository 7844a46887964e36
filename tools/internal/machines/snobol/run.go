//go:build !js

package snobol

import (
	"bufio"
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"saigen/impl/snobol"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// runner holds the flags of saigen snobol run.
type runner struct {
	settings
	clock      command.TimingFlags
	list, trim bool
}

func runCommand(env *command.Env) *cobra.Command {
	var r runner
	cmd := &cobra.Command{
		Use:         "run PROGRAM",
		Annotations: command.Stepped(),
		Short:       "Run a program, with its data on standard input",
		Example: "  saigen snobol run paths.sno --area I=256,II=256 --stats < flights.txt\n" +
			"  saigen snobol run paths.sno --area I=256,II=256 --profile 1974 --realtime < flights.txt",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, env, args) },
	}
	flags := cmd.Flags()
	r.declare(flags)
	r.clock.Register(cmd)
	spec.Switch(flags, &r.list, "list", "print phase I's numbered listing before the run").Report()
	spec.Switch(flags, &r.trim, "trim", "drop the spaces that end a line of data, and make no-break spaces plain")
	return cmd
}

func (r *runner) run(cmd *cobra.Command, env *command.Env, args []string) error {
	table, err := snobol.Profile(r.profile)
	if err != nil {
		return spec.UsageErrorf("--profile: %v", err)
	}
	table, done, err := r.clock.Table(env, table)
	if done {
		return err
	}
	out := bufio.NewWriter(env.Stdout)
	clock := r.clock.Clock(cmd.Context(), r.Timing)
	options := r.connect(r.options(clock, table), env, out)
	progress := env.Progress(r.Trace || r.clock.Realtime)
	options.Input, options.Output = progress.Keyboard(options.Input), progress.Printer(env, options.Output)
	m, err := load(cmd, env, args[0], options)
	if err != nil {
		return cmp.Or(err, out.Flush())
	}
	err = progress.During(cmd.Context(), command.Counting("statements", func() int64 { return m.Stats().Executed }), m.Run)
	err = r.clock.Finish(env, clock, false, cmp.Or(err, out.Flush()))
	var report string
	if r.Stats {
		report += m.StatsReport()
	}
	if r.Timing {
		report += m.TimingReport()
	}
	_, reportErr := io.WriteString(env.Stderr, report)
	return cmp.Or(err, reportErr)
}

// connect prints through out, unless someone may be watching each line appear.
func (r *runner) connect(o snobol.Options, env *command.Env, out *bufio.Writer) snobol.Options {
	o.Input, o.Output = newDataLines(env, promptingReader{env.Stdin, out}, r.trim), out
	if r.Trace || r.clock.Realtime || command.IsTerminal(env.Stdout) {
		o.Output = env.Stdout
	}
	if r.Trace {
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
