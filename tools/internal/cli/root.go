// Package cli is the saigen command line: flags and file handling, one file a chapter.
// It keeps no global state, so any number of commands can run in one process at once.
package cli

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"
)

func rootCommand(env *Env) *cobra.Command {
	root := &cobra.Command{
		Use:     "saigen",
		Short:   "Run five Japanese papers on language processors, and check what they print",
		Example: "  saigen verify\n  saigen examples --copy .\n  saigen turing run turing/add.m --tape 11_1",
		Version: version(),
	}
	encodingFlag{&env.text}.register(root)
	root.AddCommand(
		verifyCommand(env),
		examplesCommand(env),
		colCommand(env),
		algolCommand(env),
		aplCommand(env),
		snobolCommand(env),
		turingCommand(env),
		pdp8Command(env),
		experimentCommand(env),
	)
	return root
}

// Main runs the command line args, without the program's name, and returns the exit status.
func Main(ctx context.Context, env Env, args []string) int {
	if env.Stdin == nil {
		env.Stdin = strings.NewReader("")
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	env.watchOutput(stop)
	env.decodeInput()
	return execute(ctx, &env, rootCommand(&env), args)
}

// Run is Main in the shape that scripts and transcripts call, a ledger.Program.
func Run(ctx context.Context, dir string, stdin io.Reader, stdout, stderr io.Writer, args []string) int {
	return Main(ctx, Env{Dir: dir, Stdin: stdin, Stdout: stdout, Stderr: stderr}, args)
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
