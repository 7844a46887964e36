package exercise

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

// A result is what came of one run.
type result struct {
	setup    spec.Setup
	machine  spec.Stepper
	end      spec.Frame
	steps    int64 // as a workbench counts them
	problems []spec.Problem
	endless  bool   // it met the limit on steps
	printed  string // the output, and then any errors
	counts   map[string]int64
}

// flagAdvice is the end of a message that names a flag, which the reader cannot give to a check.
var flagAdvice = regexp.MustCompile(`; --(max-steps allows more|.*enlarges it)|; this needs --microprogram algol60`)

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
	res := result{setup: setup, counts: map[string]int64{}}
	r := &spec.Run{Setup: setup, Strict: true, Pause: func(bool) { res.steps++ }}
	m, err := w.Ready(r)
	if err != nil {
		return result{}, fmt.Errorf("--%w", err)
	}
	stopped := m.Run(ctx, r)
	res.machine, res.end = m, spec.Frame{Ended: true, Output: r.Out.String()}
	m.Draw(&res.end)
	res.printed = flagAdvice.ReplaceAllString(res.end.Output, "")
	for _, p := range append(res.end.Problems, spec.ProblemsOf(stopped)...) {
		p.Message = flagAdvice.ReplaceAllString(p.Message, "")
		res.endless = res.endless || strings.Contains(p.Message, hardware.ErrSteps.Error())
		res.problems = append(res.problems, p)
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

var note = regexp.MustCompile(`(?m)^(\S+?):(\d+)(?::(\d+))?: note: (.*)$`)

// notes lists the warnings that the run printed about places in its files.
func (r result) notes() (found []spec.Problem) {
	for _, parts := range note.FindAllStringSubmatch(r.printed, spec.MostItems) {
		line, _ := strconv.Atoi(parts[2])   // 0 is unknown
		column, _ := strconv.Atoi(parts[3]) // likewise
		found = append(found, spec.Problem{Mark: spec.Mark{File: parts[1], Line: line, Column: column}, Message: parts[4]})
	}
	return found
}

func describe(p spec.Problem) string {
	if p.File == "" {
		return p.Message
	}
	return hardware.Position{File: p.File, Line: p.Line, Column: p.Column}.Errorf("%s", p.Message).Error()
}
