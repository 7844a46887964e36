package algol

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"saigen/impl/algol"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: strings.Fields("A A1 A2 C H.S D N P H K I J L FF2 M Q U V W O E F G FF1 X")}

var (
	rows = book.Rows("table-2.micro",
		"microcode/1-tables.micro", "microcode/2-scanner.micro", "microcode/3-parser.micro", "microcode/4-layout.micro",
		"../experiments/algol60/1-expressions.micro", "../experiments/algol60/2-arrays.micro", "../experiments/algol60/3-for.micro",
		"../experiments/algol60/4-procedures.micro", "../experiments/algol60/5-parameters.micro", "../experiments/algol60/6-switches.micro",
		"../experiments/algol60/7-functions.micro", "../experiments/algol60/8-input-output.micro",
		"../experiments/fortran/1-cards.micro", "../experiments/fortran/2-expressions.micro",
		"../experiments/fortran/3-statements.micro", "../experiments/fortran/4-execution.micro")

	loading   = book.Cite("NewMachine")
	selecting = book.Cite("control-store.md#two-ways-to-address-an-order")
	searching = book.Cite("microprogram.md#the-search")
	steering  = book.Cite("formulas.md#one-statement")
)

var wires = sync.OnceValue(func() []algol.Path { return algol.Paper().Paths() })

// gates tells what has happened when a word has passed between these two ends.
var gates = map[algol.Path]string{
	{From: "program", To: "Q"}:     "reads “{Q}” from address {M} of the program",
	{From: "identifiers", To: "K"}: "reads {K} from identifier word {H}",
	{From: "K", To: "identifiers"}: "writes {K} in identifier word {H}",
	{From: "Q", To: "program"}:     "writes {Q} at address {M} of the program",
	{From: "data", To: "V"}:        "reads {V} from data word {U}",
	{From: "V", To: "data"}:        "writes {V} in data word {U}",
	{From: "devices", To: "V"}:     "takes {V} from the input",
	{From: "V", To: "devices"}:     "sends {V} out",
}

// selection says what the state and the symbol have just told the machine to do.
func (a *stepper) selection() string {
	s := a.now
	pair := fmt.Sprintf("the state %s, “%s”", s.Show("A1"), a.bytes[s.Address])
	for _, o := range a.orders {
		if o.Label != s.Next() {
			continue
		} else if words := a.meaningOf(o, purpose); words != "" {
			return pair + " tells the machine to " + words
		}
	}
	return fmt.Sprintf("%s selects order %s, which starts the routine for that pair", pair, s.Next())
}

// explain says what the last step means for the program, if that is known, and otherwise what it did to the registers.
func (a *stepper) explain(f *spec.Frame, v *view) {
	s := a.now
	if a.formulas && v.Selected {
		f.Explain("In "+a.selection()+".", steering)
		return
	}
	order := fmt.Sprintf("Order %s (%s)", s.Order.Label, cmp.Or(s.Order.Part, s.Order.Mark))
	causes := []spec.Cause{rows.At(s.Order.Position.Text, 1)}
	if v.Selected {
		f.Explain(order+": in "+a.selection()+".", append(causes, selecting)...)
		return
	}
	if s.Order.Part == "search" {
		causes = append(causes, searching)
	}
	if s.Next() == "" && !a.machine.Halted() {
		f.Explain(order+": the program has gone wrong here, so the machine stops.", causes...)
	} else if words := a.meaningOf(*s.Order, deed); words != "" {
		f.Explain(order+": "+words+".", causes...)
	} else {
		f.Explain(order+" "+a.mechanism(v)+".", causes...)
	}
}

// mechanism tells an order by the paths that it used, so it can tell those of any microprogram.
func (a *stepper) mechanism(v *view) string {
	var tested, loaded, accesses []string
	for _, p := range v.Used {
		switch gate := gates[p]; {
		case p.Test && !slices.Contains(tested, p.From):
			tested = append(tested, p.From)
		case gate != "":
			accesses = append(accesses, gate)
		case p.Test || p.From == "states" || p.From == "operands" || strings.HasPrefix(p.To, "A"):
		case slices.Contains(book.Registers, p.To) && !slices.Contains(loaded, p.To):
			loaded = append(loaded, p.To)
		}
	}
	var deeds, settings []string
	if tested != nil {
		deeds = append(deeds, "tests "+strings.Join(tested, " against "))
		if len(tested) > 2 {
			deeds[0] = "tests " + spec.Joined(tested)
		}
	}
	for _, name := range loaded {
		if !strings.Contains(strings.Join(accesses, ""), "{"+name+"}") { // or else the access tells its value
			settings = append(settings, name+" to {"+name+"}")
		}
	}
	if settings != nil {
		deeds = append(deeds, "sets "+spec.Joined(settings))
	}
	deeds = append(deeds, accesses...)
	switch {
	case a.machine.Halted():
		deeds = append(deeds, "stops the machine")
	case slices.Contains(v.Used, algol.Path{From: "fixed", To: "A"}):
		deeds = append(deeds, "returns to order {A}")
	case deeds == nil || slices.ContainsFunc(v.Used, func(p algol.Path) bool { return p.Test && p.To == "A" }):
		deeds = append(deeds, "goes on to order {A}")
	}
	var values []string
	for _, name := range book.Registers {
		values = append(values, "{"+name+"}", v.Registers[name].Text)
	}
	return strings.NewReplacer(values...).Replace(strings.Join(deeds, "; it "))
}
