package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"saigen/tools/internal/command"
	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/spec"
)

// claimJSON is one element of the output of verify --json.
type claimJSON struct {
	Chapter string        `json:"chapter"`
	Claim   string        `json:"claim"`
	Source  string        `json:"source"`
	Status  ledger.Status `json:"status"`
	OK      bool          `json:"ok"`
}

func verifyCommand(env *command.Env) *cobra.Command {
	return verifyBookCommand(env, ledger.Embedded())
}

func verifyBookCommand(env *command.Env, book ledger.Book) *cobra.Command {
	var asJSON bool
	var show string
	cmd := &cobra.Command{
		Use:     "verify [CHAPTER]",
		Short:   "Run the papers' claims and print the ledger",
		Long:    verifyHelp(),
		Example: "  saigen verify\n  saigen verify turing --json\n  saigen verify --show 'module a'",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			claims, err := chooseClaims(book, args)
			if err != nil {
				return err
			}
			claims = slices.DeleteFunc(claims, func(s ledger.Script) bool { return !s.Matches(show) })
			showing := cmd.Flags().Changed("show")
			if showing && len(claims) == 0 {
				return spec.UsageErrorf("no claim has %q in its name, sentence or source; saigen verify lists them", show)
			}
			results, err := ledger.Verify(cmd.Context(), book, Run, claims)
			if err != nil {
				return err
			}
			switch {
			case asJSON:
				err = printClaims(env, results)
			case showing:
				err = book.Show(env.Stdout, results)
			default:
				err = ledger.WriteTable(env.Stdout, results)
			}
			if err == nil && slices.ContainsFunc(results, func(r ledger.Result) bool { return !r.OK }) {
				return command.ErrReported
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the ledger as JSON")
	cmd.Flags().StringVar(&show, "show", "", "print the paper's text beside ours, for the claims with `TEXT` in their name, sentence or source")
	return cmd
}

func verifyHelp() string {
	help := "Run every claim that the papers make, or those of one chapter, and print the ledger.\nIts last lines are the papers' chief worked examples.\n"
	for _, status := range ledger.Statuses() {
		help += fmt.Sprintf("\n  %-13s  %s", status, status.Meaning())
	}
	return help
}

// chooseClaims returns the claims of the chapter that args names, or else all of them.
func chooseClaims(book ledger.Book, args []string) ([]ledger.Script, error) {
	claims, err := book.Claims()
	if err != nil || len(args) == 0 {
		return claims, err
	}
	chapters := ledger.Chapters(claims)
	if !slices.Contains(chapters, args[0]) {
		return nil, spec.UsageErrorf("unknown chapter %q; the chapters with claims are: %s", args[0], strings.Join(chapters, ", "))
	}
	return slices.DeleteFunc(claims, func(s ledger.Script) bool { return s.Chapter != args[0] }), nil
}

// printClaims prints the ledger as JSON, and the failures on standard error.
func printClaims(env *command.Env, results []ledger.Result) error {
	rows := make([]claimJSON, len(results))
	for i, r := range results {
		rows[i] = claimJSON{r.Chapter, r.Claim.Text, r.Claim.Source, r.Claim.Status, r.OK}
	}
	if err := env.PrintJSON(rows); err != nil {
		return err
	}
	return ledger.WriteFailures(env.Stderr, results)
}
