package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/experiments/optimise"
	"saigen/impl/turing"
)

func turingCommand(env *Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "turing",
		Short:   "The Turing machine compiler, linker, realizer and converter",
		Example: "  saigen turing run add.m --tape 11_1",
	}
	cmd.AddCommand(tcCommand(env), tlCommand(env), tuCommand(env), convCommand(env), turingRunCommand(env))
	return cmd
}

// withExtension gives name the extension ext, in place of old if it has that.
func withExtension(name, old, ext string) string {
	if strings.EqualFold(filepath.Ext(name), old) {
		name = name[:len(name)-len(old)]
	}
	return name + ext
}

// orExtension adds ext to a name that lacks it.
func orExtension(name, ext string) string {
	if strings.EqualFold(filepath.Ext(name), ext) {
		return name
	}
	return name + ext
}

const asPrintedUsage = "follow these `RULES` as printed, faults and all: while-null, loop-start, fill, flags, pending, all"

func compileM(env *Env, c turing.Compiler, asPrinted string, files []string) ([]*turing.Object, error) {
	var err error
	if c.AsPrinted, err = turing.ParseLiteral(asPrinted); err != nil {
		return nil, usageErrorf("--as-printed: %v", err)
	}
	objects := make([]*turing.Object, len(files))
	for i, name := range files {
		if filepath.Ext(name) == "" {
			name = env.findFile(name, ".m")
		}
		source, err := env.readText(name)
		if err != nil {
			return nil, err
		}
		if objects[i], err = c.Compile(name, source); err != nil {
			return nil, err
		}
	}
	return objects, nil
}

func tcCommand(env *Env) *cobra.Command {
	c := turing.Compiler{Listing: env.Stdout}
	var asPrinted string
	stages := strings.ReplaceAll(strings.Trim(fmt.Sprint(turing.Stages()), "[]"), " ", ", ")
	cmd := &cobra.Command{
		Use:     "tc FILE.m...",
		Short:   "Compile each M source into FILE.obj",
		Example: "  saigen turing tc a.m --show compressed",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, files []string) error {
			if c.Show != "" && !slices.Contains(turing.Stages(), c.Show) {
				return usageErrorf("unknown stage %q; the stages are %s", c.Show, stages)
			}
			objects, err := compileM(env, c, asPrinted, files)
			if err != nil {
				return err
			}
			for i, o := range objects {
				if err := env.writeFile(withExtension(files[i], ".m", ".obj"), o.Encode()); err != nil {
					return err
				}
			}
			return nil
		},
	}
	cmd.Flags().StringVar((*string)(&c.Show), "show", "", "list a `STAGE`: "+stages)
	cmd.Flags().StringVar(&c.Module, "module", "", "list only the module `NAME`")
	cmd.Flags().StringVar(&asPrinted, "as-printed", "", asPrintedUsage)
	return cmd
}

// linkArguments reads the syntax of §11.1, however the shell has cut it up.
func linkArguments(args []string) (inputs []string, output string, err error) {
	left, output, _ := strings.Cut(strings.Join(args, " "), ",")
	output = strings.TrimSpace(output)
	for name := range strings.SplitSeq(left, "+") {
		inputs = append(inputs, strings.TrimSpace(name))
	}
	if output == "" || strings.Contains(output, ",") || slices.Contains(inputs, "") {
		return nil, "", usageErrorf("expected object files joined by +, a comma, and the table's name: a + x + y, a")
	}
	return inputs, output, nil
}

func readObjects(env *Env, names []string) ([]*turing.Object, error) {
	objects := make([]*turing.Object, len(names))
	for i, name := range names {
		name = env.findFile(name, ".obj")
		data, err := env.readBytes(name)
		if err != nil {
			return nil, err
		}
		if objects[i], err = turing.ReadObject(name, data); err != nil {
			return nil, err
		}
	}
	return objects, nil
}

func tlCommand(env *Env) *cobra.Command {
	var text, optimised, asPrinted bool
	cmd := &cobra.Command{
		Use:     "tl [-t] [-O] OBJ + OBJ..., TABLE",
		Short:   "Link object files into TABLE.bin",
		Example: "  saigen turing tl -t a + x + y, a",
		RunE: func(_ *cobra.Command, args []string) error {
			if optimised && asPrinted {
				return usageErrorf("-O cannot be used with --as-printed, which makes no table")
			}
			inputs, output, err := linkArguments(args)
			if err != nil {
				return err
			}
			objects, err := readObjects(env, inputs)
			if err != nil {
				return err
			}
			if asPrinted {
				return turing.LinkAsPrinted(env.Stdout, objects...)
			}
			table, err := turing.Link(objects...)
			if err == nil && optimised {
				table, err = optimise.Table(table)
			}
			if err != nil {
				return err
			}
			if err := writeTable(env, orExtension(output, ".bin"), turing.BIN, table); err != nil || !text {
				return err
			}
			return writeTable(env, withExtension(output, ".bin", ".tbl"), turing.TBL, table)
		},
	}
	cmd.Flags().BoolVarP(&text, "tbl", "t", false, "write TABLE.tbl too")
	cmd.Flags().BoolVarP(&optimised, "optimise", "O", false, "remove unreachable states, merge equal ones and bypass nulls")
	cmd.Flags().BoolVar(&asPrinted, "as-printed", false, "list the rows that §11.2.4 as printed would write, and write no file")
	return cmd
}
