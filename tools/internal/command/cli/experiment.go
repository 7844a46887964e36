package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"saigen/impl/experiments"
	"saigen/papers"
	"saigen/tools/internal/catalogue"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

func experimentCommand(env *command.Env) *cobra.Command {
	var asJSON bool
	var folder string
	all := catalogue.All()
	cmd := &cobra.Command{
		Use:     "experiment [NAME]",
		Short:   "List the experiments on the papers' open questions, or run one",
		Example: "  saigen experiment\n  saigen experiment optimise --plots figures",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, names []string) error {
			if cmd.Flags().Changed("plots") && (len(names) == 0 || folder == "") {
				return spec.UsageErrorf("--plots needs a folder, and the name of an experiment")
			}
			if len(names) == 0 {
				return listExperiments(env, all, asJSON)
			}
			i := slices.IndexFunc(all, func(e experiments.Experiment) bool { return e.Name == names[0] })
			if i < 0 {
				return spec.UsageErrorf("there is no experiment %q; saigen experiment lists them", names[0])
			}
			return runExperiment(cmd.Context(), env, all[i], asJSON, folder)
		},
	}
	for _, e := range all {
		cmd.ValidArgs = append(cmd.ValidArgs, e.Name)
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list, or the tables unrounded, as JSON")
	cmd.Flags().StringVar(&folder, "plots", "", "also write the plots, as SVG files in `FOLDER`")
	_ = cmd.MarkFlagDirname("plots")
	return cmd
}

func listExperiments(env *command.Env, all []experiments.Experiment, asJSON bool) error {
	if asJSON {
		return env.PrintJSON(all)
	}
	columns := tabwriter.NewWriter(env.Stdout, 0, 0, 2, ' ', 0)
	for _, e := range all {
		fmt.Fprintf(columns, "%s\t%s\t%s\n", e.Name, e.Source, e.Question)
	}
	return columns.Flush()
}

func runExperiment(ctx context.Context, env *command.Env, e experiments.Experiment, asJSON bool, folder string) error {
	report, err := e.Run(ctx, papers.Files)
	if err != nil {
		return fmt.Errorf("experiment %s: %w", e.Name, err)
	}
	text, err := report.Text()
	if err != nil {
		return fmt.Errorf("experiment %s: %w", e.Name, err)
	}
	if asJSON {
		err = env.PrintJSON(report)
	} else {
		_, err = io.WriteString(env.Stdout, text)
	}
	if err != nil || folder == "" {
		return err
	}
	return writePlots(env, report, folder)
}

func writePlots(env *command.Env, report *experiments.Report, folder string) error {
	if err := os.MkdirAll(env.Path(folder), 0o777); err != nil {
		return command.FileError(folder, "write", err)
	}
	for _, table := range report.Tables {
		if table.Plot == nil {
			continue
		}
		svg, err := table.SVG()
		if err != nil {
			return err
		}
		if err := env.WriteFile(filepath.Join(folder, table.Plot.File), svg); err != nil {
			return err
		}
	}
	return nil
}
