//go:build !js

package pdp8

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "pdp8",
		Short:   "The PDP-8/E and its assembler",
		Example: "  saigen pdp8 run hello.pal --timing",
	}
	cmd.AddCommand(runCommand(env), palCommand(env))
	return cmd
}

func palCommand(env *command.Env) *cobra.Command {
	var output string
	var list bool
	var sections uint16
	cmd := &cobra.Command{
		Use:     "pal FILE.pal...",
		Short:   "Assemble PAL sources into a BIN tape, or list a source or a tape",
		Example: "  saigen pdp8 pal hello.pal\n  saigen pdp8 pal hello.bin --list",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, files []string) error {
			program, err := readProgram(env, files, sections)
			if err != nil {
				return err
			}
			if output == "" && !list {
				output = strings.TrimSuffix(files[0], filepath.Ext(files[0])) + ".bin"
			}
			if output != "" {
				if err := punch(env, program, output, files); err != nil {
					return err
				}
			}
			if list {
				return program.List(env.Stdout)
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the tape to `FILE`, not beside the first source")
	cmd.Flags().BoolVar(&list, "list", false, "print a listing, and write no tape unless -o names one")
	declareSections(cmd, &sections)
	return cmd
}

func declareSections(cmd *cobra.Command, sections *uint16) {
	cmd.Flags().Uint16Var(sections, "sections", 0, "load only the first `N` sections of a tape")
}

// punch writes a tape, unless that would replace one of the files it was made from.
func punch(env *command.Env, program *pdp8.Program, output string, inputs []string) error {
	if err := env.Spare("the tape", "-o", output, inputs...); err != nil {
		return err
	}
	return env.WriteFile(output, program.BIN())
}

var (
	palComments    = textfile.Matching(`(".|(?i:\bTEXT)[ \t]+/[^/\n]*/)|/.*`)
	snobolComments = textfile.Matching(`(?m)^[*＊].*`)
)

// readProgram reads one tape, or assembles any number of sources.
func readProgram(env *command.Env, files []string, sections uint16) (*pdp8.Program, error) {
	var sources []pdp8.Source
	for _, name := range files {
		data, err := env.ReadBytes(name)
		if err != nil {
			return nil, err
		}
		if isTape(name, data) {
			if len(files) > 1 {
				return nil, spec.UsageErrorf("%s is a tape; give one tape, or only sources", name)
			}
			return pdp8.ReadTape(name, data, pdp8.TapeOptions{Sections: int(sections), Notes: env.Stderr})
		}
		text, err := env.Text.DecodeSource(name, data, palComments)
		if err != nil {
			return nil, err
		}
		sources = append(sources, pdp8.Source{Name: name, Text: text})
	}
	return pdp8.AssembleNoting(env.Stderr, sources...)
}

// isTape goes by the name, or by the leader, which no UTF-8 text can hold. A title may come before it.
func isTape(name string, data []byte) bool {
	ext := strings.ToLower(filepath.Ext(name))
	if slices.Contains([]string{".bin", ".bn", ".rim", ".rm"}, ext) || bytes.HasPrefix(bytes.TrimLeft(data, "\x00"), []byte{0o200}) {
		return true
	}
	return ext != ".pal" && (pdp8.TapeTitle(data) != "" || bytes.Contains(data, bytes.Repeat([]byte{0o200}, 8)))
}
