// Package col describes COL to the command and the workbench.
package col

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"saigen/impl/col"
	"saigen/impl/experiments/pl0"
	"saigen/tools/internal/shared/spec"
)

var (
	builtins = []string{"algol", "example1", "pl0"}
	stages   = []string{"code", "units", "structure"}
)

type settings struct {
	spec.Common
	compiler, show string
	amendments     []string
	compileOnly    bool
	strict         bool // see spec.Run
}

func (s *settings) declare(f spec.Flags) {
	spec.Text(f, &s.compiler, "compiler", builtins[0], "the description: a `FILE`, or the built-in algol, example1 or pl0")
	spec.List(f, &s.amendments, "amend", "replace and add rows and routines from `FILE`; may be repeated").Opens(spec.Description)
	s.Declare(f)
	f.Lookup("timing").Usage = "show the memory accesses on standard error"
}

func (s *settings) declareShow(f spec.Flags) {
	spec.Text(f, &s.show, "show", stages[0], "the `STAGE` to list: code, units, or structure (the units in the paper's notation)").Field("List", stages...)
}

func (s *settings) options() col.Options { return col.Options{MaxSteps: s.MaxSteps, Large: s.Large} }

// describe amends a built-in description by the files. With none named, the first file is the description.
func describe(builtin string, files []spec.File) (d *col.Description, err error) {
	if builtin != "" || len(files) == 0 {
		d, err = pl0.Builtin(cmp.Or(builtin, builtins[0]))
	} else {
		d, err = col.Load(files[0].Name, files[0].Text)
		files = files[1:]
	}
	for _, f := range files {
		if err == nil {
			d, err = d.Amend(f.Name, f.Text)
		}
	}
	return d, err
}

// compile compiles a program, and lists on out the stage that the settings ask for.
func (s *settings) compile(ctx context.Context, d *col.Description, source spec.File, o col.Options, out io.Writer) (*col.Program, error) {
	if s.show == "units" || s.show == "structure" {
		o.Units, o.Subscripts = out, s.show == "structure"
	}
	if !s.compileOnly && !s.strict { // a small allowance is meant for the program, and must not stop its compiler
		o.MaxSteps = max(o.MaxSteps, col.DefaultMaxSteps)
	}
	p, err := d.Compile(ctx, source.Name, source.Text, o)
	if err == nil && s.compileOnly && o.Units == nil {
		for _, line := range p.Code() {
			fmt.Fprintln(out, line)
		}
	}
	return p, err
}

func variables(result col.Result) (all []spec.Variable) {
	for _, v := range result.Variables {
		all = append(all, spec.Variable{Name: v.Name, Value: v.Value.String()})
	}
	return all
}
