package pdp8

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/shared/spec"
)

// A listing is a program in the order of core.
type listing struct {
	words  []pdp8.Word // the last that was assembled into each place
	labels []string    // by address
}

var label = regexp.MustCompile(`(\w+)\s*,`)

func newListing(program *pdp8.Program, sources []pdp8.Source) listing {
	last := map[pdp8.Address]pdp8.Word{}
	for _, w := range program.Words {
		last[w.Address] = w
	}
	l := listing{labels: make([]string, pdp8.MaxFields*pdp8.FieldSize)}
	l.words = slices.SortedFunc(maps.Values(last), func(a, b pdp8.Word) int { return cmp.Compare(a.Address, b.Address) })
	// The table of symbols does not tell a label from a name for a number.
	for _, source := range sources {
		for line := range strings.Lines(source.Text) {
			code, _, _ := strings.Cut(strings.ToUpper(line), "/")
			for _, match := range label.FindAllStringSubmatch(code, -1) {
				if at, ok := program.Symbols[match[1]]; ok {
					l.labels[at] = cmp.Or(l.labels[at], match[1])
				}
			}
		}
	}
	return l
}

func (l listing) find(at pdp8.Address) (int, bool) {
	return slices.BinarySearchFunc(l.words, at, func(w pdp8.Word, at pdp8.Address) int { return cmp.Compare(w.Address, at) })
}

func (l listing) wordAt(at pdp8.Address) (pdp8.Word, bool) {
	if i, ok := l.find(at); ok {
		return l.words[i], true
	}
	return pdp8.Word{}, false
}

// place is an address as the programmer knows it.
func (l listing) place(at pdp8.Address) string {
	if w, _ := l.wordAt(at); w.Literal {
		return "the pool at " + at.String()
	}
	return cmp.Or(l.labels[at], at.String())
}

// text is the part of its line that made a word. A line's label goes to its first word, and its comment to the last.
func (l listing) text(i int) string {
	w := l.words[i]
	if w.Literal {
		return "        / in the page’s pool"
	}
	columnOf := func(j int) int {
		if j < 0 || j >= len(l.words) || l.words[j].Literal || l.words[j].Source.Line != w.Source.Line || l.words[j].Source.File != w.Source.File {
			return 0
		}
		return l.words[j].Source.Column
	}
	line, from := []rune(w.Source.Text), w.Source.Column
	if next := columnOf(i + 1); next > from {
		line = line[:min(next-1, len(line))]
	}
	switch before := columnOf(i - 1); {
	case before == from:
		return ""
	case before > 0:
		line = append([]rune("        "), line[min(from-1, len(line)):]...)
	}
	return spec.Clip(strings.TrimRight(string(line), "; \t"))
}

// A row is a word of core, beside its source.
type row struct {
	Address             pdp8.Address
	Value               uint16
	Text                string
	Source              spec.Mark
	Done, Next, Operand bool `json:",omitempty"`
	Changed             bool `json:",omitempty"` // since it was loaded
}

// shownWords is the length of the listing in a frame.
const shownWords = 64

// rows are those around the instruction in hand. That one is there even if nothing was assembled at its place.
func (s *stepper) rows() (rows []row) {
	hand, assembled := s.find(s.step.At)
	first := max(min(hand-shownWords/2, len(s.words)-shownWords), 0)
	for i := first; i < min(first+shownWords, len(s.words)); i++ {
		w := s.words[i]
		rows = append(rows, row{Address: w.Address, Text: s.text(i), Source: spec.MarkOf(w.Source), Changed: s.word(w.Address) != w.Value})
	}
	if !assembled {
		rows = slices.Insert(rows, hand-first, row{Address: s.step.At, Text: "        / not part of the program"})
	}
	for i := range rows {
		r := &rows[i]
		r.Value, r.Next = s.word(r.Address), r.Address == s.Next()
		r.Done = s.began && r.Address == s.step.At
		r.Operand = s.began && s.step.Instruction>>9 <= jms && (r.Address == s.step.Operand || isIndirect(s.step) && r.Address == s.step.Pointer)
	}
	return rows
}
