package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/turing"
)

// realizer holds the flags that tu and run share.
type realizer struct {
	runFlags
	tape          string
	asJSON, debug bool
	plain         bool
}

func (r *realizer) register(cmd *cobra.Command) {
	r.runFlags.register(cmd)
	cmd.Flags().StringVar(&r.tape, "tape", "", "the tape's `CELLS`, from cell 0 rightwards; _ is the blank")
	cmd.Flags().BoolVar(&r.asJSON, "json", false, "print the result as JSON")
	cmd.Flags().BoolVar(&r.plain, "plain", false, "take every step singly, even along a run of equal cells")
	cmd.Flags().BoolVar(&r.debug, "debug", false, "read step, continue and break commands from standard input")
}

func tuCommand(env *Env) *cobra.Command {
	var r realizer
	var standard string
	cmd := &cobra.Command{
		Use:     "tu TABLE",
		Short:   "Run a .bin, .tbl or .tb0 table",
		Example: "  saigen turing tu lb.tbl --tape 111 --trace\n  saigen turing tu --standard 1RB1LB_1LA1RZ",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			table, err := chooseTable(env, args, standard)
			if err != nil {
				return err
			}
			return r.run(cmd.Context(), env, cmp.Or(standard, strings.Join(args, "")), table)
		},
	}
	r.register(cmd)
	cmd.Flags().StringVar(&standard, "standard", "", "run this `MACHINE`, in the busy beaver format, instead of a file")
	return cmd
}

func chooseTable(env *Env, args []string, standard string) (*turing.Table, error) {
	if (len(args) == 0) == (standard == "") {
		return nil, usageErrorf("give either a table file or --standard")
	}
	if standard != "" {
		return turing.ParseStandard(standard)
	}
	format, ok := tableFormat(args[0])
	if !ok {
		return nil, usageErrorf("%s: a table file ends in .bin, .tbl or .tb0; for an M source, use run", args[0])
	}
	return readTable(env, args[0], format)
}

func turingRunCommand(env *Env) *cobra.Command {
	var r realizer
	var asPrinted string
	cmd := &cobra.Command{
		Use:     "run FILE.m...",
		Short:   "Compile, link and run M sources, writing no files",
		Example: "  saigen turing run mul.m tally.m seek.m --tape 11_111",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, files []string) error {
			objects, err := compileM(env, turing.Compiler{}, asPrinted, files)
			if err != nil {
				return err
			}
			table, err := turing.Link(objects...)
			if err != nil {
				return err
			}
			return r.run(cmd.Context(), env, files[0], table)
		},
	}
	r.register(cmd)
	cmd.Flags().StringVar(&asPrinted, "as-printed", "", asPrintedUsage)
	return cmd
}

func (r *realizer) run(ctx context.Context, env *Env, name string, table *turing.Table) error {
	var counts turing.Counts
	trace := bufio.NewWriter(env.Stderr)
	options := turing.Options{MaxSteps: r.maxSteps, Large: r.large, Plain: r.plain}
	if r.trace {
		options.Trace = trace
		if r.debug {
			options.Trace = env.Stderr
		}
	}
	if r.stats {
		options.Observe = counts.Add
	}
	m, err := turing.NewMachine(table, r.tape, options)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if r.debug {
		err = m.Debug(ctx, env.Stdin, env.Stdout, debugPrompt(env))
	} else {
		err = env.progress(r.trace).during(ctx, counting("steps", m.Steps), m.Run)
	}
	err = cmp.Or(err, trace.Flush())
	result := m.Result()
	r.report(env, table, counts, result.Steps)
	if err != nil {
		return fmt.Errorf("%s: in state %s: %w", cmp.Or(table.Rows[m.State()].Origin, name), table.Rows[m.State()].Name, err)
	}
	if !m.Halted() {
		return nil // the user left the debugger
	}
	if r.asJSON {
		return env.printJSON(result)
	}
	_, err = fmt.Fprintf(env.Stdout, "tape:  %s\nhead:  cell %d\nsteps: %d\n", describeTape(result), result.Head, result.Steps)
	return err
}

func (r *realizer) report(env *Env, table *turing.Table, c turing.Counts, steps int64) {
	if r.stats {
		fmt.Fprintf(env.Stderr, "%d states; %d moves, %d writes, %d null steps; cells %d to %d visited\n",
			len(table.Rows), c.Moves, c.Writes, c.Nulls, c.Leftmost, c.Rightmost)
	}
	if r.timing {
		fmt.Fprintf(env.Stderr, "%d steps; the paper names no computer, so there is no time to give\n", steps)
	}
}

func describeTape(r turing.Result) string {
	if r.Tape == "" {
		return "blank"
	}
	return fmt.Sprintf("%s  (from cell %d; %d non-blank)", r.Tape, r.Origin, len(r.Tape)-strings.Count(r.Tape, "_"))
}

func debugPrompt(env *Env) string {
	if isTyped(env.Stdin) {
		return "(tu) "
	}
	return ""
}
