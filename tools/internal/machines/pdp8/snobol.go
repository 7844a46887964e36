package pdp8

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
	"saigen/impl/snobol"
	"saigen/impl/snobol/pal"
	"saigen/tools/internal/shared/spec"
)

// A guest is a SNOBOL program, for the interpreter in PAL to run.
type guest struct {
	kit        *snobol.Kit
	statements []hardware.Position
}

func isSNOBOL(name string) bool { return strings.EqualFold(path.Ext(name), ".sno") }

func (s *settings) interpret(name, source, data string) (job, error) {
	kit, err := snobol.NewKit(name, source, data, snobol.KitOptions{Large: s.Large})
	if err != nil {
		return job{}, err
	}
	g := &guest{kit: kit}
	lines := strings.Split(source, "\n")
	for i, punched := range strings.Split(string(kit.Source), "\n") {
		if punched != "" && punched != "\x00" && punched[0] != '*' {
			g.statements = append(g.statements, hardware.Position{File: name, Line: i + 1, Text: strings.TrimRight(lines[i], "\r")})
		}
	}
	return job{name, kit.Interpreter, g}, nil
}

// statementLabels are where phase I takes up a line, and where phase III carries out a statement.
var statementLabels = []string{"TAKEIN", "READY"}

func (c *computer) variable(name string) int { return int(c.core[c.program.Symbols[name]]) }

// statement is the place of the one that the interpreter has in hand, or else just the file.
func (c *computer) statement() hardware.Position {
	if n := c.variable("NUMBER"); n > 0 && n <= len(c.statements) {
		return c.statements[n-1]
	}
	return hardware.Position{File: c.name}
}

// blame puts an error at the statement in hand. To halt with anything in AC is one.
func (c *computer) blame(err error) error {
	if err == nil && c.AC != 0 {
		err = errors.New("the interpreter has printed a complaint, and halted")
	}
	if err == nil {
		return nil
	}
	return c.statement().Errorf("at %v: %w", c.Next(), err)
}

// interpreter finds a line of the interpreter in the book.
var interpreter = func() spec.Rows {
	var tables []string
	for _, name := range pal.Files() {
		tables = append(tables, "../snobol/pal/"+name)
	}
	return book.Rows(tables...)
}()

// A peripheral order is an IOT for a device that only the interpreter has attached. If it skips, its words name a flag.
type peripheralOrder struct {
	name, words string
	skips       bool
	cause       spec.Cause
}

var (
	reading     = book.Cite("pdp8.Reader.Order")
	striking    = book.Cite("pdp8.LinePrinter.Order")
	winding     = book.Cite("pdp8.Cassette.Order")
	peripherals = map[uint16]peripheralOrder{
		0o6011: {"RSF", "the reader’s flag", true, reading},
		0o6012: {"RRB", "takes the frame under the reader’s lamp into AC", false, reading},
		0o6014: {"RFC", "moves the paper tape on by a frame", false, reading},
		0o6661: {"LSF", "the line printer’s flag", true, striking},
		0o6666: {"LLS", "sends a character to the line printer", false, striking},
		0o6700: {"KCLR", "resets the cassette drive", false, winding},
		0o6702: {"KSEN", "the cassette’s error flag", true, winding},
		0o6704: {"KLSA", "tells the cassette drive what it is to do next", false, winding},
		0o6705: {"KSAF", "the cassette’s flag", true, winding},
		0o6706: {"KGOA", "lets the cassette drive go on, and passes a byte between it and AC", false, winding},
	}
)

type guestView struct {
	Doing     string
	Registers []stringRegister
}

type stringRegister struct {
	Name, Text string
	Head       int
}

// drawGuest adds what core says of the SNOBOL program, and cites the interpreter's own line before the emulator's.
func (s *stepper) drawGuest(f *spec.Frame, v *view) {
	v.Guest, f.Marks = &guestView{Doing: "phase I is putting the program on the cassette"}, slices.Insert(f.Marks, 0, spec.MarkOf(s.statement()))
	if s.variable("RUNS") != 0 {
		v.Guest.Doing = fmt.Sprintf("phases II and III are at statement %d", s.variable("NUMBER"))
	}
	for i, name := range strings.Fields("I II III IV V") {
		head := len(s.core) - pdp8.FieldSize + int(s.program.Symbols[fmt.Sprint("REG", i+1)])
		var text []rune
		for _, word := range s.core[head:][:s.program.Symbols[fmt.Sprint("SIZE", i+1)]] {
			text = append(text, rune(word&0o377))
		}
		v.Guest.Registers = append(v.Guest.Registers, stringRegister{name, strings.TrimRight(string(text), "\x00"), head})
	}
	if w, ok := s.wordAt(s.step.At); ok && s.began {
		i := slices.IndexFunc(s.kit.Sources, func(source pdp8.Source) bool { return source.Name == w.Source.File })
		f.Causes = []spec.Cause{interpreter.At(s.kit.Sources[i].Text, w.Source.Line), f.Causes[0]}
	}
}
