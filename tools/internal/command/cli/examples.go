package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/papers"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// An example is a file in one of the book's examples folders.
type example struct {
	name   string // its path under papers/, without the word examples: turing/add.m
	source string
}

func allExamples() []example {
	var all []example
	// Walking files that are compiled in cannot fail.
	_ = fs.WalkDir(papers.Files, ".", func(source string, entry fs.DirEntry, _ error) error {
		built := slices.Contains([]string{".obj", ".bin"}, path.Ext(source)) // left by a reader who tried a command
		if chapter, file, ok := strings.Cut(source, "/examples/"); ok && !entry.IsDir() && !built {
			all = append(all, example{chapter + "/" + file, source})
		}
		return nil
	})
	return all
}

// chooseExamples returns those that the names select, or else all.
func chooseExamples(names []string) ([]example, error) {
	all := allExamples()
	selects := func(name string, e example) bool {
		return strings.Contains("/"+e.name+"/", "/"+strings.Trim(filepath.ToSlash(name), "/")+"/")
	}
	for _, name := range names {
		if !slices.ContainsFunc(all, func(e example) bool { return selects(name, e) }) {
			return nil, spec.UsageErrorf("no chapter or example is called %q; saigen examples lists them", name)
		}
	}
	return slices.DeleteFunc(all, func(e example) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return selects(name, e) })
	}), nil
}

func examplesCommand(env *command.Env) *cobra.Command {
	var folder string
	var force bool
	cmd := &cobra.Command{
		Use:   "examples [CHAPTER|EXAMPLE]... [--copy FOLDER]",
		Short: "List the book's example files, or copy them out",
		Example: "  saigen examples\n  saigen examples turing --copy .    # makes ./turing/\n" +
			"  saigen turing run turing/add.m --tape 11_1",
		ValidArgsFunction: completeExamples,
		RunE: func(cmd *cobra.Command, names []string) error {
			examples, err := chooseExamples(names)
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("copy") {
				return copyExamples(env, examples, folder, force)
			}
			for _, e := range examples {
				fmt.Fprintln(env.Stdout, e.name)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&folder, "copy", "", "copy them into `FOLDER`, each under its chapter's name")
	cmd.Flags().BoolVar(&force, "force", false, "with --copy, replace files that differ from the book's")
	_ = cmd.MarkFlagDirname("copy")
	return cmd
}

func completeExamples(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, e := range allExamples() {
		names = append(names, path.Dir(e.name), e.name)
	}
	slices.Sort(names)
	return slices.Compact(names), cobra.ShellCompDirectiveNoFileComp
}

// copyExamples goes on past a file that it may not replace, and reports them all.
func copyExamples(env *command.Env, examples []example, folder string, force bool) error {
	var kept []error
	for _, e := range examples {
		data, err := papers.Files.ReadFile(e.source)
		if err != nil {
			return err
		}
		name := filepath.Join(folder, filepath.FromSlash(e.name))
		if old, err := env.ReadBytes(name); !force && !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, data) {
			if err != nil {
				return err
			}
			kept = append(kept, fmt.Errorf("%s: differs from the book's, and is left as it is; --force replaces it", name))
			continue
		}
		if err := writeExample(env, name, data); err != nil {
			return err
		}
		fmt.Fprintln(env.Stdout, name)
	}
	return errors.Join(kept...)
}

func writeExample(env *command.Env, name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(env.Path(name)), 0o777); err != nil {
		return command.FileError(name, "write", err)
	}
	if err := env.WriteFile(name, data); err != nil || !bytes.HasPrefix(data, []byte("#!")) {
		return err
	}
	if err := os.Chmod(env.Path(name), 0o755); err != nil {
		return command.FileError(name, "make executable", err)
	}
	return nil
}
