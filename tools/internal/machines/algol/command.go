//go:build !js

package algol

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/algol"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "algol",
		Short:   "Fusaoka's ALGOL machine (1970)",
		Example: "  saigen algol run sum.alg",
	}
	cmd.AddCommand(runCommand(env), transformCommand(env), formulasCommand(env),
		microprogramCommand(env), grammarCommand(env), collateCommand(env), deriveCommand(env))
	return cmd
}

// commentLines are those of a microprogram or a grammar.
var commentLines = textfile.Matching(`(?m)^\s*#.*`)

// comments leaves it to the transformation to say what is a comment. A string shows in the listing.
func comments(options algol.Options) textfile.Comments {
	return func(text string) bool {
		p, err := algol.Transform("", text, algol.Options{Microprogram: options.Microprogram, Large: true})
		if err != nil {
			return command.StrayFree(err)
		}
		return !strings.Contains(p.String(), textfile.Stray)
	}
}

func loadMicroprogram(env *command.Env, name string) (*algol.Microprogram, error) {
	if builtin := builtins[name]; builtin != nil {
		return builtin(), nil
	}
	text, err := env.ReadSource(name, commentLines)
	if err != nil {
		return nil, err
	}
	return algol.LoadMicroprogram(name, text)
}

// transform runs the language phase, leaving its result in options, and the transformation phase.
func (s *settings) transform(ctx context.Context, env *command.Env, file string, options *algol.Options) (*algol.Program, error) {
	var err error
	if options.Microprogram, err = loadMicroprogram(env, s.microprogram); err != nil {
		return nil, err
	}
	source, err := env.ReadSource(file, comments(*options))
	if err != nil {
		return nil, err
	}
	if options.Notes = env.Stderr; !options.Microcoded() {
		return algol.Transform(file, source, *options)
	}
	m, err := algol.NewTransformation(file, source, *options)
	if err != nil {
		return nil, spec.UsageErrorf("%v", err)
	}
	err = m.Run(ctx)
	if c := m.Counts(); s.Stats || s.Timing {
		fmt.Fprintf(env.Stderr, "transformation: %d micro-orders, %d characters; memory accesses: %d program, %d identifier, %d data\n",
			c.Orders, c.Characters, c.Program, c.Identifier, c.Data)
	}
	if err != nil {
		return nil, err
	}
	return m.Transformed()
}

func transformCommand(env *command.Env) *cobra.Command {
	var s settings
	var bytes, traced bool
	cmd := &cobra.Command{
		Use:     "transform PROGRAM",
		Short:   "List a program's intermediate form",
		Example: "  saigen algol transform sum.alg",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			options, trace := s.options(), bufio.NewWriter(env.Stderr)
			if traced {
				options.Trace, options.TraceOrders = trace, true
			}
			program, err := s.transform(cmd.Context(), env, args[0], &options)
			if err := cmp.Or(trace.Flush(), err); err != nil {
				return err
			}
			if (traced || s.Stats) && !options.Microcoded() {
				return spec.UsageErrorf("the transformation in Go has no micro-orders to trace or count; add --microcode")
			}
			list := program.String
			if bytes {
				list = program.Dump
			}
			_, err = io.WriteString(env.Stdout, list())
			return err
		},
	}
	s.declareMicroprogram(cmd.Flags())
	s.DeclareLarge(cmd.Flags())
	cmd.Flags().BoolVar(&bytes, "bytes", false, "list every byte, and the data memory")
	cmd.Flags().BoolVar(&s.Stats, "stats", false, "count the micro-orders and accesses of a transformation in microcode, on standard error")
	cmd.Flags().BoolVar(&traced, "trace", false, "show each of those micro-orders on standard error")
	return cmd
}

func formulasCommand(env *command.Env) *cobra.Command {
	var marks bool
	cmd := &cobra.Command{
		Use:     "formulas",
		Short:   "List the control formulas: Appendix C's 39, then ours",
		Example: "  saigen algol formulas --marks",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := io.WriteString(env.Stdout, algol.Formulas().List(marks))
			return err
		},
	}
	cmd.Flags().BoolVar(&marks, "marks", false, "number them, and say which are printed, repaired or added")
	return cmd
}

func microprogramCommand(env *command.Env) *cobra.Command {
	var summary bool
	cmd := &cobra.Command{
		Use:     "microprogram [FILE]",
		Short:   "Check and list a microprogram: a file, paper (the default), microcode, algol60 or fortran",
		Example: "  saigen algol microprogram > mine.micro\n  saigen algol microprogram --summary algol60",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			mp, err := loadMicroprogram(env, append(args, "paper")[0])
			if err != nil {
				return err
			}
			list := mp.String
			if summary {
				list = mp.Summary
			}
			_, err = io.WriteString(env.Stdout, list())
			return err
		},
	}
	cmd.Flags().BoolVar(&summary, "summary", false, "count the micro-orders of each part")
	return cmd
}

func grammarCommand(env *command.Env) *cobra.Command {
	return &cobra.Command{
		Use:     "grammar FILE [SENTENCE]",
		Short:   "Check a grammar and reduce it to 2-standard form, or run its table M on a sentence",
		Example: "  saigen algol grammar pairs.grammar\n  saigen algol grammar pairs.grammar '[ x , x ]'",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			text, err := env.ReadSource(args[0], commentLines)
			if err != nil {
				return err
			}
			grammar, err := algol.ParseGrammar(args[0], text)
			if err != nil {
				return err
			}
			if grammar, err = grammar.Reduce(); err != nil {
				return err
			}
			out := grammar.List(false)
			if len(args) == 2 {
				if err := grammar.Accept(strings.Fields(args[1]), env.Stdout); err != nil {
					return err
				}
				out = "accepted\n"
			}
			_, err = fmt.Fprint(env.Stdout, out)
			return err
		},
	}
}
