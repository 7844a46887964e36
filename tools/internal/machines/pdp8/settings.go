// Package pdp8 describes the PDP-8/E and its assembler to the command and the workbench.
package pdp8

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/shared/spec"
)

// fields is the core of the SNOBOL paper's machine.
const fields = 3

type settings struct {
	spec.Common
	start, switches, dataField string
	typeAhead                  bool
}

func (s *settings) declare(f spec.Flags) {
	spec.Text(f, &s.start, "start", "200", "start at `PLACE`: a label, or an octal address with its field in front").Field("Start at").Empty("200")
	spec.Text(f, &s.switches, "switches", "0", "set the switch register to this `OCTAL` word").Field("Switches").Empty("0000")
	spec.Text(f, &s.dataField, "data-field", "", "start with `FIELD`, 0 to 7, as the data field; the default is 0").Field("Data field").Empty("0")
	spec.Switch(f, &s.typeAhead, "type-ahead", "type at full speed, even while the program is printing or busy").Field("Type ahead")
	s.Declare(f)
}

// A job is what the operator is handed.
type job struct {
	name    string // of its first file
	program *pdp8.Program
	*guest  // if the program is the SNOBOL interpreter
}

// A computer has a program in core, and stands at its start.
type computer struct {
	*pdp8.CPU
	job
	core     []uint16
	switches uint16
}

// load does what an operator would. The options have the streams and the clock, and get the rest here.
func (s *settings) load(j job, options pdp8.Options, notesTo io.Writer) (*computer, error) {
	name, program := j.name, j.program
	if len(program.Words) == 0 {
		return nil, fmt.Errorf("%s: the program has no words, so there is nothing to run", name)
	}
	core := make([]uint16, fields*pdp8.FieldSize)
	if s.Large {
		core = make([]uint16, pdp8.MaxFields*pdp8.FieldSize)
	}
	if program.Load(core) != nil {
		return nil, fmt.Errorf("%s: %w", name, hardware.Full("core", len(core)/pdp8.FieldSize, "fields", s.Large))
	}
	start, err := corePlace(program, core, "--start", s.start)
	if err != nil {
		return nil, err
	}
	switches, err := strconv.ParseUint(s.switches, 8, 12)
	if err != nil {
		return nil, spec.UsageErrorf("--switches %s: want an octal number up to 7777", s.switches)
	}
	notes := hardware.NewNotes(notesTo)
	dataField, err := s.firstDataField(notes, name, start, len(core)/pdp8.FieldSize)
	if err != nil {
		return nil, err
	}
	options.Switches, options.MaxSteps, options.TypeAhead = uint16(switches), s.MaxSteps, s.typeAhead
	options.Note = func(at pdp8.Address, message string) {
		// As part of the format, the message tells apart the notes on a tape, which has no lines.
		notes.Notef(sourceOf(name, program, at), "at %v: "+message, at)
	}
	connect := pdp8.New
	if j.guest != nil {
		j.kit.Switches, connect = options.Switches, j.kit.Load
	}
	cpu, err := connect(core, options)
	if err != nil {
		return nil, err
	}
	cpu.IF, cpu.PC, cpu.DF = uint16(start/pdp8.FieldSize), uint16(start%pdp8.FieldSize), dataField
	return &computer{cpu, j, core, options.Switches}, nil
}

// locate puts an error at the source line of the next instruction, if there is one.
func (c *computer) locate(err error) error {
	if c.guest != nil {
		return c.blame(err)
	} else if err == nil {
		return nil
	}
	if errors.Is(err, hardware.ErrFull) {
		err = fmt.Errorf("%w; --large enlarges it", err)
	}
	return sourceOf(c.name, c.program, c.Next()).Errorf("at %v: %w", c.Next(), err)
}

// sourceOf is the line that made the word at an address, or else just the file.
func sourceOf(name string, program *pdp8.Program, at pdp8.Address) hardware.Position {
	place := hardware.Position{File: name}
	for _, w := range program.Words {
		if w.Address == at && w.Source.Line > 0 {
			place = w.Source
		}
	}
	return place
}

func (s *settings) firstDataField(notes *hardware.Notes, name string, start pdp8.Address, fitted int) (uint16, error) {
	if field := int(start) / pdp8.FieldSize; s.dataField == "" && field > 0 {
		notes.Notef(hardware.Position{File: name}, "the program starts in field %d, but its data field is 0; --data-field sets it", field)
	}
	field, err := strconv.ParseUint(cmp.Or(s.dataField, "0"), 8, 3)
	if err != nil {
		return 0, spec.UsageErrorf("--data-field %s: want a field from 0 to 7", s.dataField)
	}
	if int(field) >= fitted {
		return 0, spec.UsageErrorf("--data-field %d: core has %d fields; --large enlarges it", field, fitted)
	}
	return uint16(field), nil
}

// corePlace reads a label or an octal address.
func corePlace(program *pdp8.Program, core []uint16, flag, text string) (pdp8.Address, error) {
	at, ok := program.Symbols[strings.ToUpper(text)]
	if !ok {
		n, err := strconv.ParseUint(text, 8, 15)
		if err != nil {
			return 0, spec.UsageErrorf("%s: %q is neither a label of the program nor an octal address up to 77777", flag, text)
		}
		at = pdp8.Address(n)
	}
	if int(at) >= len(core) {
		return 0, spec.UsageErrorf("%s: core ends before %v; --large enlarges it", flag, at)
	}
	return at, nil
}
