//go:build !js

package col

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/col"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

func runCommand(env *command.Env) *cobra.Command {
	var s settings
	var asJSON bool
	cmd := &cobra.Command{
		Use:         "run PROGRAM",
		Annotations: command.Stepped(),
		Short:       "Compile a program, run its pseudo-code on standard input, and print its results",
		Example: "  saigen col run gcd.alg --stats\n  saigen col run --compiler let.col sum.txt\n" +
			"  echo 1968 0 | saigen col run --compiler pl0 factors.pl0",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := s.compileFile(cmd.Context(), env, args[0])
			if err != nil {
				return err
			}
			var printed strings.Builder
			out := env.Stdout
			if asJSON {
				out = &printed
			}
			result, err := s.run(cmd.Context(), env, p, out)
			s.report(env, result.StatsReport(), result.TimingReport())
			switch {
			case err != nil:
				return err
			case printed.Len() > 0:
				return env.PrintJSON(withOutput(result, printed.String()))
			}
			return env.PrintVariables(variables(result), asJSON)
		},
	}
	s.declare(cmd.Flags())
	spec.Switch(cmd.Flags(), &asJSON, "json", "print the variables, and any output, as JSON").Report()
	return cmd
}

// run buffers what the program prints, unless someone may be watching each line appear.
func (s *settings) run(ctx context.Context, env *command.Env, p *col.Program, out io.Writer) (result col.Result, err error) {
	progress, buffer, options := env.Progress(s.Trace), bufio.NewWriter(out), s.options()
	options.Input, options.Output = progress.Keyboard(flushingReader{env.Stdin, buffer}), buffer
	options.Notes = progress.Printer(env, env.Stderr)
	if s.Trace {
		options.Trace, options.Output, options.Notes = env.Stderr, out, env.Stderr
	} else if command.IsTerminal(env.Stdout) {
		options.Output = progress.Printer(env, out)
	}
	err = progress.During(ctx, nil, func(ctx context.Context) (err error) {
		result, err = p.Run(ctx, options)
		return err
	})
	return result, cmp.Or(err, buffer.Flush())
}

// A flushingReader lets out what has been printed before it waits for input.
type flushingReader struct {
	io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(b []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.Reader.Read(b)
}

type printedResult struct {
	Values map[string]json.Number `json:"values"`
	Output []json.Number          `json:"output"`
}

func withOutput(result col.Result, printed string) printedResult {
	r := printedResult{Values: map[string]json.Number{}}
	for _, v := range variables(result) {
		r.Values[v.Name] = json.Number(v.Value)
	}
	for number := range strings.FieldsSeq(printed) {
		r.Output = append(r.Output, json.Number(number))
	}
	return r
}
