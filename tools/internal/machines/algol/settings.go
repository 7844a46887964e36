// Package algol describes the ALGOL machine to the command and the workbench.
package algol

import (
	"errors"

	"saigen/impl/algol"
	"saigen/impl/experiments/algol60"
	"saigen/impl/experiments/fortran"
	"saigen/tools/internal/shared/spec"
)

type settings struct {
	spec.Common
	level        traceLevel
	microprogram string
	microcode    bool // the machine transforms the program itself
	formulas     bool // a step is a formula
}

// builtins are the microprograms that need no file.
var builtins = map[string]func() *algol.Microprogram{
	"paper": algol.Paper, "microcode": algol.Microcode, "algol60": algol60.Microprogram, "fortran": fortran.Microprogram,
}

func (s *settings) declareMicroprogram(f spec.Flags) {
	spec.Text(f, &s.microprogram, "microprogram", "paper", "load the fixed memory from `FILE`, or with paper, algol60 or fortran").
		Field("Microprogram", "paper", "algol60", "fortran").Opens(spec.Microprogram)
	spec.Switch(f, &s.microcode, "microcode", "do the transformation phase by micro-orders too, and not in Go").Field("Transform in microcode")
}

func (s *settings) declare(f spec.Flags) {
	s.declareMicroprogram(f)
	spec.Switch(f, &s.formulas, "formulas", "run Appendix C's formulas directly, with no microprogram").Field("A formula at a time")
	s.Declare(f)
	trace := f.Lookup("trace")
	trace.Value, trace.DefValue, trace.NoOptDefVal = &s.level, "", "formula"
	trace.Usage = "show each formula on standard error; with =micro, each micro-order too"
}

func (s *settings) options() algol.Options {
	return algol.Options{Microcode: s.microcode, Large: s.Large, MaxSteps: s.MaxSteps, TraceOrders: s.level == "micro"}
}

func variables(result []algol.Variable) (all []spec.Variable) {
	for _, v := range result {
		all = append(all, spec.Variable{Name: v.Name, Value: v.Text()})
	}
	return all
}

// traceLevel is the value of a --trace that has two levels.
type traceLevel string

func (l *traceLevel) String() string { return string(*l) }
func (l *traceLevel) Type() string   { return "level" }

func (l *traceLevel) Set(s string) error {
	if s != "formula" && s != "micro" {
		return errors.New("want formula or micro")
	}
	*l = traceLevel(s)
	return nil
}
