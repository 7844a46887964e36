package spec

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Flags is where settings are declared: a command's flags, or the fields of a workbench.
type Flags = *pflag.FlagSet

// A Setting is a flag. Its methods say what it is to a workbench; a command line
// that gives a flag of which nothing is said does not open in one.
type Setting struct{ *pflag.Flag }

// Switch declares a flag that takes no value.
func Switch(f Flags, p *bool, name, usage string) Setting {
	f.BoolVar(p, name, false, usage)
	return Setting{f.Lookup(name)}
}

// Text declares a flag that takes a word.
func Text(f Flags, p *string, name, usual, usage string) Setting {
	f.StringVar(p, name, usual, usage)
	return Setting{f.Lookup(name)}
}

// List declares a flag that may be repeated.
func List(f Flags, p *[]string, name, usage string) Setting {
	f.StringArrayVar(p, name, nil, usage)
	return Setting{f.Lookup(name)}
}

// Value declares a flag that reads its own value.
func Value(f Flags, v pflag.Value, name, usage string) Setting {
	return Setting{f.VarPF(v, name, "", usage)}
}

func (s Setting) note(key string, values ...string) Setting {
	if s.Annotations == nil {
		s.Annotations = map[string][]string{}
	}
	s.Annotations[key] = values
	return s
}

func (s Setting) noted(key string) string { return strings.Join(s.Annotations[key], "") }

// Field puts the setting on the workbench's page. With choices, of which the first is the default, it is a menu.
func (s Setting) Field(label string, choices ...string) Setting {
	return s.note("label", label).note("choices", choices...)
}

// Empty says what the field means when it is empty, or gives an example.
func (s Setting) Empty(hint string) Setting { return s.note("hint", hint) }

// Opens says that a value which is not one of the choices names a file, for the workbench to put in an editor.
func (s Setting) Opens(role Role) Setting { return s.note("role", string(role)) }

// Report says that the flag only chooses what the command prints about a run, so a workbench passes over it.
func (s Setting) Report() Setting { return s.note("report", "on") }

// Label is what Field was given, or nothing.
func (s Setting) Label() string { return s.noted("label") }

// Choices is what Field was given, or nil.
func (s Setting) Choices() []string { return s.Annotations["choices"] }

// Hint is what Empty was given.
func (s Setting) Hint() string { return s.noted("hint") }

// Role is what Opens was given.
func (s Setting) Role() Role { return Role(s.noted("role")) }

// IsReport reports whether Report was called.
func (s Setting) IsReport() bool { return s.noted("report") != "" }

// IsSwitch reports whether the flag is only on or off.
func (s Setting) IsSwitch() bool { return s.Value.Type() == "bool" }

// Common are the settings of every command that runs a program.
type Common struct {
	Trace, Stats, Timing, Large bool
	MaxSteps                    int64 // 0 is the machine's default; never negative
}

// Declare declares them.
func (c *Common) Declare(f Flags) {
	Switch(f, &c.Trace, "trace", "show each step on standard error").Report()
	Switch(f, &c.Stats, "stats", "show the paper's counters on standard error").Report()
	Switch(f, &c.Timing, "timing", "show the time on the emulated hardware on standard error").Report()
	c.DeclareLarge(f)
	Value(f, (*Count)(&c.MaxSteps), "max-steps", "stop the program after `N` steps (0 is the machine's own limit)").Field("Step limit").Empty("the usual")
}

// DeclareLarge declares the one that matters to a command that runs nothing.
func (c *Common) DeclareLarge(f Flags) {
	Switch(f, &c.Large, "large", "lift the period's memory sizes to modern limits").Field("Large memory")
}

// CompileOnly is the one field that is no flag. It stands for a command, such as tc, that runs nothing.
const CompileOnly = "compile-only"

// A UsageError is a fault in the settings, not in the program. The command exits with status 2, and points to --help.
type UsageError struct{ Err error }

// Error implements error.
func (e UsageError) Error() string { return e.Err.Error() }

// UsageErrorf returns a UsageError.
func UsageErrorf(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// Count is a flag's value that cannot be negative.
type Count int64

// String implements pflag.Value.
func (c *Count) String() string { return strconv.FormatInt(int64(*c), 10) }

// Type implements pflag.Value.
func (c *Count) Type() string { return "count" }

// Set implements pflag.Value.
func (c *Count) Set(s string) error {
	n, err := strconv.ParseInt(s, 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return errors.New("the number is out of range")
	}
	if err != nil || n < 0 {
		return errors.New("want a whole number, 0 or more")
	}
	*c = Count(n)
	return nil
}
