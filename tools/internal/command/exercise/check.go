// Package exercise finds the book's exercises and their answers, and checks a reader's.
// Checking runs in a browser too; reading the book does not.
package exercise

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	_ "saigen/tools/internal/machines"
	"saigen/tools/internal/shared/spec"
)

// A Check is all that is needed to judge an answer. It goes to the browser as JSON.
type Check struct {
	File  string // what the cases call the reader's file
	Rules []Rule
	Hints []Rule // break one of these, and you are told so only if a run fails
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

// Judge runs the cases on a reader's text, as far as the first that fails. Messages call the text by name.
// An error is a fault in the check, or the context's.
func (c *Check) Judge(ctx context.Context, name, text string) (Verdict, error) {
	broken, err := c.breaches(c.Rules, text)
	if err != nil {
		return Verdict{}, err
	}
	if len(broken) > 0 {
		return Verdict{Summary: "Not yet: " + broken[0].Message, Problems: c.placed(broken[:1])}, nil
	}
	hints, err := c.breaches(c.Hints, text)
	if err != nil {
		return Verdict{}, err
	}
	for i, one := range c.Cases {
		result, err := run(ctx, one.Setup, c.File, text)
		if err != nil {
			return Verdict{}, err
		}
		fault, err := one.fault(result)
		if err != nil {
			return Verdict{}, err
		}
		if fault != "" {
			v := c.explain(ctx, one, result, hints, name)
			v.Summary = fmt.Sprintf("Not yet: run %d of %d %s.", i+1, len(c.Cases), fault)
			return v, ctx.Err()
		}
	}
	if len(c.Cases) == 1 {
		return Verdict{Passed: true, Summary: "Right."}, nil
	}
	return Verdict{Passed: true, Summary: fmt.Sprintf("Right, in all %d runs.", len(c.Cases))}, nil
}

// breaches lists the rules that a text breaks. Where it has what it must not, the line is given.
func (c *Check) breaches(rules []Rule, text string) (broken []spec.Problem, err error) {
	for _, rule := range rules {
		pattern, err := regexp.Compile(rule.Pattern)
		if err != nil {
			return nil, err
		}
		switch at := pattern.FindStringIndex(text); {
		case at == nil && rule.Wanted:
			broken = append(broken, spec.Problem{Message: rule.Message})
		case at != nil && !rule.Wanted:
			mark := spec.Mark{File: c.File, Line: 1 + strings.Count(text[:at[0]], "\n")}
			broken = append(broken, spec.Problem{Mark: mark, Message: rule.Message})
		}
	}
	return broken, nil
}

// fault says what is wrong with a result, or nothing.
func (c Case) fault(r result) (string, error) {
	switch {
	case r.endless:
		return "does not stop", nil
	case len(r.problems) > 0 && !c.Fails:
		return "ends in an error", nil
	case len(r.problems) == 0 && c.Fails:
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
