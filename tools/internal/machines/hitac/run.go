//go:build !js

package hitac

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/hardware"
	"saigen/impl/hardware/hitac"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// console holds the flags of hitac run.
type console struct {
	settings
	timed                      command.TimingFlags
	readers, restarts, examine []string
	punch                      string
	parity                     bool
	continues                  spec.Count
}

func runCommand(env *command.Env) *cobra.Command {
	k := new(console)
	cmd := &cobra.Command{
		Use:         "run FILE",
		Short:       "Run a source, or a core image whose name ends in .hex, with standard input and output as the typewriter",
		Example:     "  saigen hitac run greet.mass --timing\n  saigen hitac run times.hex --start 200 --examine 206",
		Args:        cobra.ExactArgs(1),
		Annotations: command.Stepped(),
		RunE: func(cmd *cobra.Command, files []string) error {
			table, done, err := k.timed.Table(env, hitac.Constants())
			if done {
				return err
			}
			return k.run(cmd.Context(), env, files[0], table)
		},
	}
	f := cmd.Flags()
	k.declare(f)
	k.timed.Register(cmd)
	spec.List(f, &k.readers, "reader", "put the bytes of `FILE` in the tape reader; may be repeated, to splice tapes")
	spec.Switch(f, &k.parity, "parity", "give each byte in the reader even parity")
	spec.Text(f, &k.punch, "punch", "", "write what is punched to `FILE`")
	spec.List(f, &k.restarts, "restart", "at a halt, start again at `PLACE`; may be repeated, for later halts")
	spec.Value(f, &k.continues, "continue", "after any restarts, go on from the next `N` halts")
	spec.List(f, &k.examine, "examine", "afterwards print the word at `PLACE`, or those of PLACE-PLACE; may be repeated").Report()
	return cmd
}

func (k *console) run(ctx context.Context, env *command.Env, file string, table hardware.Constants) error {
	text, err := readProgram(env, file)
	if err != nil {
		return err
	}
	progress := env.Progress(k.Trace || k.timed.Realtime)
	options := hitac.Options{
		Clock: k.timed.Clock(ctx, k.Timing), Constants: table,
		Keyboard: progress.Keyboard(env.Stdin), Printer: progress.Printer(env, env.Stdout),
	}
	if k.Trace {
		options.Observe = func(s hitac.Step) { fmt.Fprintln(env.Stderr, s) }
	}
	if options.Tape, err = k.tape(env, file); err != nil {
		return err
	}
	c, err := k.load(file, text, options, env.Stderr)
	if err != nil {
		return err
	}
	restarts, err1 := c.places("--restart", k.restarts)
	examined, err2 := c.spans(k.examine)
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	err = progress.During(ctx, command.Counting("orders", func() int64 { return c.Orders }), func(ctx context.Context) error {
		return k.operate(c, restarts, func() error { return c.toHalt(ctx, progress.Printer(env, env.Stderr)) })
	})
	err = cmp.Or(err, k.report(env, c, examined))
	return k.timed.Finish(env, options.Clock, k.Timing, err)
}

// tape splices the reader's files, once it is sure that the punch will not write over one.
func (k *console) tape(env *command.Env, program string) (tape []byte, err error) {
	if k.punch != "" {
		if err := env.Spare("the punched tape", "--punch", k.punch, append([]string{program}, k.readers...)...); err != nil {
			return nil, err
		}
	}
	for _, name := range k.readers {
		data, err := env.ReadBytes(name)
		if err != nil {
			return nil, err
		}
		tape = append(tape, data...)
	}
	if k.parity {
		for i, b := range tape {
			tape[i] = hitac.EvenParity(b)
		}
	}
	return tape, nil
}

// operate presses the start key once, and again for each halt that the flags go on from.
func (k *console) operate(c *computer, restarts []uint16, start func() error) error {
	err := start()
	for i := 0; err == nil && i < len(restarts); i++ {
		c.PC = restarts[i]
		err = start()
	}
	for left := k.continues; err == nil && left > 0; left-- {
		err = start()
	}
	return err
}

// report gives what the flags ask for, whether or not the run ended well.
func (k *console) report(env *command.Env, c *computer, examined []uint16) (err error) {
	for _, at := range examined {
		_, failure := fmt.Fprintf(env.Stdout, "%04X  %04X\n", at, c.Core[at])
		err = cmp.Or(err, failure)
	}
	if k.Stats {
		fmt.Fprintf(env.Stderr, "%d memory cycles, %d orders, %d places shifted\n", c.Cycles, c.Orders, c.Places)
	}
	if k.Timing {
		fmt.Fprint(env.Stderr, hitac.CyclesReport(c.Cycles))
	}
	if k.punch != "" {
		return cmp.Or(err, env.WriteFile(k.punch, c.Punched))
	} else if len(c.Punched) > 0 {
		fmt.Fprintf(env.Stderr, "%s: note: the program punched a tape; --punch keeps it\n", c.name)
	}
	return err
}

func (c *computer) places(flag string, texts []string) (places []uint16, err error) {
	for _, text := range texts {
		at, err := c.place(flag, text)
		if err != nil {
			return nil, err
		}
		places = append(places, at)
	}
	return places, nil
}

func (c *computer) spans(texts []string) (all []uint16, err error) {
	for _, span := range texts {
		ends, err := c.places("--examine", strings.SplitN(span, "-", 2))
		if err != nil {
			return nil, err
		}
		from, to := ends[0], ends[len(ends)-1]
		if to < from {
			return nil, spec.UsageErrorf("--examine %s: %04X comes after %04X", span, from, to)
		}
		for at := from; at <= to; at++ {
			all = append(all, at)
		}
	}
	return all, nil
}
