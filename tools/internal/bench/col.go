package bench

import (
	"context"
	"fmt"

	"saigen/impl/col"
)

type colView struct {
	Phase                col.Phase
	Label, Text, Verdict string
	Rule                 string // the line of the description

	IP, OP, STP, MP, M, J col.Pushdown
	RF, Translating       bool
	Input, Q, CODE        string
	H, R, T, B, C         int
	F, W                  col.Entry
	Structure             window[string]
	FStack                []col.Entry

	Code   window[string]
	PC     int // the index of the instruction in hand, or −1
	Memory []string
}

type colMachine struct {
	step      col.Step
	compiling int64 // what the compiler cost, once it has finished
}

func (c *colMachine) run(ctx context.Context, r *run) error {
	d, err := colDescription(r.files(Description))
	if err != nil {
		return err
	}
	r.pause(true)
	options := col.Options{MaxSteps: r.maxSteps, Large: r.on("large"), Observe: func(s col.Step) {
		changed := s.Phase != c.step.Phase
		c.step = s
		r.pause(changed)
	}}
	compiling, show := options, r.Settings["show"]
	if show == "units" || show == "structure" {
		compiling.Units, compiling.Subscripts = &r.out, show == "structure"
	}
	if !r.on(compileOnly) {
		compiling.MaxSteps = max(r.maxSteps, col.DefaultMaxSteps)
	}
	source := r.file(Program)
	program, err := d.Compile(ctx, source.Name, source.Text, compiling)
	if err != nil {
		return err
	}
	c.compiling = program.Counts.Accesses.Total()
	if r.on(compileOnly) {
		for _, line := range program.Code() {
			if compiling.Units == nil {
				fmt.Fprintln(&r.out, line)
			}
		}
		return nil
	}
	result, err := program.Run(ctx, options)
	for _, v := range result.Variables {
		fmt.Fprintf(&r.out, "%s = %s\n", v.Name, v.Value)
	}
	return err
}

func colDescription(files []File) (*col.Description, error) {
	if len(files) == 0 {
		return col.Builtin("algol")
	}
	d, err := col.Load(files[0].Name, files[0].Text)
	for _, f := range files[1:] {
		if err == nil {
			d, err = d.Amend(f.Name, f.Text)
		}
	}
	return d, err
}

func (c *colMachine) draw(f *Frame) {
	step := c.step
	f.Clock = grouped(step.Cost) + " accesses compiling"
	if step.Phase == "" {
		f.COL, f.Caption = &colView{PC: -1}, "The description is loaded."
		return
	}
	// After the run, the last step's snapshot is the state in which the processor was left.
	s := step.Snapshot()
	top := func(p col.Pushdown) col.Pushdown { return col.Pushdown{Head: p.Head, Tail: first(p.Tail)} }
	inHand := len(s.Structure)
	if s.Translating {
		inHand = s.R
	}
	v := &colView{
		Phase: step.Phase, Label: step.Label, Text: step.Text, Verdict: step.Verdict, Rule: clip(step.Rule.Text),
		IP: top(s.IP), OP: top(s.OP), STP: top(s.STP), MP: top(s.MP), M: top(s.M), J: top(s.J),
		RF: s.RF, Translating: s.Translating, Input: s.Input, Q: s.Q, CODE: s.CODE,
		H: s.H, R: s.R, T: s.T, B: s.B, C: s.C, F: s.F, W: s.W,
		Structure: around(s.Structure, inHand), FStack: first(s.FStack), Code: last(s.Code), PC: -1,
	}
	f.COL, f.Marks = v, []Mark{markOf(step.Source), markOf(step.Rule)}
	switch step.Phase {
	case col.Parsing:
		f.Caption = fmt.Sprintf("The parser is at row %s.", step.Label)
	case col.Translating:
		f.Caption = fmt.Sprintf("The translator is in routine %s.", step.Label)
	case col.Running:
		f.Caption = fmt.Sprintf("The pseudo-code has carried out instruction %s.", step.Label)
		f.Clock = grouped(c.compiling) + " accesses compiling, " + grouped(step.Cost) + " running"
		v.Code, v.PC = around(s.Code, s.PC), s.PC
		for _, value := range first(s.Memory) {
			if v.Memory = append(v.Memory, ""); value.Type != col.Unset {
				v.Memory[len(v.Memory)-1] = value.String()
			}
		}
	}
	if f.Ended {
		f.Caption, f.Marks = "Finished.", nil
		if step.Phase != col.Running && c.compiling > 0 {
			f.Clock = grouped(c.compiling) + " accesses compiling"
		}
	}
}
