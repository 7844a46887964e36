// Package hitac describes the HITAC-10 and its assembler to the command and the workbench.
package hitac

import (
	"context"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"saigen/impl/hardware"
	"saigen/impl/hardware/hitac"
	"saigen/tools/internal/shared/spec"
)

type settings struct {
	spec.Common
	start, switches string
	noOption        bool
}

func (s *settings) declare(f spec.Flags) {
	spec.Text(f, &s.start, "start", "", "start at `PLACE`: a hexadecimal address, or a label").Field("Start at").Empty("as END says")
	spec.Text(f, &s.switches, "switches", "0", "set the console's switches to this `HEX` word").Field("Switches").Empty("0000")
	spec.Switch(f, &s.noOption, "no-option", "leave out the optional orders, so that they raise the operation error").Field("No option")
	s.Declare(f)
}

func isImage(name string) bool { return strings.EqualFold(path.Ext(name), ".hex") }

// translate reads an image, or assembles a source.
func translate(name, text string) (*hitac.Program, error) {
	read := hitac.Assemble
	if isImage(name) {
		read = hitac.ReadImage
	}
	program, err := read(name, text)
	if err == nil && len(program.Words) == 0 {
		return nil, fmt.Errorf("%s: the program has no words", name)
	}
	return program, err
}

// A computer has a program in core.
type computer struct {
	*hitac.CPU
	name    string
	program *hitac.Program
}

// load does what an operator would. The options have the streams and the clock, and get the rest here.
func (s *settings) load(name, text string, options hitac.Options, notesTo io.Writer) (*computer, error) {
	switches, err := strconv.ParseUint(s.switches, 16, 16)
	if err != nil {
		return nil, spec.UsageErrorf("--switches %s: want a hexadecimal number up to FFFF", s.switches)
	}
	c := &computer{name: name}
	if c.program, err = translate(name, text); err != nil {
		return nil, err
	}
	notes := hardware.NewNotes(notesTo)
	noted := map[uint16]bool{}
	options.Note = func(at uint16, message string) {
		if !noted[at] {
			noted[at] = true
			notes.Notef(c.sourceOf(at), "at %04X: "+message, at)
		}
	}
	options.Large, options.NoOption, options.Switches, options.MaxSteps = s.Large, s.noOption, uint16(switches), s.MaxSteps
	c.CPU = hitac.New(options)
	if err = c.Load(c.program); err == nil && s.start != "" {
		c.PC, err = c.place("--start", s.start)
	}
	return c, err
}

// place reads a label or a hexadecimal address. A label such as ADD could be either, and is the label.
func (c *computer) place(flag, text string) (uint16, error) {
	at, ok := c.program.Symbols[strings.ToUpper(text)]
	if !ok {
		n, err := strconv.ParseUint(text, 16, 15)
		if err != nil {
			return 0, spec.UsageErrorf("%s: %q is neither a label of the program nor a hexadecimal address up to 7FFF", flag, text)
		}
		at = uint16(n)
	}
	if int(at) >= len(c.Core) {
		return 0, spec.UsageErrorf("%s: core ends before %04X; --large enlarges it", flag, at)
	}
	return at, nil
}

// sourceOf is the line that made the word at an address, or else just the file.
func (c *computer) sourceOf(at uint16) hardware.Position {
	place := hardware.Position{File: c.name}
	for _, w := range c.program.Words {
		if w.Address == at {
			place = w.Source
		}
	}
	return place
}

// toHalt runs to the next halt, and reports the registers there.
func (c *computer) toHalt(ctx context.Context, report io.Writer) error {
	if err := c.Run(ctx); err != nil {
		return c.sourceOf(c.PC).Errorf("at %04X: %w", c.PC, err)
	}
	_, err := fmt.Fprintf(report, "halted: PC=%04X C=%d AC=%04X\n", c.PC, c.C, c.AC)
	return err
}
