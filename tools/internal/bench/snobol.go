package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"saigen/impl/snobol"
	"saigen/tools/internal/snobolareas"
)

type snobolView struct {
	snobol.Snapshot
	From, To snobol.Indicator // the words just read and written
}

type snobolMachine struct {
	machine *snobol.Machine
	file    string
	event   snobol.Event
}

func (s *snobolMachine) run(ctx context.Context, r *run) error {
	options, err := snobolOptions(r)
	if err != nil {
		return err
	}
	options.Observe = func(e snobol.Event) {
		if s.machine != nil {
			s.event = e
			r.pause(e.Kind == snobol.OnStatement)
		}
	}
	source := r.file(Program)
	m, err := snobol.New(ctx, source.Name, source.Text, options)
	if err != nil {
		return err
	}
	s.machine, s.file = m, source.Name
	r.pause(true)
	return m.Run(ctx)
}

func snobolOptions(r *run) (o snobol.Options, err error) {
	o = snobol.Options{
		Input: strings.NewReader(r.file(Input).Text), Output: &r.out,
		Large: r.on("large"), NoLookAhead: r.on("no-look-ahead"), MaxSteps: r.maxSteps,
		Timing: &snobol.Timing{Clock: r.clock, StringInstructions: r.on("string-instructions")},
	}
	if r.on("area") {
		if err := snobolareas.Set(&o.Sizes, r.Settings["area"]); err != nil {
			return o, fmt.Errorf("area: %w", err)
		}
	}
	if o.Timing.Constants, err = snobol.Profile(cmp.Or(r.Settings["profile"], "tight")); err != nil {
		return o, err
	}
	collectAt, err := r.count("collect-at")
	o.CollectAt = int(collectAt)
	return o, err
}

func (s *snobolMachine) draw(f *Frame) {
	if s.machine == nil {
		return
	}
	e := s.event
	if f.Ended {
		e = snobol.Event{}
	}
	v := &snobolView{s.machine.Snapshot(), e.From, e.To}
	for i := range v.Registers {
		v.Registers[i].Text = wordByWord(v.Registers[i].Text)
	}
	v.Names = first(v.Names)
	for i := range v.Names {
		v.Names[i].Value = clip(v.Names[i].Value)
	}
	f.SNOBOL, f.Marks, f.Caption = v, []Mark{{File: s.file, Line: v.Line}}, snobolCaption(e, v.Snapshot)
	if f.Ended {
		f.Caption = "The program has reached END."
	}
}

// wordByWord gives one character for each word of a register, so that an indicator can index it.
func wordByWord(text string) string {
	words := make([]rune, min(len(text), mostText))
	for i := range words {
		words[i] = rune(text[i])
	}
	return string(words)
}

func snobolCaption(e snobol.Event, s snobol.Snapshot) string {
	place := func(i snobol.Indicator) string {
		if strings.Trim(i.Name, "IV") == "" {
			return "register " + i.Name
		}
		return "the " + i.Name + " area"
	}
	switch e.Kind {
	case snobol.OnStatement:
		return fmt.Sprintf("Statement %d is about to be carried out.", e.Statement)
	case snobol.OnMatch:
		if slices.ContainsFunc(s.Registers[1].Indicators, func(i snobol.Indicator) bool { return i.Name == "II1" }) {
			return "A match: the pattern in register III is found in register II."
		}
		return "A match: the pattern in register III is not found in register II."
	case snobol.OnTransfer, snobol.OnStore:
		if e.From.Name == "" || e.To.Name == "" {
			return fmt.Sprintf("A %s has been made.", e.Kind)
		}
		return fmt.Sprintf("A %s from %s to %s.", e.Kind, place(e.From), place(e.To))
	case snobol.OnCollect:
		return "The data area has been collected."
	case snobol.OnSwapIn:
		return "Statements have been swapped in from the cassette."
	}
	return "Phase I has put the program on the cassette."
}
