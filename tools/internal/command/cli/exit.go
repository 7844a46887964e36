package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

const (
	exitOK     = 0
	exitFailed = 1
	exitUsage  = 2
)

// execute runs root, prints its error and chooses the exit status.
// Whatever fails before a command's RunE starts is wrong usage.
func execute(ctx context.Context, env *command.Env, root *cobra.Command, args []string) int {
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetIn(env.Stdin)
	root.SetOut(env.Stdout)
	root.SetErr(env.Stderr)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	addBuiltInExamples(root)
	started := false
	prepare(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	if failure, ok := errors.AsType[command.WriteFailure](context.Cause(ctx)); ok {
		err, started = failure, true
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, command.ErrReported):
		return exitFailed
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(env.Stderr, "interrupted")
		return command.ExitInterrupted
	case !started || errors.As(err, new(spec.UsageError)):
		fmt.Fprintf(env.Stderr, "%s: %v\nRun '%[1]s --help' for usage.\n", cmd.CommandPath(), err)
		return exitUsage
	}
	fmt.Fprintln(env.Stderr, strings.TrimSuffix(err.Error(), "\n"))
	return exitFailed
}

// prepare makes every command under cmd note that it has started, and makes
// groups refuse unknown subcommands, which cobra would answer with help and success.
func prepare(cmd *cobra.Command, started *bool) {
	switch run := cmd.RunE; {
	case cmd.Name() == "help":
		cmd.Args = knownTopic
	case run != nil:
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	case !cmd.Runnable():
		cmd.Args = cobra.ArbitraryArgs
		cmd.RunE = needSubcommand
	}
	for _, sub := range cmd.Commands() {
		prepare(sub, started)
	}
}

func needSubcommand(group *cobra.Command, args []string) error {
	var names []string
	for _, sub := range group.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	choices := strings.Join(names, ", ")
	if len(args) == 0 {
		return spec.UsageErrorf("name a command: %s", choices)
	}
	return spec.UsageErrorf("unknown command %q; the commands are %s", args[0], choices)
}

func knownTopic(help *cobra.Command, args []string) error {
	if _, rest, err := help.Root().Find(args); err != nil || len(rest) > 0 {
		return spec.UsageErrorf("unknown command %q", strings.Join(args, " "))
	}
	return nil
}
