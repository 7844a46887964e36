package main

import (
	"fmt"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
)

// An anchor is a line that is in the page, in the tangled file and in the
// edited file: its index in the slots, and in the lines of each file.
type anchor struct{ slot, old, edited int }

// carry works out what the fences must hold to give edited in place of old.
// Three texts are aligned, not two, because gofmt may have split, joined or
// reordered the page's lines.
func (l *layout) carry(old, edited []string) (map[*literate.Fence][]newLine, error) {
	anchors := l.anchors(old, edited)
	l.findShifts(anchors, old, edited)
	last := anchor{-1, -1, -1}
	for _, next := range append(anchors, anchor{len(l.slots), len(old), len(edited)}) {
		was, now := old[last.old+1:next.old], edited[last.edited+1:next.edited]
		if err := l.fill(last.slot+1, next.slot, now, !slices.Equal(was, now)); err != nil {
			return nil, err
		}
		if next.slot < len(l.slots) && l.slots[next.slot].kind == textSlot {
			s := l.slots[next.slot]
			if was, now := old[next.old], edited[next.edited]; was == "" && now == "" || reindent(was, s.in.shift) == now {
				s.in.keep(s.line)
			} else {
				s.in.add(now)
			}
		}
		last = next
	}
	return l.agreed()
}

func (l *layout) anchors(old, edited []string) []anchor {
	var source []string
	var slots []int
	for i, s := range l.slots {
		if s.kind == textSlot || s.kind == separatorSlot {
			source, slots = append(source, s.line.Text), append(slots, i)
		}
	}
	// gofmt drops blank lines at the end, so they must not be taken for ones that it added higher up.
	for l.isGo && len(source) > 0 && l.key(source[len(source)-1]) == "" {
		source = source[:len(source)-1]
	}
	toEdited := matchLines(old, edited, l.key)
	var anchors []anchor
	for i, at := range matchLines(source, old, l.key) {
		if at != unmatched && toEdited[at] != unmatched {
			anchors = append(anchors, anchor{slots[i], at, toEdited[at]})
		}
	}
	// A declaration added between two fences, a blank line on each side, joins the first.
	for i := 0; i+1 < len(anchors); i++ {
		a, next := &anchors[i], anchors[i+1]
		adjoins := i > 0 && anchors[i-1].old+1 == a.old && a.old+1 == next.old
		if l.slots[a.slot].kind == separatorSlot && adjoins && edited[next.edited-1] == "" {
			a.edited = next.edited - 1
		}
	}
	return anchors
}

// findShifts notices chunks whose lines all moved by the same number of tabs, as when
// an if is put round one. Their references are indented, and their text is left alone.
func (l *layout) findShifts(anchors []anchor, old, edited []string) {
	shifts := map[*expansion][]int{}
	for _, a := range anchors {
		if s := l.slots[a.slot]; s.kind == textSlot && old[a.old] != "" {
			shifts[s.in.expansion] = append(shifts[s.in.expansion], leadingTabs(edited[a.edited])-leadingTabs(old[a.old]))
		}
	}
	for _, e := range l.expansions[1:] {
		e.shift = e.parent.shift
		if seen := slices.Compact(shifts[e]); len(seen) == 1 {
			e.shift = seen[0]
		}
	}
}

// fill deals with the slots between two anchors. If changed, lines replace their text.
func (l *layout) fill(from, to int, lines []string, changed bool) error {
	var placed map[int][]string
	if changed && len(lines) > 0 {
		var err error
		if placed, err = l.place(from, to, lines); err != nil {
			return err
		}
	}
	for i := max(from-1, 0); i < to; i++ {
		switch s := l.slots[i]; {
		case i < from:
		case s.kind == textSlot && !changed, s.kind == referenceSlot && s.chunk.shift == s.in.shift:
			s.in.keep(s.line)
		case s.kind == referenceSlot:
			s.in.lines = append(s.in.lines, newLine{text: reindent(s.line.Text, s.chunk.shift-s.in.shift)})
		}
		for _, line := range placed[i] {
			l.slots[i].open.add(line)
		}
	}
	return nil
}

// place shares out new lines among the slots that they are to follow.
func (l *layout) place(from, to int, lines []string) (map[int][]string, error) {
	var replaced []int
	for i := from; i < to; i++ {
		if l.slots[i].kind == textSlot {
			replaced = append(replaced, i)
		}
	}
	switch n := len(replaced); {
	case n == 0:
		if i, ok := l.seam(from, to, lines); ok {
			return map[int][]string{i: lines}, nil
		}
		return nil, l.page.ErrorAt(l.uses[0].fence.Position, "no fence stands where lines were added")
	case replaced[n-1]-replaced[0] == n-1:
		return map[int][]string{replaced[0]: lines}, nil
	case n == len(lines):
		placed := map[int][]string{}
		for k, i := range replaced {
			placed[i] = lines[k : k+1]
		}
		return placed, nil
	}
	return nil, l.page.ErrorAt(l.slots[replaced[0]].line.Position, fmt.Sprintf(
		"one change runs from here to line %d, over the edge of a fence, and its new lines could go on either side",
		l.slots[replaced[len(replaced)-1]].line.Line))
}

// seam chooses the slot after which to put lines that replace nothing. Where fences
// meet, each choice gives the same output; this is the one that reads best.
func (l *layout) seam(from, to int, lines []string) (best int, found bool) {
	leadsOn := l.isGo && strings.HasPrefix(strings.TrimSpace(lines[len(lines)-1]), "//")
	var bestRank []int
	for i := max(from-1, 0); i < to; i++ {
		u := l.slots[i].open
		if u == nil {
			continue
		}
		rank := []int{min(l.useCount[u.fence], 2), u.depth, i}
		if i < from && leadingTabs(lines[0]) > u.tabs+u.shift {
			rank[1] = -1 // indented within the chunk that it follows
		}
		if leadsOn {
			rank[2] = -i
		}
		if !found || slices.Compare(rank, bestRank) < 0 {
			best, bestRank, found = i, rank, true
		}
	}
	return best, found
}

// agreed returns the fences that change, provided that all uses of each want the same.
func (l *layout) agreed() (map[*literate.Fence][]newLine, error) {
	first := map[*literate.Fence][]newLine{}
	changed := map[*literate.Fence][]newLine{}
	for _, u := range l.uses {
		if l.isGo && u.depth == 0 {
			u.trimNewBlanks()
		}
		if lines, seen := first[u.fence]; seen && !slices.EqualFunc(lines, u.lines, func(a, b newLine) bool { return a.text == b.text }) {
			return nil, l.page.ErrorAt(u.fence.Position, fmt.Sprintf(
				"chunk <<%s>> is used %d times, and the edit does not change them all alike", u.fence.Name, l.useCount[u.fence]))
		}
		first[u.fence] = u.lines
		if !slices.EqualFunc(u.lines, u.fence.Lines, func(a newLine, b literate.Line) bool { return a.text == b.Text }) {
			changed[u.fence] = u.lines
		}
	}
	return changed, nil
}

// trimNewBlanks drops blank lines that the edit left at either end of a plain go
// fence, where the tangler puts one anyway.
func (u *use) trimNewBlanks() {
	was := u.fence.Lines
	for len(u.lines) > 0 && u.lines[0].text == "" && (len(was) == 0 || was[0].Text != "") {
		u.lines = u.lines[1:]
	}
	for len(u.lines) > 0 && u.lines[len(u.lines)-1].text == "" && (len(was) == 0 || was[len(was)-1].Text != "") {
		u.lines = u.lines[:len(u.lines)-1]
	}
}
