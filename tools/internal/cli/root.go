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
		Example: "  saigen verify",
	}
	root.AddCommand(
		verifyCommand(env),
		colCommand(env),
		algolCommand(env),
		aplCommand(env),
		snobolCommand(env),
		turingCommand(env),
		pdp8Command(env),
	)
	return root
}

// Main runs the command line args, without the program's name, and returns the exit status.
func Main(ctx context.Context, env Env, args []string) int {
	if env.Stdin == nil {
		env.Stdin = strings.NewReader("")
	}
	return execute(ctx, &env, rootCommand(&env), args)
}

// Run is Main in the shape that scripts and transcripts call, a ledger.Program.
func Run(ctx context.Context, dir string, stdin io.Reader, stdout, stderr io.Writer, args []string) int {
	return Main(ctx, Env{Dir: dir, Stdin: stdin, Stdout: stdout, Stderr: stderr}, args)
}
