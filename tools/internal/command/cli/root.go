// Package cli is the saigen command line: the commands of the book as a whole, and those that the machines bring.
// It keeps no global state, so any number of commands can run in one process at once.
package cli

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"saigen/tools/internal/command"
	_ "saigen/tools/internal/machines"
	"saigen/tools/internal/shared/textfile"
)

func rootCommand(env *command.Env) *cobra.Command {
	root := &cobra.Command{
		Use:     "saigen",
		Short:   "Run five Japanese papers on language processors, and check what they print",
		Example: "  saigen verify\n  saigen examples --copy .\n  saigen turing run turing/add.m --tape 11_1",
		Version: version(),
	}
	encodingFlag{&env.Text}.register(root)
	root.AddCommand(append(command.Machines(env), verifyCommand(env), examplesCommand(env), experimentCommand(env), exerciseCommand(env))...)
	return root
}

// Main runs the command line args, without the program's name, and returns the exit status.
func Main(ctx context.Context, env command.Env, args []string) int {
	if env.Stdin == nil {
		env.Stdin = strings.NewReader("")
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	env.Open(stop)
	return execute(ctx, &env, rootCommand(&env), args)
}

// Process is Main for the command line of this process.
func Process() int { return command.Process(Main) }

// Run is Main in the shape that scripts and transcripts call, a ledger.Program.
func Run(ctx context.Context, dir string, stdin io.Reader, stdout, stderr io.Writer, args []string) int {
	return Main(ctx, command.Env{Dir: dir, Stdin: stdin, Stdout: stdout, Stderr: stderr}, args)
}

// addBuiltInExamples gives examples to the commands that cobra supplies.
func addBuiltInExamples(root *cobra.Command) {
	for path, example := range map[string]string{
		"help":                  "saigen help turing run",
		"completion":            "source <(saigen completion bash)",
		"completion bash":       "source <(saigen completion bash)",
		"completion zsh":        "source <(saigen completion zsh)",
		"completion fish":       "saigen completion fish | source",
		"completion powershell": "saigen completion powershell | Out-String | Invoke-Expression",
	} {
		if cmd, rest, err := root.Find(strings.Fields(path)); err == nil && len(rest) == 0 {
			cmd.Example = "  " + example
		}
	}
}

// encodingFlag is the value of --encoding.
type encodingFlag struct{ *textfile.Decoder }

func (e encodingFlag) register(cmd *cobra.Command) {
	cmd.PersistentFlags().Var(e, "encoding", "the `NAME` of the encoding of files and standard input, where it cannot be told")
	common := []string{"utf-8", "shift_jis", "euc-jp", "iso-2022-jp", "utf-16le", "utf-16be", "windows-1252"}
	_ = cmd.RegisterFlagCompletionFunc("encoding", cobra.FixedCompletions(common, cobra.ShellCompDirectiveNoFileComp))
}

func (e encodingFlag) String() string { return "" }
func (e encodingFlag) Type() string   { return "encoding" }

func (e encodingFlag) Set(name string) (err error) {
	e.Encoding, err = textfile.Lookup(name)
	return err
}
