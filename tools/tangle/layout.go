package main

import (
	"strings"

	"saigen/tools/internal/shared/literate"
)

// A layout is an output as the page lays it out: its lines in order, with the
// edges of the fences that they come from.
type layout struct {
	page       *literate.Page
	isGo       bool
	slots      []slot
	uses       []*use
	expansions []*expansion // each before those inside it
	useCount   map[*literate.Fence]int
}

// An expansion is one replacement of a reference by its chunk, or the whole output.
type expansion struct {
	parent *expansion
	depth  int
	tabs   int // of indentation that references add
	shift  int // tabs by which an edit moved all its lines
}

// A use is one appearance of a fence in the output.
type use struct {
	*expansion
	fence *literate.Fence
	lines []newLine // what the fence must hold to give the edited output here
}

// A newLine is a line of a rewritten fence.
type newLine struct {
	text string
	kept int // its number in the page, if it is unchanged; otherwise 0
}

type slotKind int

const (
	textSlot      slotKind = iota
	separatorSlot          // the blank line that follows a plain go fence
	referenceSlot
	edgeSlot // a fence begins or ends
)

// A slot is one step of the walk through the fences.
type slot struct {
	kind  slotKind
	line  literate.Line
	in    *use       // the fence that holds a text or a reference
	chunk *expansion // what a reference expands to
	open  *use       // the fence that a line added after this slot would join, if any
}

// newLayout retraces an output that was tangled without error.
func newLayout(o output) *layout {
	l := &layout{page: o.page, isGo: o.code != nil, useCount: map[*literate.Fence]int{}}
	whole := new(expansion)
	l.expansions = append(l.expansions, whole)
	for i := range o.page.Fences {
		fence := &o.page.Fences[i]
		if l.isGo && fence.IsGo() && fence.Name == "" {
			l.walk(fence, whole)
			l.slots = append(l.slots, slot{kind: separatorSlot})
		} else if !l.isGo && fence.IsFile() {
			if target, _ := literate.FileTarget(o.page.Path, fence.File); target == o.path {
				l.walk(fence, whole)
			}
		}
	}
	return l
}

func (l *layout) walk(fence *literate.Fence, within *expansion) {
	u := &use{expansion: within, fence: fence}
	l.uses = append(l.uses, u)
	l.useCount[fence]++
	l.slots = append(l.slots, slot{kind: edgeSlot, open: u})
	for _, line := range fence.Lines {
		ref, isRef := line.Reference()
		if !isRef || !l.isGo {
			l.slots = append(l.slots, slot{kind: textSlot, line: line, in: u, open: u})
			continue
		}
		chunk := &expansion{parent: within, depth: within.depth + 1, tabs: within.tabs + leadingTabs(ref.Indent)}
		l.expansions = append(l.expansions, chunk)
		l.slots = append(l.slots, slot{kind: referenceSlot, line: line, in: u, chunk: chunk})
		for i := range l.page.Fences {
			if part := &l.page.Fences[i]; part.IsGo() && part.Name == ref.Name {
				l.walk(part, chunk)
			}
		}
		l.slots = append(l.slots, slot{kind: edgeSlot, open: u})
	}
	l.slots = append(l.slots, slot{kind: edgeSlot})
}

// key is what must be equal for two lines to count as the same line.
// In Go, white space is gofmt's business.
func (l *layout) key(line string) string {
	if l.isGo {
		return strings.Join(strings.Fields(line), "")
	}
	return line
}

func leadingTabs(line string) int { return len(line) - len(strings.TrimLeft(line, "\t")) }

// reindent adds n tabs to a line, or takes away up to -n.
func reindent(line string, n int) string {
	if n < 0 {
		return line[min(-n, leadingTabs(line)):]
	}
	return strings.Repeat("\t", n) + line
}

// add gives the fence a line of the edited output.
func (u *use) add(line string) {
	if line != "" {
		line = reindent(line, -(u.tabs + u.shift))
	}
	u.lines = append(u.lines, newLine{text: line})
}

// keep gives the fence one of its own lines again.
func (u *use) keep(line literate.Line) { u.lines = append(u.lines, newLine{line.Text, line.Line}) }
