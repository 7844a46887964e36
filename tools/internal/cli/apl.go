package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"saigen/impl/apl"
	"saigen/impl/hardware"
)

// aplSession is one run of saigen apl.
type aplSession struct {
	runFlags
	timingFlags
	options apl.Options
	drum    string
	load    []string
	echo    bool

	env      *Env
	machine  *apl.Machine
	progress *progress
	stored   []byte        // what the drum file held when this run last read or wrote it
	failed   bool          // an APL error has been reported
	typing   time.Duration // the part of the clock's typing account that --realtime has passed over
}

func aplCommand(env *Env) *cobra.Command {
	s := &aplSession{env: env}
	cmd := &cobra.Command{
		Use:   "apl [FILE]",
		Short: "Run APL on the HITAC-10: at the terminal, from a script, or from standard input",
		Long: "Run APL on the HITAC-10. At the terminal, )HELP lists the commands and the keyboard.\n" +
			"From a file or a pipe there is no prompt and no echo, and the exit status is 1 if an error was reported.",
		Example: "  saigen apl\n  echo '+/⍳100' | saigen apl\n  saigen apl --drum lab.drum --load life.apl",
		Args:    cobra.MaximumNArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args) },
	}
	s.runFlags.register(cmd)
	s.timingFlags.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&s.drum, "drum", "", "keep the shared file of functions in `FILE`")
	flags.StringArrayVar(&s.load, "load", nil, "first enter the lines of `FILE`; may be repeated")
	flags.BoolVar(&s.echo, "echo", false, "print each line of a script or a pipe after its prompt")
	flags.BoolVar(&s.options.Rescan, "rescan", false, "translate a function's line each time it is run")
	flags.BoolVar(&s.options.NoScalarArea, "no-scalar-area", false, "keep single numbers in the array area")
	flags.IntVar(&s.options.ScalarWords, "scalar-words", 0, "give the scalar area `N` words")
	flags.IntVar(&s.options.ArrayWords, "array-words", 0, "give the array area `N` words")
	return cmd
}

func (s *aplSession) run(ctx context.Context, args []string) error {
	table, done, err := s.table(s.env, apl.Constants())
	if done {
		return err
	}
	o := &s.options
	o.Large, o.MaxSteps, o.Constants, o.Clock = s.large, s.maxSteps, table, s.clock(ctx, s.timing)
	if s.trace {
		o.Observe = func(e apl.Event) { fmt.Fprintf(s.env.Stderr, "%-8s %s\n", e.Stage, e.Text) }
	}
	output := s.env.Stdout
	terminal := openAPLTerminal(s.env)
	if terminal != nil && len(args) == 0 {
		output, o.Width = terminal, terminal.width()
	}
	s.progress = s.env.progress(s.trace || s.realtime)
	if err := s.start(s.progress.printer(s.env, output)); err != nil {
		return err
	}
	err = s.converse(ctx, args, terminal)
	if s.stats {
		fmt.Fprint(s.env.Stderr, s.machine.Stats())
	}
	if err = s.finish(s.env, o.Clock, s.timing, err); err == nil && s.failed {
		return errReported
	}
	return err
}

// start makes the machine, with the functions of the drum file if there is one.
func (s *aplSession) start(output io.Writer) (err error) {
	exists := false
	if s.drum != "" {
		s.stored, err = s.env.readBytes(s.drum)
		if exists = err == nil; !exists && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		s.options.Store = s.storeDrum
	}
	if s.machine, err = apl.New(output, s.options); err != nil {
		return usageErrorf("%v", err)
	}
	if exists {
		if err := s.machine.LoadDrum(s.stored); err != nil {
			return fmt.Errorf("%s: %w; the file is left as it is", s.drum, err)
		}
	}
	return nil
}

// storeDrum replaces the drum file, unless someone else has changed it since this run last saw it.
func (s *aplSession) storeDrum(drum []byte) (err error) {
	if now, err := s.env.readBytes(s.drum); err == nil && !bytes.Equal(now, s.stored) {
		aside, err := s.setAside(".new", drum)
		if err != nil {
			return err
		}
		err = fmt.Errorf("%s: another program has changed the file; this run's functions are in %s", s.drum, aside)
		s.drum, s.stored = aside, drum
		return err
	}
	const empty = 13 // bytes in a drum file with no functions
	var backup string
	if len(drum) == empty && len(s.stored) > empty {
		if backup, err = s.setAside(".bak", s.stored); err != nil {
			return err
		}
	}
	if err := s.env.writeFile(s.drum, drum); err != nil {
		return err
	}
	if s.stored = drum; backup != "" {
		fmt.Fprintf(s.env.Stderr, "%s is now empty; its functions are kept in %s\n", s.drum, backup)
	}
	return nil
}

// setAside keeps a drum beside the drum file, under the first name that holds nothing else.
func (s *aplSession) setAside(suffix string, drum []byte) (string, error) {
	name := s.drum + suffix
	for n := 2; ; n++ {
		switch held, err := s.env.readBytes(name); {
		case errors.Is(err, fs.ErrNotExist):
			return name, s.env.writeFile(name, drum)
		case err != nil || bytes.Equal(held, drum):
			return name, err
		}
		name = fmt.Sprint(s.drum, suffix, n)
	}
}

// converse gives the machine all its input.
func (s *aplSession) converse(ctx context.Context, args []string, terminal *aplTerminal) error {
	for _, name := range s.load {
		if err := s.script(ctx, name, false); err != nil {
			return err
		}
	}
	var err error
	switch {
	case len(args) > 0:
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
	return s.note(s.machine.Finish(), hardware.Position{})
}

func (s *aplSession) script(ctx context.Context, name string, echo bool) error {
	text, err := s.env.readText(name)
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

// stream enters lines from standard input as they arrive, for as long as they are wanted.
func (s *aplSession) stream(ctx context.Context, wanted func() bool) error {
	const name, longest = "standard input", 1 << 20
	input := bufio.NewScanner(s.env.Stdin)
	input.Buffer(nil, longest)
	input.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		return bufio.ScanLines(data, atEOF && input.Err() == nil) // half a line is not to be run
	})
	for !s.machine.Off() && wanted() && input.Scan() {
		if err := s.enter(ctx, input.Text(), hardware.Position{}, s.echo); err != nil {
			return err
		}
	}
	if errors.Is(input.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("%s: a line is longer than the limit of 1 MiB", name)
	}
	return input.Err()
}

func (s *aplSession) enter(ctx context.Context, line string, at hardware.Position, echo bool) error {
	line = strings.TrimSuffix(line, "\n")
	if echo {
		fmt.Fprintln(s.env.Stdout, s.machine.Prompt()+line)
	}
	return s.note(s.carryOut(ctx, line), at)
}

// carryOut gives the machine a line, and shows progress if that takes long.
func (s *aplSession) carryOut(ctx context.Context, line string) error {
	steps := counting("steps", func() int64 { return s.machine.Stats().Steps })
	return s.progress.during(ctx, steps, func(ctx context.Context) error { return s.machine.Enter(ctx, line) })
}

// note records an APL error, which the machine has displayed, and passes on any other.
func (s *aplSession) note(err error, at hardware.Position) error {
	report, ok := errors.AsType[*apl.Error](err)
	if !ok {
		return err
	}
	if s.failed = true; at.File != "" {
		fmt.Fprintf(s.env.Stderr, "%s: %v\n", at, report)
	}
	return nil
}
