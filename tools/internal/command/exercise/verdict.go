package exercise

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// A Verdict is what the reader is told.
type Verdict struct {
	Passed  bool
	Summary string
	Details []Detail

	Problems []spec.Problem `json:",omitempty"` // the errors, hints and notes that have a line in the reader's file
	Setup    *spec.Setup    `json:",omitempty"` // the run that failed, with the reader's text in it
	Steps    int64          `json:",omitempty"` // the step of a workbench at which that run ends; 0 if it never began
}

// A Detail is a text that helps to explain a failure.
type Detail struct{ Label, Text string }

// String lays the verdict out for a terminal.
func (v Verdict) String() string {
	var out strings.Builder
	out.WriteString(v.Summary + "\n")
	for _, d := range v.Details {
		out.WriteString(d.Label + ":\n")
		for line := range strings.Lines(d.Text) {
			out.WriteString("    " + strings.TrimSuffix(line, "\n") + "\n")
		}
	}
	return out.String()
}

// placed keeps the problems that have a line in the reader's file.
func (c *Check) placed(problems []spec.Problem) []spec.Problem {
	return spec.First(slices.DeleteFunc(slices.Clone(problems), func(p spec.Problem) bool { return p.File != c.File || p.Line == 0 }))
}

// explain gives all of the verdict on a failed run but its summary. It calls the reader's file by name.
func (c *Check) explain(ctx context.Context, one Case, r result, hints []spec.Problem, name string) Verdict {
	ours := regexp.MustCompile(`(?m)(^|[ =])` + regexp.QuoteMeta(c.File) + `\b`)
	rename := func(s string) string { return ours.ReplaceAllString(s, "${1}"+strings.ReplaceAll(name, "$", "$$")) }

	v := Verdict{Setup: &r.setup, Steps: r.steps, Details: []Detail{{"The run", rename(one.Command)}}}
	for _, f := range one.Inputs {
		v.Details = append(v.Details, Detail{f.Name, f.Text})
	}
	if want := strings.Join(one.Want, "\n"); strings.Contains(want, "...") {
		v.Details = append(v.Details, Detail{"It should print (... is anything)", want})
	} else if want != "" {
		v.Details = append(v.Details, Detail{"It should print", want})
	}
	v.Details = append(v.Details, Detail{"It printed", cmp.Or(rename(abridge(r.printed)), "(nothing)")})
	if state := r.ending(ctx); state != "" {
		v.Details = append(v.Details, Detail{"Where it ended", rename(state)})
	}
	for _, hint := range hints {
		v.Details = append(v.Details, Detail{"A hint", rename(describe(hint))})
	}
	v.Problems = c.placed(slices.Concat(r.problems, hints, r.notes()))
	return v
}

// ending sets out the state in which a run ended, with the names of its parts in a column.
func (r result) ending(ctx context.Context) string {
	witness, ok := r.machine.(spec.Witness)
	if !ok || r.steps == 0 {
		return ""
	}
	parts := []spec.Variable{{Name: "at", Value: r.lines()}, {Name: "after", Value: r.end.Clock}}
	parts = append(parts, witness.Ending(ctx)...)
	parts = slices.DeleteFunc(parts, func(p spec.Variable) bool { return p.Value == "" })
	width := 0
	for _, p := range parts {
		width = max(width, len(p.Name)+2)
	}
	var lines []string
	for _, p := range parts {
		lines = append(lines, fmt.Sprintf("%-*s%s", width, p.Name, strings.ReplaceAll(abridge(p.Value), "\n", "\n"+strings.Repeat(" ", width))))
	}
	return strings.Join(lines, "\n")
}

// lines quotes the line of each file at which the machine last stood.
func (r result) lines() string {
	var quoted []string
	for _, mark := range r.end.Marks {
		for _, f := range r.setup.Files {
			lines := strings.Split(f.Text, "\n")
			if f.Name == mark.File && mark.Line > 0 && mark.Line <= len(lines) {
				quoted = append(quoted, fmt.Sprintf("%s:%d: %s", f.Name, mark.Line, strings.Join(strings.Fields(lines[mark.Line-1]), " ")))
			}
		}
	}
	return strings.Join(quoted, "\n")
}

// abridge keeps the two ends of a long output.
func abridge(printed string) string {
	const kept = 12
	lines := strings.Split(strings.TrimRight(printed, "\n"), "\n")
	if n := len(lines); n > 3*kept {
		lines = slices.Concat(lines[:kept], []string{fmt.Sprintf("(%d more lines)", n-2*kept)}, lines[n-kept:])
	}
	for i := range lines {
		lines[i] = strings.ToValidUTF8(spec.Clip(lines[i]), "")
	}
	return strings.Join(lines, "\n")
}
