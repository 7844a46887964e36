package workbench

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// A Breakpoint is a line that frames mark, or a line of the book that they give as a cause.
type Breakpoint struct {
	File string
	Line int

	Names []string // of the causes that light the line
	Row   []string // the line of a table, after those that stand above it
}

func (b Breakpoint) isIn(f spec.Frame) bool {
	return slices.ContainsFunc(f.Marks, func(m spec.Mark) bool { return b.Line > 0 && m.File == b.File && m.Line == b.Line }) ||
		slices.ContainsFunc(f.Causes, func(c spec.Cause) bool { return slices.Contains(b.Names, c.Name) || sameRow(b.Row, c.Lines) })
}

// sameRow compares two rows by their words. Indented rows must also agree upwards, as far as a line that is not indented.
func sameRow(a, b []string) bool {
	for i := 1; i <= min(len(a), len(b)); i++ {
		x, y := a[len(a)-i], b[len(b)-i]
		if !slices.Equal(strings.Fields(x), strings.Fields(y)) {
			return false
		} else if x != "" && x == strings.TrimLeft(x, " \t") {
			break
		}
	}
	return len(a) > 0 && len(b) > 0
}

// mostSites bounds what a watch remembers.
const mostSites = 1 << 16

// A watch looks out for breakpoints. One stops a run that comes to it from elsewhere, or that goes round
// to where it came in; so a line of many steps stops it once, and a loop of one line every time.
type watch struct {
	breakpoints []Breakpoint
	known       map[spec.Site][]int // the breakpoints at each site, so that it is drawn only once

	step    int64 // the last that was looked at
	within  []int // the breakpoints there
	entries []entry
	stopped bool
}

// An entry is where the run came into a breakpoint.
type entry struct {
	site    spec.Site
	located bool // the machine gave the site
}

func (w *watch) begin(m Move) {
	if w.stopped = false; len(m.Breakpoints) == 0 {
		return
	}
	if !reflect.DeepEqual(m.Breakpoints, w.breakpoints) {
		*w = watch{breakpoints: m.Breakpoints, known: map[spec.Site][]int{}, step: -1, entries: make([]entry, len(m.Breakpoints))}
	}
	if w.step != m.After {
		w.step, w.within = -1, nil
	}
}

// stops must see every step in turn. It never stops at the first, which is where the move began.
func (w *watch) stops(now moment) bool {
	step, landmark := now.where()
	if step == w.step {
		return false
	}
	here, within := w.look(now)
	stops := false
	for _, i := range within {
		round := w.entries[i] == here && (here.located || landmark) // without a site, like steps cannot be told apart
		if came := round || !slices.Contains(w.within, i); came || here.located && !w.entries[i].located {
			w.entries[i], stops = here, stops || came
		}
	}
	w.step, w.within, w.stopped = step, within, stops && w.step >= 0
	return w.stopped
}

// look lists the breakpoints at a step.
func (w *watch) look(now moment) (here entry, within []int) {
	here.site, here.located = now.site()
	key := here.site
	key.Source.Column = 0
	if within, ok := w.known[key]; ok && here.located {
		return here, within
	}
	f := now.frame()
	for i, b := range w.breakpoints {
		if b.isIn(f) {
			within = append(within, i)
		}
	}
	if !here.located {
		return entry{site: spec.Site{Case: fmt.Sprint(f.Marks, f.Causes)}}, within
	}
	if len(w.known) == mostSites {
		clear(w.known)
	}
	w.known[key] = within
	return here, within
}
