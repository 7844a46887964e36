package weave

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/spec"
)

// An Inset is a small machine in a page, under a console fence that is marked live="…".
type Inset struct {
	Setup spec.Setup
	Parts []string
	Start spec.Frame // so that it can be drawn before the machines are fetched
	Last  int64
	Film  []spec.Frame `json:",omitempty"` // the frames after Start, for one that plays unasked
}

const (
	picturesDir = "tools/book/assets/bench/pictures/"
	insetReach  = 5000 // the last step that an inset may show
)

// ownParts are those that any machine has, besides the panels of its picture.
var ownParts = []string{"Source", "Output", "Cause"}

// inset writes a fence's machine, if it asks for one. That runs the last command in it that a workbench can.
func (r *proseRenderer) inset(out io.Writer, f literate.Fence) error {
	if f.Live == "" {
		return nil
	}
	for _, line := range slices.Backward(f.Lines) {
		e, ok := r.p.examples[line.Line]
		if !ok {
			continue
		}
		inset, err := r.w.prepare(e.Setup, f)
		if err != nil {
			return r.p.ErrorAt(f.Position, err.Error())
		}
		if r.p.Path == frontPage {
			if inset.Film, err = film(inset); err != nil {
				return r.p.ErrorAt(f.Position, err.Error())
			}
		}
		data, err := json.Marshal(inset)
		return errors.Join(err, templates.ExecuteTemplate(out, "inset.html", struct {
			Path, Data, Bench string
			Line              int
		}{
			r.p.URL, string(data), href(r.p.URL, benchPage(e.Setup.Machine)) + "#example=" + e.ID, f.Line,
		}))
	}
	return r.p.ErrorAt(f.Position, "this fence is marked live, but has no saigen line that a workbench can run")
}

// prepare runs an inset's example, to find where it starts and ends.
func (w *weaving) prepare(setup spec.Setup, marker literate.Fence) (Inset, error) {
	inset := Inset{Setup: setup, Start: spec.Frame{Step: -1}}
	// A point is a step's number, or words of its sentence.
	isAt := func(f spec.Frame, point string) bool {
		if step, err := strconv.ParseInt(point, 10, 64); err == nil {
			return f.Step == step
		}
		return strings.Contains(f.Caption, point)
	}
	var last spec.Frame
	closed, pictures := false, map[string]bool{}
	walk(setup, insetReach, func(f spec.Frame) bool {
		if last = f; inset.Start.Step >= 0 {
			closed = marker.To == "" && f.Ended || marker.To != "" && isAt(f, marker.To)
		} else if isAt(f, marker.From) {
			inset.Start = f
		}
		pictures[f.Picture] = pictures[f.Picture] || inset.Start.Step >= 0
		return !closed
	})
	switch inset.Last = last.Step; {
	case last.Ended && len(last.Problems) > 0 && (!closed || marker.To == ""):
		return inset, fmt.Errorf("the example goes wrong (%s); if that is its point, say where to stop with to=", last.Problems[0].Message)
	case inset.Start.Step < 0:
		return inset, fmt.Errorf("from=%q is neither the number nor in the sentence of any step up to %d", marker.From, last.Step)
	case !closed && marker.To != "":
		return inset, fmt.Errorf("to=%q is neither the number nor in the sentence of any step after %d, up to %d", marker.To, inset.Start.Step, last.Step)
	case !closed:
		return inset, fmt.Errorf("the example must take a step after from=, and end by step %d or be stopped with to=", insetReach)
	}
	parts := w.partsOf(pictures)
	for part := range strings.SplitSeq(marker.Live, ",") {
		if part = strings.TrimSpace(part); !slices.Contains(parts, part) {
			return inset, fmt.Errorf("the picture has no part %q; it has %s", part, strings.Join(parts, ", "))
		}
		inset.Parts = append(inset.Parts, part)
	}
	return inset, nil
}

var panelTitle = regexp.MustCompile(`\btitle: "([^"]+)"`)

// partsOf reads the titles of the panels from the modules that draw them.
func (w *weaving) partsOf(pictures map[string]bool) []string {
	parts := slices.Clone(ownParts)
	for name, shown := range pictures {
		if module, err := fs.ReadFile(w.repo, picturesDir+name+".js"); err == nil && shown {
			for _, match := range panelTitle.FindAllSubmatch(module, -1) {
				parts = append(parts, string(match[1]))
			}
		}
	}
	slices.Sort(parts)
	return slices.Compact(parts)
}
