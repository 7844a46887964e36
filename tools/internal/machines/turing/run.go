//go:build !js

package turing

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"saigen/impl/turing"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// realizer holds the flags that tu and run share.
type realizer struct {
	settings
	asJSON, debug, plain bool
}

func (r *realizer) declare(f spec.Flags) {
	r.declareRealizer(f)
	spec.Switch(f, &r.asJSON, "json", "print the result as JSON").Report()
	spec.Switch(f, &r.plain, "plain", "take every step singly, even along a run of equal cells")
	spec.Switch(f, &r.debug, "debug", "read step, continue and break commands from standard input").Report()
}

func tuCommand(env *command.Env) *cobra.Command {
	var r realizer
	var standard string
	cmd := &cobra.Command{
		Use:         "tu TABLE",
		Annotations: command.Stepped(),
		Short:       "Run a .bin, .tbl or .tb0 table, or a machine of morphett.info (.tm, .txt) or turingmachine.io (.yaml)",
		Example:     "  saigen turing tu lb.tbl --tape 111 --trace\n  saigen turing tu --standard 1RB1LB_1LA1RZ",
		Args:        cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			l, err := r.choose(env, args, standard)
			if err != nil {
				return err
			}
			return r.run(cmd.Context(), env, cmp.Or(standard, strings.Join(args, "")), l)
		},
	}
	r.declare(cmd.Flags())
	cmd.Flags().StringVar(&standard, "standard", "", "run this `MACHINE`, in the busy beaver format, instead of a file")
	return cmd
}

func (r *realizer) choose(env *command.Env, args []string, standard string) (l loaded, err error) {
	if len(args) == 0 || standard != "" || importFormat(args[0]) == "" {
		l.table, err = chooseTable(env, args, standard)
	} else if l.imported, err = readImport(env, args[0], importFormat(args[0]), r.tape); err == nil {
		l.table = l.imported.Table
	}
	return l, err
}

func chooseTable(env *command.Env, args []string, standard string) (*turing.Table, error) {
	if (len(args) == 0) == (standard == "") {
		return nil, spec.UsageErrorf("give either a table file or --standard")
	}
	if standard != "" {
		return turing.ParseStandard(standard)
	}
	format, ok := tableFormat(args[0])
	if !ok {
		return nil, spec.UsageErrorf("%s: a table file ends in .bin, .tbl or .tb0; for an M source, use run; a machine from the web ends in .tm, .txt or .yaml", args[0])
	}
	return readTable(env, args[0], format)
}

func runCommand(env *command.Env) *cobra.Command {
	var r realizer
	cmd := &cobra.Command{
		Use:         "run FILE.m...",
		Annotations: command.Stepped(),
		Short:       "Compile, link and run M sources, writing no files",
		Example:     "  saigen turing run mul.m tally.m seek.m --tape 11_111",
		Args:        cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, files []string) error {
			objects, err := r.compileFiles(env, files)
			if err != nil {
				return err
			}
			table, err := r.narrator(env.Stderr).Link(objects...)
			if err != nil {
				return err
			}
			return r.run(cmd.Context(), env, files[0], loaded{table: table})
		},
	}
	r.declare(cmd.Flags())
	r.declareCompiler(cmd.Flags())
	return cmd
}

func (r *realizer) run(ctx context.Context, env *command.Env, name string, l loaded) error {
	var counts turing.Counts
	table := l.table
	trace := bufio.NewWriter(env.Stderr)
	options := r.options()
	options.Plain = r.plain
	if r.Trace {
		options.Trace = trace
		if r.debug {
			options.Trace = env.Stderr
		}
	}
	if r.Stats {
		options.Observe = counts.Add
	}
	m, err := l.start(r.tape, options)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if r.debug {
		err = m.Debug(ctx, env.Stdin, env.Stdout, debugPrompt(env))
	} else {
		err = env.Progress(r.Trace).During(ctx, command.Counting("steps", m.Steps), m.Run)
	}
	err = cmp.Or(err, trace.Flush())
	if r.Stats {
		fmt.Fprint(env.Stderr, counts.StatsReport(table))
	}
	if r.Timing {
		fmt.Fprint(env.Stderr, m.TimingReport())
	}
	if err != nil {
		return fmt.Errorf("%s: in state %s: %w", cmp.Or(table.Rows[m.State()].Origin, name), table.Rows[m.State()].Name, err)
	}
	if !m.Halted() {
		return nil // the user left the debugger
	}
	result := l.outcome(m)
	if r.asJSON {
		return env.PrintJSON(result)
	}
	_, err = fmt.Fprintf(env.Stdout, "tape:  %s\nhead:  cell %d\nsteps: %d\n%s", describeTape(result.Result), result.Head, result.Steps, result.stateLine())
	return err
}

func describeTape(r turing.Result) string {
	if r.Tape == "" {
		return "blank"
	}
	return fmt.Sprintf("%s  (from cell %d; %d non-blank)", r.Tape, r.Origin, utf8.RuneCountInString(r.Tape)-strings.Count(r.Tape, "_"))
}

func debugPrompt(env *command.Env) string {
	if command.IsTyped(env.Stdin) {
		return "(tu) "
	}
	return ""
}
