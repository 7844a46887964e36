package algol

import (
	"cmp"
	"context"
	"strings"

	"saigen/impl/algol"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	Formula     string // the last to be selected
	Selected    bool   // by this very micro-order
	Order       *algol.Order
	Registers   map[string]register
	Wires, Used []algol.Path // those of the paper's microprogram, and those of this order
	Program     spec.Window[string]
	Address     int // of the byte being obeyed
	States      spec.Window[string]
	Operands    spec.Window[string]
	Identifiers spec.Window[identifier]
	Data        spec.Window[string]
}

type register struct {
	Text    string
	Changed bool
}

type identifier struct{ Name, Level, Type, Address string }

// Picture implements spec.View.
func (*view) Picture() string { return "algol" }

type stepper struct {
	settings
	program     *algol.Program
	machine     *algol.Machine
	orders      []algol.Order
	bytes       []string // the program memory, spelt out
	before, now algol.Snapshot
	formula     string
	drafting    bool // the machine is in its transformation phase
}

// Run implements spec.Stepper.
func (a *stepper) Run(ctx context.Context, r *spec.Run) (err error) {
	options := a.options()
	options.Observe = func(s algol.Snapshot) { a.before, a.now, a.formula = a.now, s, cmp.Or(s.Formula, a.formula) }
	if own := r.All(spec.Microprogram); len(own) > 0 {
		if options.Microprogram, err = algol.LoadMicroprogram(own[0].Name, own[0].Text); err != nil {
			return err
		}
	} else if builtin := builtins[a.microprogram]; builtin != nil {
		options.Microprogram = builtin()
	}
	a.orders = cmp.Or(options.Microprogram, algol.Paper()).Orders()
	options.Input, options.Output, options.Notes = strings.NewReader(r.One(spec.Input).Text), &r.Out, &r.Out
	source := r.One(spec.Program)
	if a.program, err = a.transformInSteps(ctx, r, source.Name, source.Text, options); err != nil {
		return err
	}
	for line := range strings.Lines(a.program.Dump()) {
		if fields := strings.Fields(line); fields[0] != "data" {
			a.bytes = append(a.bytes, strings.Join(fields[2:], " "))
		}
	}
	a.machine = algol.NewMachine(a.program, options)
	for !a.machine.Halted() && ctx.Err() == nil {
		// The microprogram makes the same moves as the bare formulas, and has registers to draw, so it serves for both.
		if selected := a.now.Formula != ""; selected || !a.formulas || a.now.Order == nil {
			r.Pause(selected)
		}
		if err := a.machine.Step(); err != nil {
			return err
		}
	}
	if a.program.Prints() {
		return nil
	}
	return spec.ListVariables(&r.Out, variables(a.machine.Result()))
}

// Draw implements spec.Stepper.
func (a *stepper) Draw(f *spec.Frame) {
	if a.machine == nil {
		return
	}
	s, counts := a.now, a.machine.Counts()
	if a.drafting && s.Order != nil {
		a.bytes = s.Draft()
		s.Address = max(min(int(s.Register("M")), len(a.bytes)-1), 0)
	}
	v := &view{
		Formula: a.formula, Selected: s.Formula != "", Order: s.Order, Registers: map[string]register{},
		Program: spec.Around(a.bytes, s.Address), Address: s.Address, Wires: wires(),
	}
	f.View = v
	f.Clock = spec.Grouped(counts.Orders) + " micro-orders, " + spec.Grouped(counts.Program+counts.Identifier+counts.Data) + " accesses"
	if s.Order == nil && a.drafting {
		f.Explain("The source is in the reader and the memories are empty. The machine will transform the program itself.", transforming)
		return
	}
	if s.Order == nil {
		f.Explain("The program is transformed into bytes and loaded, and the machine stands at its first micro-order.", loading)
		return
	}
	for _, name := range algol.RegisterNames() {
		v.Registers[name] = register{s.Show(name), s.Register(name) != a.before.Register(name)}
	}
	v.Registers["A"], v.Used = register{Text: s.Next()}, s.Paths()
	v.Registers["K"], v.Registers["L"] = a.word("K", v.Registers), a.word("L", v.Registers)
	v.States, v.Operands = spec.Last(s.States()), spec.Convert(spec.Last(s.Operands()), algol.Word.String)
	v.Data = spec.Convert(spec.Last(s.Data()), algol.Word.String)
	v.Identifiers = spec.Convert(spec.Last(s.Identifiers()), func(id algol.Identifier) identifier {
		return identifier{cmp.Or(a.program.Spelling(id[0]), id[0].String()), id[1].String(), a.typeField(id[0], id[2]), id[3].String()}
	})
	a.explain(f, v)
	f.Marks = []spec.Mark{spec.MarkOf(s.Position), spec.MarkOf(s.Order.Position)}
	if v.Selected {
		f.Marks = append(f.Marks, spec.Mark{File: s.Formula, Line: 1}) // for a breakpoint on the formula
	}
	if f.Ended {
		f.Marks = nil
	}
}

// word joins the four fields of K or L.
func (a *stepper) word(name string, registers map[string]register) (whole register) {
	var fields []string
	for _, number := range []string{"1", "2", "3", "4"} {
		field := registers[name+number]
		if number == "3" {
			field.Text = a.typeField(a.now.Register(name+"1"), a.now.Register(name+"3"))
		}
		fields, whole.Changed = append(fields, field.Text), whole.Changed || field.Changed
	}
	whole.Text = "(" + strings.Join(fields, ", ") + ")"
	return whole
}

// typeField spells a type. The two words of a block head keep addresses in that field.
func (a *stepper) typeField(name, field algol.Word) string {
	if kind := a.now.Kind(field); kind != "" {
		return kind
	}
	if name == 0 || a.program.Spelling(name) == "bh" {
		return field.String()
	}
	return cmp.Or(a.program.Spelling(field), field.String())
}
