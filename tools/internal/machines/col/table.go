//go:build !js

package col

import (
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"saigen/impl/col"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// tables says under which heading of which built-in description each of the paper's tables stands.
var tables = map[string]struct{ description, heading string }{
	"1": {"example1", "SYNTAX TABLE"},
	"2": {"example1", "M-ROUTINES"},
	"4": {"algol", "SYNTAX TABLE"},
	"5": {"algol", "M-ROUTINES"},
}

func tableCommand(env *command.Env) *cobra.Command {
	var spacing string
	cmd := &cobra.Command{
		Use:       "table 1|2|4|5",
		Short:     "Print one of the paper's tables as it is run, laid out for comparing with the page",
		Example:   "  saigen col table 4 --spacing golden/col/printed/table4 | diff golden/col/printed/table4 -",
		ValidArgs: []string{"1", "2", "4", "5"},
		Args:      cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			table, ok := tables[args[0]]
			if !ok {
				return spec.UsageErrorf("there is no Table %s that is run; there are 1, 2, 4 and 5", args[0])
			}
			d, err := col.Builtin(table.description)
			if err != nil {
				return err
			}
			lines := tableLines(d.Text(), table.heading)
			if spacing != "" {
				page, err := env.ReadText(spacing)
				if err != nil {
					return err
				}
				respace(lines, page, table.heading == "SYNTAX TABLE")
			}
			_, err = io.WriteString(env.Stdout, strings.Join(lines, "\n")+"\n")
			return err
		},
	}
	cmd.Flags().StringVar(&spacing, "spacing", "", "where a line differs from one of `FILE` only in blanks and the shape of quotes, print that one")
	return cmd
}

var errorName = regexp.MustCompile(`ER\. [A-Z][a-z]\w*`)

// tableLines returns the lines under a heading, up to the next heading or line of comment.
// They lose their comments and our names for error routines, and have tabs between their columns.
func tableLines(description, heading string) (lines []string) {
	_, text, _ := strings.Cut(description, heading+"\n")
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "#") || line == "M-ROUTINES\n" {
			break
		}
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimRight(errorName.ReplaceAllString(line, "ER."), " \n")
		if columns := strings.Split(line, "|"); len(columns) > 1 {
			for i := range columns {
				columns[i] = strings.TrimSpace(columns[i])
			}
			line = strings.Join(columns, "\t")
		}
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// respace gives each line the spacing of its equal on the page, if it has one.
// Where there are columns, a tab is not spacing: it tells the true action from the false.
func respace(lines []string, page string, columns bool) {
	layout := []string{" ", "", "“", `"`, "”", `"`}
	if !columns {
		layout = append(layout, "\t", "")
	}
	plain, spaced := strings.NewReplacer(layout...), map[string]string{}
	for line := range strings.SplitSeq(page, "\n") {
		spaced[plain.Replace(line)] = line
	}
	for i, line := range lines {
		if same, ok := spaced[plain.Replace(line)]; ok {
			lines[i] = same
		}
	}
}
