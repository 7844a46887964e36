package pdp8

import (
	"context"
	"strings"

	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	Lamps, Were map[string]uint16 // by name, now and before the step
	Listing     []row
	Guest       *guestView `json:",omitempty"`
}

// Picture implements spec.View.
func (*view) Picture() string { return "pdp8" }

type stepper struct {
	settings
	*computer
	listing
	landmarks      []string // the labels at which a long step stops, by address
	step, previous pdp8.Step
	began          bool // step is one
	stopped        bool // it was a HLT
}

// Run implements spec.Stepper.
func (s *stepper) Run(ctx context.Context, r *spec.Run) error {
	j, sources, err := s.assemble(r)
	if err != nil {
		return err
	}
	options := pdp8.Options{Clock: r.Clock, Keyboard: strings.NewReader(r.One(spec.Input).Text), Printer: &r.Out}
	options.Observe = func(step pdp8.Step) {
		s.previous, s.step, s.began = s.step, step, true
		if s.stopped = step.Instruction&0o7403 == 0o7402; !s.stopped {
			r.Pause(s.landmarks[step.At] != "")
		}
	}
	if s.computer, err = s.load(j, options, &r.Out); err != nil {
		return err
	}
	s.listing = newListing(j.program, sources)
	if s.landmarks = s.labels; j.guest != nil {
		s.landmarks = make([]string, len(s.labels))
		for _, name := range statementLabels {
			s.landmarks[j.program.Symbols[name]] = name
		}
	}
	s.step = pdp8.Step{At: s.Next(), After: s.Registers}
	s.previous = s.step
	r.Pause(true)
	return s.locate(s.CPU.Run(ctx))
}

func (s *stepper) assemble(r *spec.Run) (job, []pdp8.Source, error) {
	first := r.One(spec.Program)
	if isSNOBOL(first.Name) {
		j, err := s.interpret(first.Name, first.Text, r.One(spec.Input).Text)
		if err != nil {
			return j, nil, err
		}
		return j, j.kit.Sources, nil
	}
	var sources []pdp8.Source
	for _, f := range r.All(spec.Program) {
		sources = append(sources, pdp8.Source{Name: f.Name, Text: f.Text})
	}
	program, err := pdp8.AssembleNoting(&r.Out, sources...)
	return job{name: first.Name, program: program}, sources, err
}

// Draw implements spec.Stepper.
func (s *stepper) Draw(f *spec.Frame) {
	if s.computer == nil {
		return
	}
	v := &view{Lamps: s.lamps(s.step), Were: s.lamps(s.previous), Listing: s.rows()}
	if f.Ended {
		v.Lamps["RUN"] = 0
	}
	f.View = v
	if w, ok := s.wordAt(s.step.At); ok && s.began {
		f.Marks = []spec.Mark{spec.MarkOf(w.Source)}
	}
	sentence, cause := s.explain()
	if f.Explain(sentence, cause...); s.guest != nil {
		s.drawGuest(f, v)
	}
}

func (s *stepper) lamps(step pdp8.Step) map[string]uint16 {
	r := step.After
	lamps := map[string]uint16{
		"IF": r.IF, "PC": r.PC, "DF": r.DF, "L": r.L, "AC": r.AC, "MQ": r.MQ, "IR": step.Instruction, "SR": s.computer.switches,
		"EMA": uint16(step.Operand / pdp8.FieldSize), "MA": uint16(step.Operand % pdp8.FieldSize), "ION": 0, "RUN": 1,
	}
	if step.Enabled {
		lamps["ION"] = 1
	}
	return lamps
}

// word reads core as the processor does: a field that is not fitted is all zeros.
func (c *computer) word(at pdp8.Address) uint16 {
	if int(at) >= len(c.core) {
		return 0
	}
	return c.core[at]
}
