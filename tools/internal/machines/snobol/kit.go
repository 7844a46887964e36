//go:build !js

package snobol

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"saigen/impl/hardware"
	"saigen/impl/snobol"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// kitter holds the flags of saigen snobol kit.
type kitter struct {
	settings
	folder     string
	list, trim bool
}

func kitCommand(env *command.Env) *cobra.Command {
	var k kitter
	cmd := &cobra.Command{
		Use:     "kit PROGRAM -o FOLDER",
		Short:   "Write the tapes that run a program on simh's PDP-8, with its data from standard input",
		Example: "  saigen snobol kit paths.sno --area I=256,II=256 -o kit < flights.txt\n  cd kit && pdp8 boot.ini",
		Args:    cobra.ExactArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return k.run(cmd, env, args[0]) },
	}
	flags := cmd.Flags()
	k.declareMachine(flags)
	flags.StringVarP(&k.folder, "output", "o", "", "the `FOLDER` to write, which is made if need be")
	flags.BoolVar(&k.Large, "large", false, "assemble for 32K words of core, not 12K")
	flags.BoolVar(&k.list, "list", false, "have phase I print its numbered listing")
	flags.BoolVar(&k.Stats, "stats", false, "have the interpreter print the counters of Table 3 at END")
	flags.BoolVar(&k.trim, "trim", false, "drop the spaces that end a line of data, and make no-break spaces plain")
	return cmd
}

func (k *kitter) run(cmd *cobra.Command, env *command.Env, file string) error {
	if k.folder == "" {
		return spec.UsageErrorf("name the kit's folder with -o FOLDER")
	}
	source, err := env.ReadSource(file, comments)
	if err != nil {
		return err
	}
	data, err := k.data(env)
	if err != nil {
		return err
	}
	kit, err := snobol.NewKit(file, source, data, snobol.KitOptions{
		Sizes: k.areas.Sizes, Large: k.Large, CollectAt: int(k.collectAt),
		NoLookAhead: k.noLookAhead, List: k.list, Counters: k.Stats, LinePrinter: k.printer.line,
	})
	if errors.Is(err, snobol.ErrSizes) {
		return spec.UsageErrorf("--area: %v", err)
	} else if err != nil {
		return err
	}
	notes := hardware.NewNotes(env.Stderr)
	if k.printer.line && strings.ContainsFunc(source+data, func(r rune) bool { return r > unicode.MaxASCII }) {
		notes.Notef(hardware.Position{File: file}, "simh's line printer has seven bits, and will spoil any character beyond ASCII; its teletype will not")
	}
	// A bad program still makes a kit, so that the PDP-8 can be seen to refuse it.
	options := k.options(new(hardware.Clock), nil)
	options.Notes = env.Stderr
	_, err = snobol.New(cmd.Context(), file, source, options)
	if bad, ok := errors.AsType[*hardware.SourceError](err); ok {
		notes.Notef(bad.Position, "the PDP-8 will stop here: %v", bad.Err)
	} else if err != nil {
		return err
	}
	return k.write(env, kit.Files())
}

func (k *kitter) data(env *command.Env) (string, error) {
	const most = 64 << 20
	if command.IsTyped(env.Stdin) {
		fmt.Fprintln(env.Stderr, "Type the program's data, if any, and end with Ctrl-D.")
	}
	data, err := io.ReadAll(io.LimitReader(newDataLines(env, env.Stdin, k.trim), most))
	if len(data) >= most-1 {
		return "", fmt.Errorf("standard input: a data tape must be shorter than %d MiB", most>>20)
	}
	return string(data), err
}

func (k *kitter) write(env *command.Env, files map[string][]byte) error {
	if err := os.MkdirAll(env.Path(k.folder), 0o777); err != nil {
		return command.FileError(k.folder, "make the folder", err)
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names { // half a kit would boot, and run one program on another's data
		name = filepath.Join(k.folder, name)
		if old, err := os.Stat(env.Path(name)); err == nil && old.Mode()&0o222 == 0 {
			return fmt.Errorf("%s: cannot write: the file is read-only, so the whole kit is left as it was", name)
		}
	}
	for _, name := range slices.Backward(names) { // boot.ini last
		if err := env.WriteFile(filepath.Join(k.folder, name), files[name]); err != nil {
			return err
		}
	}
	return nil
}
