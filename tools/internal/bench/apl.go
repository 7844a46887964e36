package bench

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"saigen/impl/apl"
)

type aplView struct {
	Stage     apl.Stage // empty between lines
	Statement string
	Column, D int
	L, R      window[apl.Cell]
	Steps     window[apl.Quadruple]
	Step      int
	Stack     window[apl.Level]
	Core      []apl.Region
}

type aplMachine struct {
	machine  *apl.Machine
	event    apl.Event
	line     string // being entered
	at       Mark
	entered  map[string]Mark // where each line was last typed
	problems []Problem
}

func (a *aplMachine) run(ctx context.Context, r *run) (err error) {
	watching := false
	a.entered = map[string]Mark{}
	options := apl.Options{
		Large: r.on("large"), MaxSteps: r.maxSteps, Rescan: r.on("rescan"), NoScalarArea: r.on("no-scalar-area"), Clock: r.clock,
		Observe: func(e apl.Event) {
			if watching {
				a.event = e
				r.pause(false)
			}
		},
	}
	if a.machine, err = apl.New(&r.out, options); err != nil {
		return err
	}
	for _, f := range append(r.files(Library), r.files(Program)...) {
		watching, a.at = f.Role == Program, Mark{File: f.Name}
		for line := range strings.Lines(f.Text) {
			if a.machine.Off() {
				return nil
			}
			a.at.Line++
			a.line, a.event = strings.TrimSuffix(line, "\n"), apl.Event{}
			if watching {
				r.pause(true)
				fmt.Fprintln(&r.out, a.machine.Prompt()+a.line)
			}
			if err := a.enter(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// enter gives the machine a line. An APL error is noted, and the conversation goes on.
func (a *aplMachine) enter(ctx context.Context) error {
	indent := len(a.line) - len(strings.TrimLeft(a.line, " \t"))
	a.entered[strings.TrimSpace(a.line)] = Mark{a.at.File, a.at.Line, indent + 1}
	err := a.machine.Enter(ctx, a.line)
	if report, ok := errors.AsType[*apl.Error](err); ok {
		a.problems = append(a.problems, Problem{a.locate(report.Statement, report.Column), report.Error()})
		return nil
	}
	return err
}

// locate finds a statement in the files by its text, since the machine keeps no line numbers of ours.
func (a *aplMachine) locate(statement string, column int) Mark {
	at, ok := a.entered[statement]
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

func (a *aplMachine) draw(f *Frame) {
	if a.machine == nil {
		return
	}
	s := a.machine.Snapshot()
	v := &aplView{Stack: last(s.Stack), Core: first(joinHoles(s.Core)), Step: -1}
	f.APL, f.Problems = v, append([]Problem(nil), last(a.problems).Items...)
	switch {
	case f.Ended && a.machine.Off():
		f.Caption = "Signed off."
	case f.Ended:
		f.Caption = "The machine waits for another line."
		f.Output += a.machine.Prompt()
	case a.event.Stage == "":
		f.Caption, f.Marks, v.Statement = "This line is about to be typed.", []Mark{a.at}, clip(a.line)
	default:
		if a.event.Stage == apl.ScanII {
			s.Column = 0 // it reads the L-stack, not the text
		}
		v.Stage, v.Statement, v.Column, v.D = a.event.Stage, clip(s.Statement), s.Column, s.D
		v.L, v.R, v.Steps, v.Step = last(s.L), last(s.R), around(s.Steps, s.Step), s.Step
		f.Marks = []Mark{a.locate(s.Statement, s.Column)}
		f.Caption = fmt.Sprintf("The action of %s was “%s”.", v.Stage, a.event.Action)
		if v.Stage == apl.Execute {
			f.Caption = "The interpreter is about to carry out " + clip(a.event.Text) + "."
		}
	}
}
