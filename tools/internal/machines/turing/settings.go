// Package turing describes the Turing machine tools to the command and the workbench.
package turing

import (
	"io"
	"strings"

	"saigen/impl/turing"
	"saigen/tools/internal/shared/spec"
)

type settings struct {
	spec.Common
	show, module, asPrinted, tape string
	narrate                       bool
}

// narrate is off in a link that does not name it, so that its step numbers are those of the run alone.
const narrate = "narrate"

func stages() (names []string) {
	for _, stage := range turing.Stages() {
		names = append(names, string(stage))
	}
	return names
}

func (s *settings) declareListing(f spec.Flags) {
	spec.Text(f, &s.show, "show", "", "list a `STAGE`: "+strings.Join(stages(), ", ")).Field("List", append([]string{""}, stages()...)...)
	spec.Text(f, &s.module, "module", "", "list only the module `NAME`")
}

func (s *settings) declareCompiler(f spec.Flags) {
	spec.Switch(f, &s.narrate, narrate, "tell each step of the compiler and linker on standard error").Field("Step the compiler")
	spec.Text(f, &s.asPrinted, "as-printed", "", "follow these `RULES` as printed, faults and all: while-null, loop-start, fill, flags, pending, all").
		Field("As printed").Empty("a rule, or all")
}

func (s *settings) declareRealizer(f spec.Flags) {
	spec.Text(f, &s.tape, "tape", "", "the tape's `CELLS`, from cell 0 rightwards; _ is the blank").Field("Tape").Empty("blank")
	s.Declare(f)
}

func (s *settings) options() turing.Options {
	return turing.Options{MaxSteps: s.MaxSteps, Large: s.Large}
}

// compile compiles M sources, and lists the stage that the settings ask for.
func (s *settings) compile(listing io.Writer, w turing.Watcher, files []spec.File) (objects []*turing.Object, err error) {
	c := turing.Compiler{Show: turing.Stage(s.show), Module: s.module, Listing: listing}
	if c.AsPrinted, err = turing.ParseLiteral(s.asPrinted); err != nil {
		return nil, spec.UsageErrorf("--as-printed: %v", err)
	}
	objects = make([]*turing.Object, len(files))
	for i, f := range files {
		if objects[i], err = w.Compile(c, f.Name, f.Text); err != nil {
			return nil, err
		}
	}
	return objects, nil
}
