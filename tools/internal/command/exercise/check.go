// Package exercise finds the book's exercises and their answers, and checks a reader's.
// Checking runs in a browser too; reading the book does not.
package exercise

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"saigen/impl/hardware"
	_ "saigen/tools/internal/machines"
	"saigen/tools/internal/shared/spec"
)

// A Check is all that is needed to judge an answer. It goes to the browser as JSON.
type Check struct {
	File  string // what the cases call the reader's file
	Rules []Rule
	Cases []Case
}

// A Rule is something that the text of an answer must have, or must not.
type Rule struct {
	Pattern string
	Wanted  bool
	Message string
}

// A Case is one run, and what must come of it.
type Case struct {
	Command string
	Inputs  []spec.File // what the reader needs, besides the command, to repeat the run
	Setup   spec.Setup
	Want    []string // the lines printed, in which ... stands for anything
	Fails   bool     // the run must end in an error, whose messages count as printed
	Limits  []Limit
}

// A Limit bounds one of the machine's counts.
type Limit struct {
	Count   string
	AtLeast bool
	N       int64
}

// A Verdict is what the reader is told.
type Verdict struct {
	Passed  bool
	Summary string
	Details []Detail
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

// Judge runs the cases on a reader's text, as far as the first that fails. Messages call the text by name.
// An error is a fault in the check, or the context's.
func (c *Check) Judge(ctx context.Context, name, text string) (Verdict, error) {
	for _, rule := range c.Rules {
		pattern, err := regexp.Compile(rule.Pattern)
		if err != nil {
			return Verdict{}, err
		}
		if pattern.MatchString(text) != rule.Wanted {
			return Verdict{Summary: "Not yet: " + rule.Message}, nil
		}
	}
	ours := regexp.MustCompile(`(?m)(^|[ =])` + regexp.QuoteMeta(c.File) + `\b`)
	rename := func(s string) string { return ours.ReplaceAllString(s, "${1}"+strings.ReplaceAll(name, "$", "$$")) }
	for i, one := range c.Cases {
		result, err := run(ctx, one.Setup, c.File, text)
		if err != nil {
			return Verdict{}, err
		}
		fault, err := one.fault(result)
		if err != nil {
			return Verdict{}, err
		}
		if fault == "" {
			continue
		}
		v := Verdict{Summary: fmt.Sprintf("Not yet: run %d of %d %s.", i+1, len(c.Cases), fault)}
		v.Details = append(v.Details, Detail{"The run", rename(one.Command)})
		for _, f := range one.Inputs {
			v.Details = append(v.Details, Detail{f.Name, f.Text})
		}
		if want := strings.Join(one.Want, "\n"); strings.Contains(want, "...") {
			v.Details = append(v.Details, Detail{"It should print (... is anything)", want})
		} else if want != "" {
			v.Details = append(v.Details, Detail{"It should print", want})
		}
		v.Details = append(v.Details, Detail{"It printed", cmp.Or(rename(abridge(result.printed)), "(nothing)")})
		return v, nil
	}
	if len(c.Cases) == 1 {
		return Verdict{Passed: true, Summary: "Right."}, nil
	}
	return Verdict{Passed: true, Summary: fmt.Sprintf("Right, in all %d runs.", len(c.Cases))}, nil
}

// fault says what is wrong with a result, or nothing.
func (c Case) fault(r result) (string, error) {
	switch {
	case r.failed && !c.Fails:
		return "ends in an error", nil
	case !r.failed && c.Fails:
		return "should end in an error", nil
	case len(c.Want) > 0 && !matches(c.Want, r.printed):
		return "prints something else", nil
	}
	for _, l := range c.Limits {
		n, ok := r.counts[l.Count]
		switch {
		case !ok:
			return "", fmt.Errorf("%s: there is no count of %q, only of %s", c.Command, l.Count, strings.Join(slices.Sorted(maps.Keys(r.counts)), ", "))
		case l.AtLeast && n < l.N:
			return fmt.Sprintf("has too few %s: %s, where at least %s are wanted", l.Count, spec.Grouped(n), spec.Grouped(l.N)), nil
		case !l.AtLeast && n > l.N:
			return fmt.Sprintf("has too many %s: %s, where the limit is %s", l.Count, spec.Grouped(n), spec.Grouped(l.N)), nil
		}
	}
	return "", nil
}

// matches compares lines, leaving aside empty ones and the width of spaces.
// Alone on a line, ... stands for any lines; within one, for any text.
func matches(want []string, printed string) bool {
	var pattern, text strings.Builder
	for _, line := range want {
		if line = strings.Join(strings.Fields(line), " "); line == "..." {
			pattern.WriteString(`(?s:.*\n)?`)
		} else if line != "" {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*") + "\n")
		}
	}
	for line := range strings.Lines(printed) {
		if words := strings.Fields(line); len(words) > 0 {
			text.WriteString(strings.Join(words, " ") + "\n")
		}
	}
	ok, _ := regexp.MatchString("^"+pattern.String()+"$", text.String()) // only a pattern that is not UTF-8 is refused
	return ok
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

// A result is what came of one run.
type result struct {
	printed string // the output, and then any errors
	failed  bool
	counts  map[string]int64
}

// run takes a setup to its end on the machine's workbench, with text in place of the file of that name.
func run(ctx context.Context, setup spec.Setup, file, text string) (result, error) {
	setup.Files = slices.Clone(setup.Files)
	for i := range setup.Files {
		if setup.Files[i].Name == file {
			setup.Files[i].Text = text
		}
	}
	w, ok := spec.Workbenches()[setup.Machine]
	if !ok {
		return result{}, fmt.Errorf("there is no machine %q", setup.Machine)
	}
	r := &spec.Run{Setup: setup, Pause: func(bool) {}}
	m, err := w.Ready(r)
	if err != nil {
		return result{}, fmt.Errorf("--%w", err)
	}
	stopped := m.Run(ctx, r)
	end := spec.Frame{Ended: true, Output: r.Out.String()}
	m.Draw(&end)
	problems := append(end.Problems, spec.ProblemsOf(stopped)...)
	res := result{printed: end.Output, failed: len(problems) > 0, counts: map[string]int64{}}
	for _, p := range problems {
		res.printed += "\n" + describe(p)
	}
	res.printed = strings.TrimLeft(res.printed, "\n")
	if counter, ok := m.(spec.Counter); ok {
		maps.Copy(res.counts, counter.Counts())
	}
	if w.Timed {
		res.counts["microseconds"], res.counts["milliseconds"] = r.Clock.Now().Microseconds(), r.Clock.Now().Milliseconds()
	}
	return res, ctx.Err()
}

func describe(p spec.Problem) string {
	p.Message = strings.TrimSuffix(p.Message, "; --max-steps allows more") // not in a check
	if p.File == "" {
		return p.Message
	}
	return hardware.Position{File: p.File, Line: p.Line, Column: p.Column}.Errorf("%s", p.Message).Error()
}
