//go:build !js

package col

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/col"
	"saigen/impl/experiments/pl0"
	"saigen/impl/hardware"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "col",
		Short:   "The compiler-describing language COL, with compilers for a subset of ALGOL and for PL/0",
		Example: "  saigen col run gcd.alg",
	}
	cmd.AddCommand(compileCommand(env), runCommand(env), showCommand(env), tableCommand(env))
	return cmd
}

// traced calls work with the options that the flags ask for.
func (s *settings) traced(env *command.Env, work func(col.Options) error) error {
	options := s.options()
	trace := bufio.NewWriter(env.Stderr)
	if s.Trace {
		options.Trace = trace
	}
	err := work(options)
	return cmp.Or(err, trace.Flush())
}

func (s *settings) compileFile(ctx context.Context, env *command.Env, name string) (p *col.Program, err error) {
	builtin, names := s.compiler, s.amendments
	if !slices.Contains(builtins, builtin) {
		builtin, names = "", append([]string{s.compiler}, names...)
	}
	files, err := env.ReadSources(textfile.Matching(`("[^"\n]*"|'[^'\n]*')|#.*`), names...)
	if err != nil {
		return nil, err
	}
	d, err := describe(builtin, files)
	if err != nil {
		return nil, err
	}
	comments := func(text string) bool { // only the description knows what they are
		_, err := d.Compile(ctx, name, text, col.Options{Large: true})
		return command.StrayFree(err)
	}
	if files, err = env.ReadSources(comments, name); err != nil {
		return nil, err
	}
	out := bufio.NewWriter(env.Stdout)
	err = s.traced(env, func(options col.Options) (err error) {
		p, err = s.compile(ctx, d, files[0], options, out)
		return err
	})
	if err != nil && builtin == builtins[0] && strings.EqualFold(filepath.Ext(name), ".pl0") {
		hardware.NewNotes(env.Stderr).Notef(hardware.Position{File: name}, "this is read as ALGOL; for PL/0, add --compiler pl0")
	}
	s.report(env, p.Counts.StatsReport(), p.Counts.TimingReport())
	return p, cmp.Or(err, out.Flush())
}

func compileCommand(env *command.Env) *cobra.Command {
	s := settings{compileOnly: true}
	cmd := &cobra.Command{
		Use:         "compile PROGRAM",
		Annotations: command.Stepped(spec.CompileOnly),
		Short:       "List the pseudo-code that a description makes of a program",
		Example:     "  saigen col compile gcd.alg\n  saigen col compile --compiler example1 --show structure xyz.txt",
		Args:        cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(stages, s.show) {
				return spec.UsageErrorf("unknown stage %q; the stages are %s", s.show, strings.Join(stages, ", "))
			}
			_, err := s.compileFile(cmd.Context(), env, args[0])
			return err
		},
	}
	s.declare(cmd.Flags())
	s.declareShow(cmd.Flags())
	return cmd
}

// report prints what the flags ask for.
func (s *settings) report(env *command.Env, stats, timing string) {
	if s.Stats {
		fmt.Fprint(env.Stderr, stats)
	}
	if s.Timing {
		fmt.Fprint(env.Stderr, timing)
	}
}

func showCommand(env *command.Env) *cobra.Command {
	return &cobra.Command{
		Use:       "show algol|example1|pl0",
		Short:     "Print a built-in description, to read or to copy and change",
		Example:   "  saigen col show algol > mine.col",
		ValidArgs: builtins,
		Args:      cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if !slices.Contains(builtins, args[0]) {
				return spec.UsageErrorf("no description %q is built in; there are %s", args[0], strings.Join(builtins, ", "))
			}
			d, err := pl0.Builtin(args[0])
			if err != nil {
				return err
			}
			_, err = io.WriteString(env.Stdout, d.Text())
			return err
		},
	}
}
