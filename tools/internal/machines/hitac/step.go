package hitac

import (
	"context"
	"fmt"
	"io"
	"strings"

	"saigen/impl/hardware/hitac"
	"saigen/tools/internal/shared/spec"
)

var (
	book        = &spec.Citations{Registers: []string{"PC", "AC", "C", "EC"}}
	loading     = book.Cite("hitac.CPU.Load")
	refusing    = book.Cite("hitac.CPU.raise")
	attending   = book.Cite("hitac.CPU.attend")
	moving      = book.Cite("hitac.CPU.basic")
	steering    = book.Cite("<<jump, call and count>>")
	controlling = book.Cite("hitac.CPU.control")
	passing     = book.Cite("hitac.CPU.transfer")
	shifting    = book.Cite("<<the four kinds of shift>>")
	doubling    = book.Cite("hitac.CPU.optional")
)

// meanings say what the orders do, by their operation codes; @ stands for the effective address.
var meanings = [32]string{
	1: "loads the word at @ into AC", "adds the word at @ to AC", "subtracts the word at @ from AC",
	"keeps the bits of AC that the word at @ has too", "flips the bits of AC that the word at @ has", "sets the bits of AC that the word at @ has",
	"stores AC at @", "jumps to @", "leaves the return address at @, and goes on after it", "adds one to the word at @",
	12: "puts the address @ itself in EC", "needs no word of core but itself", "is for a device",
	16: "shifts AC right", "shifts AC left", "shifts AC right, keeping its sign", "shifts AC left, keeping its sign",
	"shifts AC and EC right", "shifts AC and EC left", "shifts AC and EC right, keeping the sign", "shifts AC and EC left, keeping the sign",
	"loads the word at @ into EC", "loads the pair at @ into AC and EC", "adds the pair at @ to AC and EC", "subtracts the pair at @ from AC and EC",
	"multiplies EC by the word at @", "divides AC and EC by the word at @", "stores EC at @", "stores AC and EC at @",
}

const halt = 0x6F // the first byte of HLT

type stepper struct {
	settings
	*computer
	step  hitac.Step
	began bool // step is one
}

// Run implements spec.Stepper.
func (s *stepper) Run(ctx context.Context, r *spec.Run) (err error) {
	options := hitac.Options{Keyboard: strings.NewReader(r.One(spec.Input).Text), Printer: &r.Out}
	options.Observe = func(step hitac.Step) {
		s.step, s.began = step, true
		if step.Order>>8 != halt {
			r.Pause(step.After.PC != step.At+1)
		}
	}
	source := r.One(spec.Program)
	if s.computer, err = s.load(source.Name, source.Text, options, &r.Out); err != nil {
		return err
	}
	r.Pause(true)
	return s.toHalt(ctx, io.Discard)
}

// Draw implements spec.Stepper.
func (s *stepper) Draw(f *spec.Frame) {
	if s.computer == nil {
		return
	}
	hex := func(w uint16) string { return fmt.Sprintf("%04X", w) }
	f.View = spec.Registers{{Name: "PC", Value: hex(s.PC)}, {Name: "C", Value: fmt.Sprint(s.C)}, {Name: "AC", Value: hex(s.AC)}, {Name: "EC", Value: hex(s.EC)}}
	f.Clock = spec.Grouped(s.Cycles) + " memory cycles"
	if !s.began {
		f.Explain("The program is in core, and starts at "+hex(s.PC)+".", loading)
		return
	}
	if at := s.sourceOf(s.step.At); at.Line > 0 {
		f.Marks = []spec.Mark{spec.MarkOf(at)}
	}
	meaning, cause := s.meaning()
	sentence := hitac.Disassemble(s.step.Order, s.step.At) + " " + strings.Replace(meaning, "@", hex(s.step.Address), 1) + "."
	if s.step.Interrupted {
		f.Explain("An interrupt leads to word 1, where "+sentence, attending, cause)
	} else {
		f.Explain(sentence, cause)
	}
}

func (s *stepper) meaning() (meaning string, cause spec.Cause) {
	op := s.step.Order >> 11
	optional := op == 12 || op >= 20
	meaning = meanings[op]
	switch {
	case meaning == "" || optional && s.noOption:
		return "is not an order of this machine, and raises the operation error", refusing
	case s.step.Order>>8 == halt:
		return "stops the machine", controlling
	case op < 8:
		return meaning, moving
	case op < 10:
		return meaning, steering
	case 16 <= op && op < 24:
		return meaning, shifting
	case optional:
		return meaning, doubling
	case s.step.After.PC == s.step.At+2:
		meaning += ", and skips the next order"
	}
	return meaning, map[uint16]spec.Cause{10: steering, 13: controlling, 14: passing}[op]
}
