//go:build !js

package workbench

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// FromCommand gives the setup that does what the saigen command does with these arguments,
// in the folder dir. It reads them by that command's own flags, and fails if no workbench can do the same.
func FromCommand(dir fs.FS, args []string, stdin string) (spec.Setup, error) {
	root := new(cobra.Command)
	root.AddCommand(command.Machines(new(command.Env))...)
	cmd, rest, _ := root.Find(args) // the root, if there is no such command
	switches, ok := cmd.Annotations[command.SteppedKey]
	if !ok {
		return spec.Setup{}, fmt.Errorf("no workbench does %q", args)
	}
	w, _ := Find(strings.Fields(cmd.CommandPath())[0])
	l := &spec.Line{Setup: spec.Setup{Machine: w.Name, Settings: map[string]string{}}, Dir: dir, Stdin: stdin, Other: map[string]string{}}
	for _, name := range strings.Fields(switches) {
		l.Settings[name] = "on"
	}
	err := cmd.Flags().ParseAll(rest, func(flag *pflag.Flag, value string) error { return take(l, spec.Setting{Flag: flag}, value) })
	for _, name := range cmd.Flags().Args() {
		err = cmp.Or(err, l.Open(name, spec.Program))
	}
	if err == nil && w.Complete != nil {
		err = w.Complete(l)
	}
	programs := l.All(spec.Program)
	if err == nil && (len(programs) == 0 || len(l.Other) > 0) {
		err = fmt.Errorf("the %s workbench needs a program, and lacks the flags %v", w.Name, l.Other)
	}
	l.Files = append(programs, slices.DeleteFunc(l.Files, func(f spec.File) bool { return f.Role == spec.Program })...)
	return l.Setup, err
}

func take(l *spec.Line, s spec.Setting, value string) error {
	switch isField := s.Label() != ""; {
	case s.IsReport():
	case isField && s.IsSwitch():
		on, err := strconv.ParseBool(value)
		if l.Settings[s.Name] = "on"; !on {
			delete(l.Settings, s.Name)
		}
		return err
	case isField && (s.Choices() == nil || slices.Contains(s.Choices(), value)):
		l.Settings[s.Name] = value
	case s.Role() != "":
		return l.Open(value, s.Role())
	default:
		l.Other[s.Name] = value
	}
	return nil
}

// FromExample gives an example's setup. Its files are in dir.
func FromExample(dir fs.FS, e spec.Example) (spec.Setup, error) {
	if name, ok := strings.CutPrefix(e.Input, "<"); ok {
		data, err := fs.ReadFile(dir, name)
		if err != nil {
			return spec.Setup{}, err
		}
		e.Input = string(data)
	}
	return FromCommand(dir, strings.Fields(e.Command), e.Input)
}
