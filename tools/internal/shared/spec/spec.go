// Package spec is what a machine is described with: its settings, its workbench, and its frames.
// The descriptions are under tools/internal/machines. All of this runs in a browser too.
package spec

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"strings"

	"github.com/spf13/pflag"

	"saigen/impl/hardware"
)

// A Workbench describes one machine's page.
type Workbench struct {
	Name      string // of its command
	Chapter   string // its folder under papers/, if that has another name
	Title     string
	Shows     string
	Landmark  string     // what a long step goes to
	Timed     bool       // it has an emulated clock, and not just a count
	Keys      []Key      // of a keyboard to click on
	Examples  []Example  // offered before those found in the text
	Citations *Citations // what its steps cite, and its registers

	// New returns a machine that has declared its settings in f.
	New func(f Flags) Stepper
	// Complete, if there is one, adds the files that a command line takes for granted.
	Complete func(*Line) error
}

// A Key is a symbol, and what is typed after a backtick to get it.
type Key struct{ Symbol, Backtick rune }

// An Example is a command line, to be run in the chapter's examples folder.
type Example struct {
	Title   string
	Command string
	Input   string // the text of standard input; or after "<", the file that holds it
}

// A Stepper is a machine as a workbench drives it.
type Stepper interface {
	// Run does the whole job. It calls r.Pause before the first step and after every step
	// but the last, which its return stands for.
	Run(ctx context.Context, r *Run) error
	// Draw describes the machine, during a pause or after the run.
	Draw(f *Frame)
}

// A Run is one pass through a setup.
type Run struct {
	Setup
	Out   Paper
	Clock *hardware.Clock // nil unless the workbench is Timed
	Pause func(landmark bool)
	// Strict asks that the limit on steps bind a compiler too, as it must when the reader has written that.
	Strict bool

	// A machine may set these before its first pause.
	Interrupt func() // is called on leaving each step of Setup.Interrupts
	Tick      func() // brings Clock up to date, if otherwise only Draw would
	Listens   bool   // it takes each line of its program from Setup only as it comes to it, so more may be added
}

// workbenches is filled by the machines' init functions, and never changes afterwards.
var workbenches = map[string]Workbench{}

// Register adds a machine's workbench.
func Register(w Workbench) {
	w.Chapter = cmp.Or(w.Chapter, w.Name)
	workbenches[w.Name] = w
}

// Workbenches returns those that are registered, by name.
func Workbenches() map[string]Workbench { return maps.Clone(workbenches) }

// Make returns a new machine and the fields of its page, in the order of their declaration.
func (w Workbench) Make() (m Stepper, fields []Setting) {
	f := pflag.NewFlagSet(w.Name, pflag.ContinueOnError)
	m, f.SortFlags = w.New(f), false
	f.VisitAll(func(flag *pflag.Flag) {
		if s := (Setting{flag}); s.Label() != "" {
			fields = append(fields, s)
		}
	})
	return m, fields
}

// Ready returns a new machine with the run's settings, and gives the run a clock if it should have one.
// An error starts with the name of the setting that is at fault.
func (w Workbench) Ready(r *Run) (Stepper, error) {
	m, fields := w.Make()
	for _, field := range fields {
		value := r.Settings[field.Name]
		if value == "" {
			continue
		} else if field.IsSwitch() {
			value = "true"
		}
		if err := field.Value.Set(value); err != nil {
			return nil, fmt.Errorf("%s: %w", field.Name, err)
		}
	}
	if w.Timed {
		r.Clock = new(hardware.Clock)
	}
	return m, nil
}

// A Variable is a name and its value. For --json, the value must be spelt in a way that is also JSON.
type Variable struct{ Name, Value string }

// ListVariables prints one to a line.
func ListVariables(w io.Writer, variables []Variable) error {
	var text strings.Builder
	for _, v := range variables {
		text.WriteString(v.Name + " = " + v.Value + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
