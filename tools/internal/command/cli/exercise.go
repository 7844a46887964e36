package cli

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"saigen/papers"
	"saigen/tools/internal/command"
	"saigen/tools/internal/command/exercise"
	"saigen/tools/internal/shared/spec"
)

func exerciseCommand(env *command.Env) *cobra.Command {
	var file string
	var asJSON, answer, starter bool
	cmd := &cobra.Command{
		Use:   "exercise [ID [--starter | --check FILE | --answer]]",
		Short: "List the book's exercises, set one, check your answer, or show ours",
		Example: "  saigen exercise\n  saigen exercise turing-10\n  saigen exercise turing-10 --starter > mine.m\n" +
			"  saigen exercise turing-10 --check mine.m\n  saigen exercise turing-10 --answer",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeExercises,
		RunE: func(cmd *cobra.Command, args []string) error {
			checking := cmd.Flags().Changed("check")
			all, err := exercise.All(papers.Files)
			switch {
			case err != nil:
				return err
			case len(args) == 0 && (checking || answer || starter):
				return spec.UsageErrorf("name an exercise; saigen exercise lists them")
			case len(args) == 0:
				return listExercises(env, all, asJSON)
			case asJSON:
				return spec.UsageErrorf("--json is for the list, and takes no exercise")
			}
			i := slices.IndexFunc(all, func(e exercise.Exercise) bool { return strings.EqualFold(e.ID, args[0]) })
			if i < 0 {
				return spec.UsageErrorf("no exercise is called %q; saigen exercise lists them", args[0])
			}
			e := all[i]
			var task *exercise.Task
			if e.Checked {
				if task, err = e.Task(papers.Files); err != nil {
					return err
				}
			}
			switch {
			case answer:
				return showAnswer(env, e, task)
			case task == nil && (checking || starter):
				return spec.UsageErrorf("%s has no check and no file to start from; --answer shows our answer", e.ID)
			case checking:
				return checkAnswer(cmd.Context(), env, task, file)
			case starter:
				fmt.Fprint(env.Stdout, task.Starter)
			default:
				showQuestion(env, e, task)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	cmd.Flags().BoolVar(&starter, "starter", false, "print only the file to start from")
	cmd.Flags().StringVar(&file, "check", "", "run your answer in `FILE`, and show an input on which it fails")
	cmd.Flags().BoolVar(&answer, "answer", false, "show our answer; if it is a file, the explanation goes to standard error")
	cmd.MarkFlagsMutuallyExclusive("starter", "check", "answer")
	return cmd
}

func completeExercises(_ *cobra.Command, args []string, _ string) (ids []string, _ cobra.ShellCompDirective) {
	all, _ := exercise.All(papers.Files) // the command itself reports a fault
	for _, e := range all {
		if len(args) == 0 {
			ids = append(ids, e.ID)
		}
	}
	return ids, cobra.ShellCompDirectiveNoFileComp
}

func listExercises(env *command.Env, all []exercise.Exercise, asJSON bool) error {
	if asJSON {
		return env.PrintJSON(all)
	}
	table := tabwriter.NewWriter(env.Stdout, 0, 0, 2, ' ', 0)
	for _, e := range all {
		fmt.Fprintf(table, "%s\t%s\t%s\n", e.ID, map[bool]string{true: "checked"}[e.Checked], e.Section)
	}
	return table.Flush()
}

var markdownLink = regexp.MustCompile(`\[([^\]]+)\]\([^ )]*(\.md|#|\.\./)[^ )]*\)`)

// plain leaves out the addresses of links to pages, which lead nowhere in a terminal.
func plain(markdown string) string {
	return markdownLink.ReplaceAllString(strings.TrimSpace(markdown), "$1") + "\n"
}

func showQuestion(env *command.Env, e exercise.Exercise, task *exercise.Task) {
	fmt.Fprintf(env.Stdout, "Exercise %d, in %s\n\n%s", e.Number, e.Section, plain(e.Question))
	if task != nil {
		fmt.Fprintf(env.Stdout, "\n%s\n    saigen exercise %s --starter > %s\n    saigen exercise %[2]s --check %[3]s\n\n-- %[3]s --\n%s",
			plain(task.Asks), e.ID, task.File, task.Starter)
	}
}

// showAnswer keeps standard output for the answer's file, if it has one, so that it can be saved and run.
func showAnswer(env *command.Env, e exercise.Exercise, task *exercise.Task) error {
	text, err := e.Answer(papers.Files)
	switch {
	case err != nil:
	case task == nil:
		fmt.Fprint(env.Stdout, plain(text))
	default:
		fmt.Fprintf(env.Stderr, "%s\n-- %s --\n", plain(text), task.File)
		fmt.Fprint(env.Stdout, task.Ours)
	}
	return err
}

func checkAnswer(ctx context.Context, env *command.Env, task *exercise.Task, file string) error {
	text, err := env.ReadText(file)
	if err != nil {
		return err
	}
	verdict, err := task.Judge(ctx, file, text)
	if err != nil {
		return err
	}
	fmt.Fprint(env.Stdout, verdict)
	if verdict.Passed {
		return nil
	}
	if verdict.Steps > 0 {
		fmt.Fprintln(env.Stdout, "To step through this run, add --trace to its command.")
	}
	return command.ErrReported
}
