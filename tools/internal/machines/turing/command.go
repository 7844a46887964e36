//go:build !js

package turing

import (
	"errors"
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

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "turing",
		Short:   "The Turing machine compiler, linker, realizer and converter",
		Example: "  saigen turing run add.m --tape 11_1",
	}
	cmd.AddCommand(tcCommand(env), tlCommand(env), tuCommand(env), convCommand(env), runCommand(env))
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

func (s *settings) compileFiles(env *command.Env, names []string) ([]*turing.Object, error) {
	names = slices.Clone(names)
	for i, name := range names {
		if filepath.Ext(name) == "" {
			names[i] = env.FindFile(name, ".m")
		}
	}
	files, err := env.ReadSources(textfile.Matching(`(?s)/\*.*?\*/`), names...)
	if err != nil {
		return nil, err
	}
	objects, err := s.compile(env.Stdout, s.narrator(env.Stderr), files)
	if bad, ok := errors.AsType[*hardware.SourceError](err); ok && namesTable(bad.File) {
		bad.Err = fmt.Errorf("%w; a table, or a machine from the web, is run by saigen turing tu", bad.Err)
	}
	return objects, err
}

// namesTable leaves out .txt, which is as likely to hold a source.
func namesTable(name string) bool {
	return slices.Contains([]string{".tm", ".yaml", ".yml", ".tbl", ".tb0"}, strings.ToLower(filepath.Ext(name)))
}

func tcCommand(env *command.Env) *cobra.Command {
	var s settings
	cmd := &cobra.Command{
		Use:         "tc FILE.m...",
		Annotations: command.Stepped(spec.CompileOnly, narrate),
		Short:       "Compile each M source into FILE.obj",
		Example:     "  saigen turing tc a.m --show compressed",
		Args:        cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, files []string) error {
			if s.show != "" && !slices.Contains(stages(), s.show) {
				return spec.UsageErrorf("unknown stage %q; the stages are %s", s.show, strings.Join(stages(), ", "))
			}
			objects, err := s.compileFiles(env, files)
			if err != nil {
				return err
			}
			for i, o := range objects {
				if err := env.WriteFile(withExtension(files[i], ".m", ".obj"), o.Encode()); err != nil {
					return err
				}
			}
			return nil
		},
	}
	s.declareListing(cmd.Flags())
	s.declareCompiler(cmd.Flags())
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
		return nil, "", spec.UsageErrorf("expected object files joined by +, a comma, and the table's name: a + x + y, a")
	}
	return inputs, output, nil
}

func readObjects(env *command.Env, names []string) ([]*turing.Object, error) {
	objects := make([]*turing.Object, len(names))
	for i, name := range names {
		name = env.FindFile(name, ".obj")
		data, err := env.ReadBytes(name)
		if err != nil {
			return nil, err
		}
		if objects[i], err = turing.ReadObject(name, data); err != nil {
			return nil, err
		}
	}
	return objects, nil
}

func tlCommand(env *command.Env) *cobra.Command {
	var text, optimised, asPrinted bool
	cmd := &cobra.Command{
		Use:     "tl [-t] [-O] OBJ + OBJ..., TABLE",
		Short:   "Link object files into TABLE.bin",
		Example: "  saigen turing tl -t a + x + y, a",
		RunE: func(_ *cobra.Command, args []string) error {
			if optimised && asPrinted {
				return spec.UsageErrorf("-O cannot be used with --as-printed, which makes no table")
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
