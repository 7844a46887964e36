package snobol

import (
	"slices"

	"saigen/impl/snobol"
	"saigen/tools/internal/shared/spec"
)

// A match is what the moves so far say of the statement in hand.
type match struct {
	move snobol.Move // the last step, if it was a move
	pass pass

	searching bool
	asked     int // the element that the search is at; those before it have their claims
}

// A pass is the match operation on its way along register II.
type pass struct {
	At      snobol.Indicator // the pointer, until the pass is over
	From    int
	Trail   []int // the counter at each word since From
	Counts  bool  // a counter is kept
	Counter int
	Counted bool // it has just changed
}

func (m *match) observe(e snobol.Event) {
	m.move, m.pass.At, m.pass.Counted = snobol.Move{}, snobol.Indicator{}, false
	if e.Kind != snobol.OnMatch {
		m.pass = pass{Trail: m.pass.Trail[:0]}
	}
	if e.Kind == snobol.OnStatement || e.Kind == snobol.OnSwapIn {
		m.searching = false
	}
}

func (m *match) follow(move snobol.Move) {
	p := &m.pass
	switch m.move = move; move.Kind {
	case snobol.Claims:
		m.searching, m.asked, *p = true, move.Element+1, pass{Trail: p.Trail[:0]}
	case snobol.Refuses:
		m.searching, m.asked, *p = true, move.Element-1, pass{Trail: p.Trail[:0]}
	default:
		if p.At.Head == 0 {
			*p = pass{From: move.At.Head, Trail: p.Trail[:0]}
		}
		p.At, p.Counts, p.Counted, p.Counter = move.At, p.Counts || move.Counter > 0, move.Counter != p.Counter, move.Counter
		for len(p.Trail) < min(move.At.Tail-p.From, spec.MostText) {
			p.Trail = append(p.Trail, move.Counter)
		}
	}
}

func (m *match) drawPass() *pass {
	if m.pass.From == 0 {
		return nil
	}
	p := m.pass
	p.Trail = slices.Clone(p.Trail)
	return &p
}

type element struct {
	Text, Claim             string
	Claimed, Refused, Asked bool `json:",omitempty"`
}

func (m *match) drawPattern(now moment) (elements []element) {
	if !m.searching {
		return nil
	}
	asked, claimed := m.asked, m.asked
	switch m.move.Kind {
	case snobol.Claims:
		asked = m.move.Element
	case snobol.Refuses:
		asked, claimed = m.move.Element, m.move.Element
	}
	for i, e := range spec.First(now.pattern) {
		drawn := element{Text: spec.Clip(e.Name), Claimed: i < claimed, Asked: i == asked, Refused: i == asked && m.move.Kind == snobol.Refuses}
		if drawn.Claimed {
			drawn.Claim = clipped(now.text(e.Indicator))
		}
		elements = append(elements, drawn)
	}
	return elements
}
