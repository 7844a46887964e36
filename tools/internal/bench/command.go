package bench

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"saigen/impl/col"
)

// commands says of each command that a workbench can stand for whether it only compiles.
var commands = map[string]bool{
	"col compile": true, "col run": false, "algol run": false, "snobol run": false, "apl": false,
	"turing tc": true, "turing run": false, "turing tu": false,
}

// reporting are the flags that only choose what the command line prints about a run.
var reporting = []string{"trace", "stats", "timing", "json", "echo", "list", "debug", "realtime"}

// fileFlags name a file, and give it a role.
var fileFlags = map[string]Role{"amend": Description, "microprogram": Microprogram, "load": Library}

// FromCommand gives the setup that does what the saigen command does with these arguments,
// in the folder dir. It fails if no workbench can do that.
func FromCommand(dir fs.FS, args []string, stdin string) (Setup, error) {
	words := min(len(args), 2)
	if words > 0 && args[0] == "apl" {
		words = 1
	}
	name := strings.Join(args[:words], " ")
	onlyCompiles, ok := commands[name]
	if !ok {
		return Setup{}, fmt.Errorf("no workbench does %q", name)
	}
	c := command{dir: dir, Setup: Setup{Machine: args[0], Settings: map[string]string{}}}
	c.bench, _ = Find(c.Machine)
	if onlyCompiles {
		c.Settings[compileOnly] = "on"
	}
	for c.rest = args[words:]; len(c.rest) > 0; {
		if err := c.argument(); err != nil {
			return Setup{}, err
		}
	}
	err := c.finish(stdin)
	return c.Setup, err
}

// Setup gives an example's setup. Its files are in dir.
func (e Example) Setup(dir fs.FS) (Setup, error) {
	input := e.Input
	if name, ok := strings.CutPrefix(input, "<"); ok {
		data, err := fs.ReadFile(dir, name)
		if err != nil {
			return Setup{}, err
		}
		input = string(data)
	}
	return FromCommand(dir, strings.Fields(e.Command), input)
}

// A command is a command line, partly read.
type command struct {
	Setup
	dir      fs.FS
	bench    Workbench
	rest     []string
	compiler string
}

func (c *command) next() (word string) {
	if len(c.rest) > 0 {
		word, c.rest = c.rest[0], c.rest[1:]
	}
	return word
}

func (c *command) argument() error {
	word := c.next()
	flag, isFlag := strings.CutPrefix(word, "--")
	if !isFlag {
		return c.add(word, Program)
	}
	flag, value, joined := strings.Cut(flag, "=")
	if slices.Contains(reporting, flag) {
		return nil
	}
	var setting Setting
	if i := slices.IndexFunc(c.bench.Settings, func(s Setting) bool { return s.Flag == flag }); i >= 0 {
		setting = c.bench.Settings[i]
	}
	if setting.Switch {
		value = "on"
	} else if !joined {
		value = c.next()
	}
	switch {
	case flag == "standard":
		c.Files = append(c.Files, File{"machine", Program, value + "\n"})
	case flag == "compiler":
		c.compiler = value
	case setting.Flag != "" && (setting.Choices == nil || slices.Contains(setting.Choices, value)):
		c.Settings[flag] = value
	case fileFlags[flag] != "":
		return c.add(value, fileFlags[flag])
	default:
		return fmt.Errorf("no workbench has --%s %s", flag, value)
	}
	return nil
}

func (c *command) read(name string, role Role) (File, error) {
	data, err := fs.ReadFile(c.dir, path.Clean(name))
	if err == nil && (len(data) == 0 || !utf8.Valid(data) || slices.Contains(data, 0)) {
		err = fmt.Errorf("%s holds no text to edit", name)
	}
	return File{path.Base(name), role, strings.ReplaceAll(string(data), "\r\n", "\n")}, err
}

func (c *command) add(name string, role Role) error {
	f, err := c.read(name, role)
	c.Files = append(c.Files, f)
	return err
}

// finish adds the files that the command line takes for granted, and puts the program first.
func (c *command) finish(stdin string) error {
	switch c.Machine {
	case "snobol":
		c.Files = append(c.Files, File{"SYSIN", Input, stdin})
	case "apl":
		if len(c.files(Program)) == 0 && stdin != "" {
			c.Files = append(c.Files, File{"session", Program, stdin})
		}
	case "col":
		name := cmp.Or(c.compiler, "algol")
		f := File{Name: name + ".col", Role: Description}
		if d, err := col.Builtin(name); err == nil {
			f.Text = d.Text()
		} else if f, err = c.read(name, Description); err != nil {
			return err
		}
		c.Files = slices.Insert(c.Files, 0, f)
	}
	programs := c.files(Program)
	if len(programs) == 0 {
		return fmt.Errorf("the command gives the %s workbench no program", c.Machine)
	}
	c.Files = append(programs, slices.DeleteFunc(c.Files, func(f File) bool { return f.Role == Program })...)
	return nil
}
