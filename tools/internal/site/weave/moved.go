package weave

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"slices"
	"strings"
)

// movedFile has a line "OLD NEW" for each file, folder or heading that has moved, in the order of the moves.
const movedFile = "papers/moved.txt"

// An address is a page of the site, and perhaps an anchor in it. In a move, a place that ends in a slash is all of a folder.
type address struct{ place, anchor string }

type move struct {
	from, to address
	line     int
}

// A past is what the site must still answer at, and what has become of it.
type past struct {
	released map[string][]string // the anchors of each page
	moves    []move
}

func parseMoves(list string) (moves []move, err error) {
	for i, line := range strings.Split(list, "\n") {
		words := listWords(line)
		if len(words) == 0 {
			continue
		}
		from, fromOK := parseAddress(words[0])
		to, toOK := parseAddress(words[len(words)-1])
		if len(words) != 2 || !fromOK || !toOK {
			err = errors.Join(err, fmt.Errorf("%s:%d: a line has two paths from the repository's root, the old and the new; each is FILE, FILE#anchor or FOLDER/", movedFile, i+1))
		}
		moves = append(moves, move{from, to, i + 1})
	}
	return moves, err
}

// parseAddress turns a path in the repository into one in the site.
func parseAddress(word string) (address, bool) {
	name, anchor, _ := strings.Cut(word, "#")
	if dir, isFolder := strings.CutSuffix(name, "/"); isFolder {
		return address{place: name}, fs.ValidPath(dir) && anchor == ""
	}
	return address{pageOf(name), anchor}, fs.ValidPath(name)
}

func (a address) isFolder() bool { return strings.HasSuffix(a.place, "/") }

// apply gives where the move takes an address, if it concerns it. An anchor goes with its page.
func (m move) apply(a address) (address, bool) {
	rest, inside := strings.CutPrefix(a.place, m.from.place)
	if !inside || rest != "" && !m.from.isFolder() || m.from.anchor != "" && m.from.anchor != a.anchor {
		return address{}, false
	}
	to := m.to
	if to.isFolder() && m.from.isFolder() {
		to.place += rest
	} else if to.isFolder() {
		to.place += "index.html"
	}
	if m.from.anchor == "" && to.anchor == "" {
		to.anchor = a.anchor
	}
	return to, true
}

// A step is an address on a trail, and the move that led to it.
type step struct {
	address
	by move
}

// trail visits an address and then each to which some chain of moves takes it, the nearest first.
// A line for the anchor is tried before one for its whole page, and a later line before an earlier.
func (p *past) trail(start address) iter.Seq[step] {
	const longest = 200 // a folder that moves into itself has no end
	return func(visit func(step) bool) {
		steps := []step{{address: start}}
		for i := 0; i < min(len(steps), longest) && visit(steps[i]); i++ {
			for _, forAnchor := range []bool{true, false} {
				for _, m := range slices.Backward(p.moves) {
					if (m.from.anchor != "") != forAnchor {
						continue
					}
					if to, ok := m.apply(steps[i].address); ok && !slices.ContainsFunc(steps, func(s step) bool { return s.address == to }) {
						steps = append(steps, step{to, m})
					}
				}
			}
		}
	}
}

// places lists the pages that were released, and those that a line of their own says have moved.
func (p *past) places() []string {
	all := slices.Collect(maps.Keys(p.released))
	for _, m := range p.moves {
		if !m.from.isFolder() {
			all = append(all, m.from.place)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// anchors lists those that a page was released with, and those that a line gives it under any of its names.
func (p *past) anchors(place string) []string {
	all := slices.Clone(p.released[place])
	for s := range p.trail(address{place: place}) {
		for _, m := range p.moves {
			if m.from.anchor != "" && m.from.place == s.place {
				all = append(all, m.from.anchor)
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}
