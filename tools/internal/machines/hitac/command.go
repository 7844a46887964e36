//go:build !js

package hitac

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/hardware/hitac"
	"saigen/tools/internal/command"
)

func init() { command.Register(newCommand) }

func newCommand(env *command.Env) *cobra.Command {
	cmd := &cobra.Command{Use: "hitac", Short: "The HITAC-10 and its assembler", Example: "  saigen hitac run times.mass --stats"}
	cmd.AddCommand(runCommand(env), asmCommand(env))
	return cmd
}

func asmCommand(env *command.Env) *cobra.Command {
	var output string
	var list bool
	cmd := &cobra.Command{
		Use:     "asm FILE",
		Short:   "Assemble a source in the notation of MASS into a core image, or list a source or an image",
		Example: "  saigen hitac asm times.mass\n  saigen hitac asm times.mass --list",
		Args:    cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, files []string) error {
			if output == "" && !list {
				output = strings.TrimSuffix(files[0], filepath.Ext(files[0])) + ".hex"
			}
			return assemble(env, files[0], output, list)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the image to `FILE`, not beside the source")
	cmd.Flags().BoolVar(&list, "list", false, "print a listing, and write no image unless -o names one")
	return cmd
}

func assemble(env *command.Env, file, output string, list bool) error {
	text, err := readProgram(env, file)
	if err != nil {
		return err
	}
	program, err := translate(file, text)
	if err != nil {
		return err
	}
	if output != "" {
		if err := env.Spare("the image", "-o", output, file); err != nil {
			return err
		}
		if err := env.WriteFile(output, []byte(program.Image())); err != nil {
			return err
		}
		if program.Start != program.UsualStart() {
			fmt.Fprintf(env.Stderr, "%s: note: an image does not say where it starts; run it with --start %04X\n", output, program.Start)
		}
	}
	if list {
		_, err = io.WriteString(env.Stdout, listing(program, isImage(file)))
	}
	return err
}

// listing sets each word beside the line that made it or, for an image, beside its reading as an order.
func listing(program *hitac.Program, image bool) string {
	var b strings.Builder
	line := 0
	for _, w := range program.Words {
		text := ""
		switch {
		case image:
			text = hitac.Disassemble(w.Value, w.Address)
		case w.Source.Column > 0: // a link points at the operand that needs it
			text = "/ a link"
		case w.Source.Line != line:
			text, line = w.Source.Text, w.Source.Line
		}
		b.WriteString(strings.TrimRight(fmt.Sprintf("%04X  %04X  %s", w.Address, w.Value, text), " ") + "\n")
	}
	return b.String()
}

// readProgram leaves it to the assembler to say what is a comment, since it takes only ASCII anywhere else.
func readProgram(env *command.Env, file string) (string, error) {
	return env.ReadSource(file, func(text string) bool {
		_, err := translate(file, text)
		return err == nil
	})
}
