//go:build !js

package turing

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/experiments/optimise"
	"saigen/impl/hardware"
	"saigen/impl/turing"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

// tableFormat tells a table file's format by its extension.
func tableFormat(name string) (turing.Format, bool) {
	format := turing.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")))
	return format, format == turing.BIN || format == turing.TBL || format == turing.TB0
}

func readTable(env *command.Env, name string, format turing.Format) (*turing.Table, error) {
	if format == turing.BIN {
		data, err := env.ReadBytes(name)
		if err != nil {
			return nil, err
		}
		return turing.ReadTable(name, format, data)
	}
	text, err := env.ReadText(name)
	if err != nil {
		return nil, err
	}
	return turing.ReadTable(name, format, []byte(text))
}

func writeTable(env *command.Env, name string, format turing.Format, table *turing.Table) error {
	data, err := table.Encode(format)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return env.WriteFile(name, data)
}

// One comment of morphett.info's holds the tape, and so is not passed over.
var importComments = map[turing.Format]textfile.Comments{
	turing.Quintuples: textfile.Matching(`(;.*\$INITIAL_TAPE.*)|;.*`),
	turing.YAML:       textfile.Matching(`(?m)('[^'\n]*'|"[^"\n]*")|(?:^|[ \t])#.*`),
}

func readImport(env *command.Env, name string, format turing.Format, tape string) (*turing.Import, error) {
	text, err := env.ReadSource(name, importComments[format])
	if err != nil {
		return nil, err
	}
	return turing.ReadImport(name, format, text, tape, env.Stderr)
}

// A conversion is what conv was asked to do.
type conversion struct {
	from, to   turing.Format
	file, tape string
	optimised  bool
}

// parse reads the -xy FILE of §13, in either order. A machine from elsewhere needs no -xy.
func (c *conversion) parse(cmd *cobra.Command, args []string) error {
	formats := map[byte]turing.Format{'b': turing.BIN, 't': turing.TBL, '0': turing.TB0, 'q': turing.Quintuples, 'y': turing.YAML}
	i := slices.IndexFunc(args, func(a string) bool { return len(a) == 3 && a[0] == '-' })
	if i >= 0 {
		option := bytes.ToLower([]byte(args[i]))
		c.from, c.to = formats[option[1]], formats[option[len(option)-1]]
		args = slices.Delete(args, i, i+1)
	}
	flags := cmd.Flags()
	flags.AddFlagSet(cmd.InheritedFlags())
	if err := flags.Parse(args); err != nil {
		return spec.UsageError{Err: err}
	}
	if flags.NArg() == 1 {
		c.file = flags.Arg(0)
	}
	if i < 0 {
		c.from, c.to = importFormat(c.file), turing.TBL
	}
	if c.from == "" || c.to == "" || c.from == c.to || isImport(c.to) || c.file == "" {
		return spec.UsageErrorf("expected -xy FILE, where x and y are two of b (BIN), t (TBL) and 0 (TB0); x may also be q (quintuples) or y (YAML)")
	}
	if format, ok := tableFormat(c.file); ok && format != c.from {
		return spec.UsageErrorf("the option converts from a .%s file, which %s is not", c.from, c.file)
	}
	if c.tape != "" && !isImport(c.from) {
		return spec.UsageErrorf("--tape is for a machine from the web; a table lists its symbols")
	}
	return nil
}

func isImport(format turing.Format) bool { return format == turing.Quintuples || format == turing.YAML }

// read gives the table, and notes what a file will not keep of a machine from elsewhere.
func (c *conversion) read(env *command.Env) (*turing.Table, error) {
	if !isImport(c.from) {
		return readTable(env, c.file, c.from)
	}
	im, err := readImport(env, c.file, c.from, c.tape)
	if err != nil {
		return nil, err
	}
	notes, pos := hardware.NewNotes(env.Stderr), hardware.Position{File: c.file}
	if ends := im.Ends(); len(ends) > 1 {
		notes.Notef(pos, "a table has one halting state, so it cannot tell halting %s", strings.Join(ends, " from halting "))
	}
	if im.Tape != "" {
		notes.Notef(pos, "a table holds no tape; give it --tape '%s'", strings.ReplaceAll(im.Tape, "'", `'\''`))
	}
	if im.Head > 0 {
		notes.Notef(pos, "a table starts on the tape's first cell, not at the *")
	}
	return im.Table, nil
}

// optimiseAny optimises a table of any type, by way of DS.
func optimiseAny(name string, table *turing.Table) (*turing.Table, error) {
	text, err := table.Encode(turing.TBL)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if table, err = turing.ReadTable(name, turing.TBL, text); err != nil {
		return nil, err
	}
	return optimise.Table(table)
}

func (c *conversion) run(env *command.Env) error {
	old := "." + string(c.from)
	if importFormat(c.file) == c.from {
		old = filepath.Ext(c.file)
	}
	c.file = env.FindFile(c.file, old)
	table, err := c.read(env)
	if err == nil && c.optimised {
		table, err = optimiseAny(c.file, table)
	}
	if err != nil {
		return err
	}
	return writeTable(env, withExtension(c.file, old, "."+string(c.to)), c.to, table)
}

func convCommand(env *command.Env) *cobra.Command {
	var c conversion
	cmd := &cobra.Command{
		Use:   "conv [-xy] FILE",
		Short: "Convert a table from format x to y, each b (BIN), t (TBL) or 0 (TB0), or a machine from the web to TBL",
		Example: "  saigen turing conv -bt a.bin    # writes a.tbl\n" +
			"  saigen turing conv even.yaml    # writes even.tbl; as x, q is quintuples and y is YAML",
		// -bt and -tb differ, which a flag parser cannot express.
		DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			if slices.Contains(args, "--help") || slices.Contains(args, "-h") {
				return cmd.Help()
			}
			if err := c.parse(cmd, args); err != nil {
				return err
			}
			return c.run(env)
		},
	}
	cmd.Flags().BoolVarP(&c.optimised, "optimise", "O", false, "remove unreachable states, merge equal ones and bypass nulls")
	cmd.Flags().StringVar(&c.tape, "tape", "", "give a machine from the web a column for each symbol in these `CELLS` too")
	return cmd
}
