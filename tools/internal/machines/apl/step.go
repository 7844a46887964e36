package apl

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"saigen/impl/apl"
	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	Stage     apl.Stage // empty between lines
	Statement string
	Column, D int
	L, R      spec.Window[apl.Cell]
	Steps     spec.Window[apl.Quadruple]
	Step      int
	Stack     spec.Window[apl.Level]
	Core      []apl.Region
}

// Picture implements spec.View.
func (*view) Picture() string { return "apl" }

type stepper struct {
	settings
	machine     *apl.Machine
	event       apl.Event
	before, now apl.Stats // at the last step, and at this
	line        string    // being entered
	at          spec.Mark
	entered     map[string]spec.Mark // where each line was last typed
	problems    []spec.Problem
	out         *spec.Paper
}

// Run implements spec.Stepper.
func (a *stepper) Run(ctx context.Context, r *spec.Run) (err error) {
	watching := false
	a.entered, a.out = map[string]spec.Mark{}, &r.Out
	options := a.optionsWith(r.Clock)
	options.Notes = &r.Out
	options.Observe = func(e apl.Event) {
		if watching {
			a.event = e
			a.count()
			r.Pause(false)
		}
	}
	if a.machine, err = apl.New(&r.Out, options); err != nil {
		return err
	}
	r.Interrupt, r.Tick, r.Listens = a.machine.Interrupt, func() { a.machine.Snapshot() }, true
	files := func() []spec.File { return append(r.All(spec.Library), r.All(spec.Program)...) }
	for i, f := range files() {
		watching, a.at = f.Role == spec.Program, spec.Mark{File: f.Name}
		for read := 0; read < len(files()[i].Text); read += len(a.line) + 1 { // the text may grow during a pause
			if a.machine.Off() {
				return nil
			}
			a.at.Line++
			a.line, _, _ = strings.Cut(files()[i].Text[read:], "\n")
			a.event = apl.Event{}
			if watching {
				a.count()
				r.Pause(true)
				fmt.Fprintln(&r.Out, a.machine.Prompt()+a.line)
			}
			if err := a.enter(ctx); err != nil {
				return err
			}
		}
		if f.Role == spec.Library && isDefining(a.machine) {
			a.problems = append(a.problems, spec.Problem{Mark: a.at, Message: leftOpen})
		}
	}
	return nil
}

// leftOpen is said of a library that ends in the midst of a definition.
const leftOpen = "the last definition has no closing ∇, so the lines that follow are added to it"

func isDefining(m *apl.Machine) bool { return strings.HasPrefix(m.Prompt(), "[") }

// enter gives the machine a line. An APL error is noted, and the conversation goes on.
func (a *stepper) enter(ctx context.Context) error {
	indent := len(a.line) - len(strings.TrimLeft(a.line, " \t"))
	at := spec.Mark{File: a.at.File, Line: a.at.Line, Column: indent + 1}
	a.entered[strings.TrimSpace(a.line)], a.entered[skeleton(a.line)] = at, at
	err := a.machine.EnterFrom(ctx, hardware.Position{File: a.at.File, Line: a.at.Line}, a.line)
	if report, ok := errors.AsType[*apl.Error](err); ok {
		a.problems = append(a.problems, spec.Problem{Mark: a.locate(report.Statement, report.Column), Message: report.Error()})
		return nil
	}
	return err
}

// locate finds a statement in the files by its text, since the machine keeps no line numbers of ours.
func (a *stepper) locate(statement string, column int) spec.Mark {
	at, ok := a.entered[statement]
	if !ok {
		at, ok = a.entered[skeleton(statement)]
	}
	switch {
	case !ok:
		return a.at
	case column == 0:
		at.Column = 0
	default:
		at.Column += column - 1
	}
	return at
}

// skeleton hides a line's symbols, since the machine puts its own in place of look-alikes, such as ∧ for ^.
func skeleton(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' {
			return unicode.ToUpper(r)
		}
		return 0
	}, strings.TrimSpace(line))
}

// joinHoles makes one region of free blocks that lie together.
func joinHoles(core []apl.Region) (joined []apl.Region) {
	for _, r := range core {
		if n := len(joined) - 1; r.Area == "free" && n >= 0 && joined[n].Area == "free" {
			joined[n].Words += r.Words
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

// Draw implements spec.Stepper.
func (a *stepper) Draw(f *spec.Frame) {
	if a.machine == nil {
		return
	}
	s := a.machine.Snapshot()
	f.Clock = spec.Grouped(a.machine.Cycles()) + " cycles; " + hardware.FormatDuration(s.Clock) + ", assumed"
	v := &view{Stack: spec.Last(s.Stack), Core: spec.First(joinHoles(s.Core)), Step: -1}
	f.View, f.Problems = v, append([]spec.Problem(nil), spec.Last(a.problems).Items...)
	switch {
	case f.Ended && a.machine.Off():
		f.Explain("The user has signed off.", commanding)
	case f.Ended:
		f.Explain("The machine waits for another line.", prompting)
		f.Output += a.machine.Prompt()
	case a.event.Stage == "":
		f.Marks, v.Statement = []spec.Mark{a.at}, spec.Clip(a.line)
		a.explain(f, a.typing())
	default:
		if a.event.Stage == apl.ScanII {
			s.Column = 0 // it reads the L-stack, not the text
		}
		v.Stage, v.Statement, v.Column, v.D = a.event.Stage, spec.Clip(s.Statement), s.Column, s.D
		v.L, v.R, v.Steps, v.Step = spec.Last(s.L), spec.Last(s.R), spec.Around(s.Steps, s.Step), s.Step
		f.Marks = []spec.Mark{a.locate(s.Statement, s.Column)}
		a.explain(f, account(a.event, s))
	}
}
