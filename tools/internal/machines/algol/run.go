//go:build !js

package algol

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"saigen/impl/algol"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// runner holds the flags of algol run.
type runner struct {
	settings
	observe string // a file of pairs
	asJSON  bool
}

func runCommand(env *command.Env) *cobra.Command {
	var r runner
	cmd := &cobra.Command{
		Use:         "run PROGRAM",
		Annotations: command.Stepped(),
		Short:       "Run an ALGOL program, and print its output or else the outermost block's variables",
		Example:     "  saigen algol run sum.alg --trace\n  saigen algol run --microprogram algol60 --large man-or-boy.alg\n  saigen algol run --microprogram fortran sum.f",
		Args:        cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if r.formulas && (r.microprogram != "paper" || r.level == "micro" || r.Stats || r.Timing) {
				return spec.UsageErrorf("--formulas runs no microprogram, so it has no micro-orders to load, trace or count")
			}
			if r.observe != "" && (r.formulas || r.Large) {
				return spec.UsageErrorf("--observe watches the microprogrammed machine at the period's sizes, so not with --formulas or --large")
			}
			return r.run(cmd.Context(), env, args[0])
		},
	}
	flags := cmd.Flags()
	r.declare(flags)
	flags.StringVar(&r.observe, "observe", "", "for each pair in `FILE`, show on standard error the formula that the machine was seen to obey")
	spec.Switch(flags, &r.asJSON, "json", "print the result as JSON").Report()
	return cmd
}

func (r *runner) run(ctx context.Context, env *command.Env, file string) error {
	options := r.options()
	program, err := r.transform(ctx, env, file, &options)
	if err != nil {
		return err
	}
	var observer *algol.Observer
	if r.observe != "" {
		pairs, err := env.ReadText(r.observe)
		if err != nil {
			return err
		}
		if observer, err = algol.NewObserver(r.observe, pairs); err != nil {
			return err
		}
		options.Observe = observer.Observe
	}
	progress := env.Progress(r.level != "")
	s := r.connect(&options, env, progress)
	var result []algol.Variable
	if r.formulas {
		err = progress.During(ctx, nil, func(ctx context.Context) (err error) {
			result, err = algol.RunFormulas(ctx, program, options)
			return err
		})
	} else {
		m := algol.NewMachine(program, options)
		err = progress.During(ctx, command.Counting("micro-orders", func() int64 { return m.Counts().Orders }), m.Run)
		result = m.Result()
		r.report(s.trace, observer, m.Counts())
	}
	switch err := cmp.Or(err, s.flush()); {
	case err != nil:
		return err
	case !program.Prints():
		return env.PrintVariables(variables(result), r.asJSON)
	case r.asJSON:
		return printWithOutput(env, result, s.kept.String())
	}
	return nil
}

func (r *runner) report(w io.Writer, observer *algol.Observer, c algol.Counts) {
	if observer != nil {
		fmt.Fprint(w, observer)
	}
	if r.Stats {
		fmt.Fprint(w, c.StatsReport())
	}
	if r.Timing {
		fmt.Fprint(w, c.TimingReport())
	}
}
