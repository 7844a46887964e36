package col

import (
	"cmp"
	"context"
	"strings"

	"saigen/impl/col"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	Phase                col.Phase
	Label, Text, Verdict string
	Row                  row // while parsing

	IP, OP, STP, MP, M, J col.Pushdown
	Rows, Routines        []string // the names of what STP and MP hold, head first
	RF, Translating       bool
	Input, Q, CODE        string
	H, R, T, B, C         int
	F, W                  col.Entry
	Structure             spec.Window[string]
	FStack                []col.Entry

	Code   spec.Window[string]
	PC     int // the index of the instruction in hand, or −1
	Memory []string
}

// Picture implements spec.View.
func (*view) Picture() string { return "col" }

type stepper struct {
	settings
	files     []spec.File // the description and its amendments
	step      col.Step
	sought    []string // the units that have been called and have not answered
	failed    bool     // in compiling
	notes     strings.Builder
	compiling int64 // what the compiler cost, once it has finished
}

// Run implements spec.Stepper.
func (c *stepper) Run(ctx context.Context, r *spec.Run) error {
	c.files, c.strict = r.All(spec.Description), r.Strict
	d, err := describe("", c.files)
	if err != nil {
		return err
	}
	r.Pause(true)
	options := c.options()
	options.Observe = func(s col.Step) {
		changed := s.Phase != c.step.Phase
		c.step = s
		c.followCalls()
		r.Pause(changed)
	}
	program, err := c.compile(ctx, d, r.One(spec.Program), options, &r.Out)
	if c.failed = err != nil; c.failed {
		return err
	}
	if c.compiling = program.Counts.Accesses.Total(); c.compileOnly {
		return nil
	}
	options.Input, options.Output, options.Notes = strings.NewReader(r.One(spec.Input).Text), &r.Out, &c.notes
	result, err := program.Run(ctx, options)
	return cmp.Or(err, spec.ListVariables(&r.Out, variables(result)))
}

// Draw implements spec.Stepper.
func (c *stepper) Draw(f *spec.Frame) {
	step := c.step
	f.Clock = spec.Grouped(step.Cost) + " accesses compiling"
	if step.Phase == "" {
		f.View = &view{PC: -1}
		f.Explain("The description has been read and checked, and the program has not yet been looked at.", loading)
		if c.failed {
			f.Causes = []spec.Cause{failed}
		}
		return
	}
	// After the run, the last step's snapshot is the state in which the processor was left.
	s := step.Snapshot()
	top := func(p col.Pushdown) col.Pushdown {
		return col.Pushdown{Head: p.Head, Tail: p.Tail[:min(len(p.Tail), spec.MostItems-1)]}
	}
	inHand := len(s.Structure)
	if s.Translating {
		inHand = s.R
	}
	v := &view{
		Phase: step.Phase, Label: step.Label, Text: step.Text, Verdict: step.Verdict,
		IP: top(s.IP), OP: top(s.OP), STP: top(s.STP), MP: top(s.MP), M: top(s.M), J: top(s.J),
		Rows: spec.First(s.Rows), Routines: spec.First(s.Routines),
		RF: s.RF, Translating: s.Translating, Input: s.Input, Q: s.Q, CODE: s.CODE,
		H: s.H, R: s.R, T: s.T, B: s.B, C: s.C, F: s.F, W: s.W,
		Structure: spec.Around(s.Structure, inHand), FStack: spec.First(s.FStack), Code: spec.Last(s.Code), PC: -1,
	}
	f.View, f.Marks = v, []spec.Mark{spec.MarkOf(step.Source), spec.MarkOf(step.Rule)}
	sentence, cause := c.explain(s)
	f.Explain(sentence, c.ruleOf(step), cause)
	if step.Phase == col.Parsing {
		v.Row = rowOf(step.Rule.Text)
	}
	if step.Phase == col.Running {
		f.Clock = spec.Grouped(c.compiling) + " accesses compiling, " + spec.Grouped(step.Cost) + " running"
		v.Code, v.PC = spec.Around(s.Code, s.PC), s.PC
		for _, value := range spec.First(s.Memory) {
			if v.Memory = append(v.Memory, ""); value.Type != col.Unset {
				v.Memory[len(v.Memory)-1] = value.String()
			}
		}
	}
	if f.Ended {
		f.Marks = nil
		if f.Explain("The table has answered, and the compilation is over.", compiled); step.Phase == col.Running {
			f.Explain("Control has passed the last instruction, and the run is over.", ran)
		} else if c.failed {
			f.Causes = []spec.Cause{failed}
		}
		if note, _, _ := strings.Cut(c.notes.String(), "\n"); note != "" {
			f.Caption += " " + note
		}
		if step.Phase != col.Running && c.compiling > 0 {
			f.Clock = spec.Grouped(c.compiling) + " accesses compiling"
		}
	}
}

// ruleOf is the line of the description that a step obeyed, or that made its instruction.
func (c *stepper) ruleOf(step col.Step) spec.Cause {
	for _, f := range c.files {
		if f.Name == step.Rule.File {
			return rows.At(f.Text, step.Rule.Line)
		}
	}
	return rows.At(step.Rule.Text, 1)
}
