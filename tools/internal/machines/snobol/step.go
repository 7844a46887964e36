package snobol

import (
	"context"
	"strings"

	"saigen/impl/snobol"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	snobol.Snapshot
	From, To snobol.Indicator // the words just read and written

	Inside  bool      // the moves within a match are steps
	Pass    *pass     `json:",omitempty"`
	Pattern []element `json:",omitempty"`
}

// Picture implements spec.View.
func (*view) Picture() string { return "snobol" }

type stepper struct {
	settings
	machine *snobol.Machine
	file    string
	event   snobol.Event // the last
	inside  bool
	match
}

// Run implements spec.Stepper.
func (s *stepper) Run(ctx context.Context, r *spec.Run) error {
	table, err := snobol.Profile(s.profile)
	if err != nil {
		return err
	}
	options := s.options(r.Clock, table)
	options.Input, options.Output = strings.NewReader(r.One(spec.Input).Text), &r.Out
	options.Notes = &r.Out // the page has one paper, as a terminal has
	options.Observe = func(e snobol.Event) {
		if s.machine != nil {
			s.event = e
			s.observe(e)
			r.Pause(e.Kind == snobol.OnStatement)
		}
	}
	if s.inside {
		options.Follow = func(m snobol.Move) {
			s.follow(m)
			r.Pause(false)
		}
	}
	source := r.One(spec.Program)
	m, err := snobol.New(ctx, source.Name, source.Text, options)
	if err != nil {
		return err
	}
	s.machine, s.file = m, source.Name
	r.Pause(true)
	return m.Run(ctx)
}

// Draw implements spec.Stepper.
func (s *stepper) Draw(f *spec.Frame) {
	if s.machine == nil {
		return
	}
	v := &view{Snapshot: s.machine.Snapshot(), Inside: s.inside}
	f.View, f.Marks = v, []spec.Mark{{File: s.file, Line: v.Line}}
	now := moment{v.Snapshot, s.machine.Pattern()}
	switch {
	case f.Ended:
		f.Explain("The program has reached END.", ending)
	case s.move.Kind != "":
		v.From = now.comparands(s.move)
		f.Explain(now.sayMove(s.move), now.causesOf(s.move)...)
	default:
		if v.From, v.To = s.event.From, s.event.To; v.To.Name == "III" {
			v.Registers[2].Indicators = nil // they still mark the last pass's comparands
		}
		f.Explain(now.sayEvent(s.event), causesOf(s.event)...)
	}
	if s.inside && !f.Ended {
		v.Pass, v.Pattern = s.drawPass(), s.drawPattern(now)
		if s.event.Kind == snobol.OnMatch && s.move.Kind == "" {
			v.From = snobol.Indicator{} // the trail shows better what was read
		}
	}
	for i := range v.Registers {
		v.Registers[i].Text = wordByWord(v.Registers[i].Text)
	}
	v.Names = spec.First(v.Names)
	for i := range v.Names {
		v.Names[i].Value = spec.Clip(v.Names[i].Value)
	}
}

// wordByWord gives one character for each word of a register, so that an indicator can index it.
func wordByWord(text string) string {
	words := make([]rune, min(len(text), spec.MostText))
	for i := range words {
		words[i] = rune(text[i])
	}
	return string(words)
}
