package bench

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
)

type algolView struct {
	Formula     string // the last to be selected
	Selected    bool   // by this very micro-order
	Order       *algol.Order
	Registers   map[string]algolRegister
	Program     window[string]
	Address     int // of the byte being obeyed
	States      window[string]
	Operands    window[string]
	Identifiers window[algolIdentifier]
	Data        window[string]
}

type algolRegister struct {
	Text    string
	Changed bool
}

type algolIdentifier struct{ Name, Level, Type, Address string }

type algolMachine struct {
	program     *algol.Program
	machine     *algol.Machine
	bytes       []string // the program memory, spelt out
	before, now algol.Snapshot
	formula     string
}

func (a *algolMachine) run(ctx context.Context, r *run) (err error) {
	options := algol.Options{Large: r.on("large"), MaxSteps: r.maxSteps, Observe: func(s algol.Snapshot) {
		a.before, a.now, a.formula = a.now, s, cmp.Or(s.Formula, a.formula)
	}}
	if own := r.files(Microprogram); len(own) > 0 {
		if options.Microprogram, err = algol.LoadMicroprogram(own[0].Name, own[0].Text); err != nil {
			return err
		}
	} else if r.Settings["microprogram"] == "algol60" {
		options.Microprogram = algol60.Microprogram()
	}
	source := r.file(Program)
	if a.program, err = algol.Transform(source.Name, source.Text, options); err != nil {
		return err
	}
	for line := range strings.Lines(a.program.Dump()) {
		if fields := strings.Fields(line); fields[0] != "data" {
			a.bytes = append(a.bytes, strings.Join(fields[2:], " "))
		}
	}
	a.machine = algol.NewMachine(a.program, options)
	for !a.machine.Halted() && ctx.Err() == nil {
		r.pause(a.now.Formula != "")
		if err := a.machine.Step(); err != nil {
			return err
		}
	}
	for _, v := range a.machine.Result() {
		fmt.Fprintf(&r.out, "%s = %s\n", v.Name, v.Text())
	}
	return nil
}

func (a *algolMachine) draw(f *Frame) {
	if a.machine == nil {
		return
	}
	s, counts := a.now, a.machine.Counts()
	v := &algolView{
		Formula: a.formula, Selected: s.Formula != "", Order: s.Order, Registers: map[string]algolRegister{},
		Program: around(a.bytes, s.Address), Address: s.Address,
	}
	f.ALGOL = v
	f.Clock = grouped(counts.Orders) + " micro-orders, " + grouped(counts.Program+counts.Identifier+counts.Data) + " accesses"
	if s.Order == nil {
		f.Caption = "The program is transformed and loaded."
		return
	}
	for _, name := range algol.RegisterNames() {
		v.Registers[name] = algolRegister{s.Show(name), s.Register(name) != a.before.Register(name)}
	}
	v.States, v.Operands = last(s.States()), convert(last(s.Operands()), algol.Word.String)
	v.Data = convert(last(s.Data()), algol.Word.String)
	v.Identifiers = convert(last(s.Identifiers()), func(id algol.Identifier) algolIdentifier {
		spell := func(w algol.Word) string { return cmp.Or(a.program.Spelling(w), w.String()) }
		return algolIdentifier{spell(id[0]), id[1].String(), spell(id[2]), id[3].String()}
	})
	f.Caption = fmt.Sprintf("Micro-order %s (%s) has been carried out.", s.Order.Label, s.Order.Part)
	f.Marks = []Mark{markOf(s.Position), markOf(s.Order.Position)}
	if f.Ended {
		f.Caption, f.Marks = "Halted.", nil
	}
}
