//go:build !js

package pdp8

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// frontPanel holds the flags of pdp8 run.
type frontPanel struct {
	settings
	timed    command.TimingFlags
	examine  []string
	sections uint16
}

func runCommand(env *command.Env) *cobra.Command { return new(frontPanel).command(env) }

func (p *frontPanel) command(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:         "run FILE...",
		Short:       "Run PAL sources, a BIN or RIM tape, or the SNOBOL interpreter on a .sno file, with standard input and output",
		Example:     "  saigen pdp8 run hello.pal --timing\n  saigen pdp8 run multiply.pal --examine COUNT",
		Args:        cobra.MinimumNArgs(1),
		Annotations: command.Stepped(),
		RunE: func(cmd *cobra.Command, files []string) error {
			table, done, err := p.timed.Table(env, constants(files))
			if done {
				return err
			}
			j, err := p.read(env, files)
			if err != nil {
				return err
			}
			return p.run(cmd.Context(), env, j, table)
		},
	}
	p.declare(cmd.Flags())
	p.timed.Register(cmd)
	spec.List(cmd.Flags(), &p.examine, "examine", "afterwards print the word at `PLACE`, or those of PLACE-PLACE; may be repeated").Report()
	declareSections(cmd, &p.sections)
	return cmd
}

// constants has rows for the devices that the SNOBOL interpreter uses, if that is what will run.
func constants(files []string) hardware.Constants {
	if !slices.ContainsFunc(files, isSNOBOL) {
		return pdp8.Constants()
	}
	return slices.Concat(pdp8.Constants(), pdp8.PeripheralConstants(), hardware.CassetteConstants())
}

func (p *frontPanel) read(env *command.Env, files []string) (job, error) {
	if !slices.ContainsFunc(files, isSNOBOL) {
		program, err := readProgram(env, files, p.sections)
		return job{name: files[0], program: program}, err
	}
	if len(files) > 1 {
		return job{}, spec.UsageErrorf("give one SNOBOL program, and its data on standard input")
	}
	source, err := env.ReadSource(files[0], snobolComments)
	if err != nil || !strings.Contains(strings.ToUpper(hardware.Notation{}.Fold(source)), "SYSIN") {
		j, kitErr := p.interpret(files[0], source, "")
		return j, cmp.Or(err, kitErr)
	}
	if command.IsTyped(env.Stdin) {
		fmt.Fprintln(env.Stderr, "Type the program's data, and end with Ctrl-D.")
	}
	const most = 64 << 20
	data, err := io.ReadAll(io.LimitReader(env.Stdin, most))
	if len(data) == most {
		err = fmt.Errorf("a data tape must be shorter than %d MiB", most>>20)
	}
	if err != nil {
		return job{}, fmt.Errorf("standard input: %w", err)
	}
	return p.interpret(files[0], source, string(data))
}

func (p *frontPanel) run(ctx context.Context, env *command.Env, j job, table hardware.Constants) error {
	progress := env.Progress(p.Trace || p.timed.Realtime)
	keys := newKeyboard(env, progress)
	options := pdp8.Options{
		Clock: p.timed.Clock(ctx, p.Timing), Constants: table,
		Keyboard: keys, KeyReady: keys.ready, Printer: progress.Printer(env, env.Stdout),
	}
	var counts pdp8.Counts
	if p.Stats {
		options.Observe = counts.Add
	}
	if p.Trace {
		options.Trace = env.Stderr
	}
	c, err := p.load(j, options, env.Stderr)
	if err != nil {
		return err
	}
	examined, err := p.examined(j.program, c.core)
	if err != nil {
		return err
	}
	run := func(ctx context.Context) error {
		err := c.Run(ctx)
		// The default limit must not run out while someone thinks what to type.
		for p.MaxSteps == 0 && errors.Is(err, hardware.ErrSteps) && keys.awaited() {
			err = c.Run(ctx)
		}
		return err
	}
	if err = c.locate(progress.During(ctx, command.Counting("instructions", c.Steps), run)); err == nil {
		fmt.Fprintf(env.Stderr, "halted: PC=%v %v\n", c.Next(), c.Registers)
	}
	for _, at := range examined {
		_, failure := fmt.Fprintf(env.Stdout, "%v  %04o\n", at, c.core[at])
		err = cmp.Or(err, failure)
	}
	if p.Stats {
		fmt.Fprint(env.Stderr, counts.StatsReport())
	}
	return p.timed.Finish(env, options.Clock, p.Timing, err)
}

func (p *frontPanel) examined(program *pdp8.Program, core []uint16) ([]pdp8.Address, error) {
	var places []pdp8.Address
	for _, span := range p.examine {
		first, last, isRange := strings.Cut(span, "-")
		if !isRange {
			last = first
		}
		from, err1 := corePlace(program, core, "--examine", first)
		to, err2 := corePlace(program, core, "--examine", last)
		if err := cmp.Or(err1, err2); err != nil {
			return nil, err
		}
		if to < from {
			return nil, spec.UsageErrorf("--examine %s: %v comes after %v", span, from, to)
		}
		for at := from; at <= to; at++ {
			places = append(places, at)
		}
	}
	return places, nil
}
