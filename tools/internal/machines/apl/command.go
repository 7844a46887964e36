//go:build !js

package apl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"saigen/impl/apl"
	"saigen/impl/hardware"
	"saigen/impl/hardware/hitac"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

// session is one run of saigen apl.
type session struct {
	settings
	command.TimingFlags
	options apl.Options
	drum    string
	echo    bool

	env      *command.Env
	machine  *apl.Machine
	progress *command.Progress
	stored   []byte        // this run's functions, when it last read or wrote the drum file
	failed   bool          // an APL error has been reported
	typing   time.Duration // the part of the clock's typing account that --realtime has passed over
}

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	s := &session{env: env}
	cmd := &cobra.Command{
		Use:         "apl [FILE]",
		Annotations: command.Stepped(),
		Short:       "Run APL on the HITAC-10: at the terminal, from a script, or from standard input",
		Long: "Run APL on the HITAC-10. At the terminal, )HELP lists the commands and the keyboard.\n" +
			"From a file or a pipe there is no prompt and no echo, and the exit status is 1 if an error was reported.",
		Example: "  saigen apl\n  echo '+/⍳100' | saigen apl\n  saigen apl --drum lab.drum --load life.apl",
		Args:    cobra.MaximumNArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args) },
	}
	flags := cmd.Flags()
	s.declare(flags)
	s.Register(cmd)
	flags.StringVar(&s.drum, "drum", "", "keep the shared file of functions in `FILE`")
	spec.Switch(flags, &s.echo, "echo", "print each line of a script or a pipe after its prompt").Report()
	return cmd
}

func (s *session) run(ctx context.Context, args []string) error {
	table, done, err := s.Table(s.env, apl.Constants())
	if done {
		return err
	}
	s.options = s.optionsWith(s.Clock(ctx, s.Timing))
	o := &s.options
	o.Constants, o.Notes = table, s.env.Stderr
	if s.Trace {
		o.Observe = func(e apl.Event) { fmt.Fprintf(s.env.Stderr, "%-8s %s\n", e.Stage, e.Text) }
	}
	output := s.env.Stdout
	terminal := openConsole(s.env)
	if terminal != nil && len(args) == 0 {
		output, o.Width = terminal, terminal.width()
	}
	s.progress = s.env.Progress(s.Trace || s.Realtime)
	if err := s.start(s.progress.Printer(s.env, output)); err != nil {
		return err
	}
	err = s.converse(ctx, args, terminal)
	if s.Stats {
		fmt.Fprint(s.env.Stderr, s.machine.Stats())
	}
	if s.Timing {
		fmt.Fprint(s.env.Stderr, hitac.CyclesReport(s.machine.Cycles()))
	}
	if err = s.Finish(s.env, o.Clock, s.Timing, err); err == nil && s.failed {
		return command.ErrReported
	}
	return err
}

// converse gives the machine all its input.
func (s *session) converse(ctx context.Context, args []string, terminal *console) error {
	for _, name := range s.load {
		if err := s.script(ctx, name, false); err != nil {
			return err
		}
		if isDefining(s.machine) {
			hardware.NewNotes(s.env.Stderr).Notef(hardware.Position{File: name}, leftOpen)
		}
	}
	var err error
	var script hardware.Position
	switch {
	case len(args) > 0:
		script.File = args[0]
		// A question that the script leaves open is answered from standard input.
		if err = s.script(ctx, args[0], s.echo); err == nil {
			err = s.stream(ctx, s.machine.Waiting)
		}
	case terminal != nil:
		err = s.interact(ctx, terminal)
		s.failed = false // the user has seen the errors, and dealt with them
	default:
		err = s.stream(ctx, func() bool { return true })
	}
	if err != nil {
		return err
	}
	return s.note(s.machine.Finish(), script)
}

// The lamp may be typed from a plain keyboard too.
var comments = textfile.Matching("('[^'\n]*'?|\"[^\"\n]*\"?)|(?:⍝|`,|^#!).*")

func (s *session) script(ctx context.Context, name string, echo bool) error {
	text, err := s.env.ReadSource(name, comments)
	if err != nil {
		return err
	}
	at := hardware.Position{File: name}
	for line := range strings.Lines(text) {
		if at.Line++; s.machine.Off() {
			break
		}
		if err := s.enter(ctx, line, at, echo); err != nil {
			return err
		}
	}
	return nil
}

const standardInput = "standard input"

// stream enters lines from standard input as they arrive, for as long as they are wanted.
func (s *session) stream(ctx context.Context, wanted func() bool) error {
	const longest = 1 << 20
	at := hardware.Position{File: standardInput}
	input := bufio.NewScanner(s.env.Stdin)
	input.Buffer(nil, longest)
	input.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		return bufio.ScanLines(data, atEOF && input.Err() == nil) // half a line is not to be run
	})
	for !s.machine.Off() && wanted() && input.Scan() {
		at.Line++
		if err := s.enter(ctx, input.Text(), at, s.echo); err != nil {
			return err
		}
	}
	if errors.Is(input.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("%s: a line is longer than the limit of 1 MiB", standardInput)
	}
	return input.Err()
}

func (s *session) enter(ctx context.Context, line string, at hardware.Position, echo bool) error {
	line = strings.TrimSuffix(line, "\n")
	if echo {
		fmt.Fprintln(s.env.Stdout, s.machine.Prompt()+line)
	}
	if at.File != standardInput {
		return s.note(s.carryOut(ctx, line, at), at)
	} else if command.IsTyped(s.env.Stdin) {
		at = hardware.Position{}
	}
	return s.note(s.carryOut(ctx, line, at), hardware.Position{})
}

// carryOut gives the machine a line, and shows progress if that takes long.
// A line from no file is typed by someone who can answer a report.
func (s *session) carryOut(ctx context.Context, line string, at hardware.Position) error {
	steps := command.Counting("steps", func() int64 { return s.machine.Stats().Steps })
	return s.progress.During(ctx, steps, func(ctx context.Context) error {
		if at.File == "" {
			return s.machine.Enter(ctx, line)
		}
		return s.machine.EnterFrom(ctx, at, line)
	})
}

// note records an APL error, which the machine has displayed, and passes on any other.
func (s *session) note(err error, at hardware.Position) error {
	report, ok := errors.AsType[*apl.Error](err)
	if !ok {
		return err
	}
	if s.failed = true; at.File != "" {
		fmt.Fprintf(s.env.Stderr, "%s: %v\n", at, report)
	}
	return nil
}
