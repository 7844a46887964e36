package algol

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"saigen/impl/algol"
)

// meaningsText says what the orders of the built-in microprograms mean for the program.
//
//	of paper                 the lines below are for that microprogram
//	68 | words               what order 68 has just done
//	66 > words               what the routine that starts at order 66 is about to do, to follow “tells the machine to”
//	81 {FF2}=1 | words       only if the two sides come out the same
//	array.* | words          any order whose label starts so
//
// The first line that fits is taken. {E} is a register after the order, {'E} is the same before it, and stepper.blank has the rest.
//
//go:embed meanings.txt
var meaningsText string

type meaning struct {
	microprogram, label string
	left, right         string // of the condition
	sign, words         string
}

// The signs of a meaning.
const (
	deed    = "|"
	purpose = ">"
)

var (
	meaningLine = regexp.MustCompile(`^(\S+)(?: (\S+)=(\S+))? ([|>]) (.+)`)
	blank       = regexp.MustCompile(`\{[^{}]+\}`)
)

var meanings = sync.OnceValue(func() (all []meaning) {
	var microprogram string
	for line := range strings.Lines(meaningsText) {
		if name, ok := strings.CutPrefix(line, "of "); ok {
			microprogram = strings.TrimSpace(name)
		} else if m := meaningLine.FindStringSubmatch(line); m != nil {
			all = append(all, meaning{microprogram, m[1], m[2], m[3], m[4], m[5]})
		}
	}
	return all
})

// covers reports whether a meaning was written for an order. One that the reader has changed has none.
func (m meaning) covers(o algol.Order) bool {
	if routine, whole := strings.CutSuffix(m.label, "*"); m.label != o.Label && (!whole || !strings.HasPrefix(o.Label, routine)) {
		return false
	}
	words := func(o algol.Order) []string { return strings.Fields(strings.Join(o.Areas[:], " | ")) }
	return slices.ContainsFunc(builtins[m.microprogram]().Orders(), func(known algol.Order) bool {
		return known.Label == o.Label && slices.Equal(words(known), words(o))
	})
}

// meaningOf gives an order's deed or purpose, with its blanks filled in; or "".
func (a *stepper) meaningOf(o algol.Order, sign string) string {
	fill := func(text string) string {
		return blank.ReplaceAllStringFunc(text, func(name string) string { return a.blank(strings.Trim(name, "{}")) })
	}
	for _, m := range meanings() {
		if m.sign == sign && m.covers(o) && fill(m.left) == fill(m.right) {
			return fill(m.words)
		}
	}
	return ""
}

func (a *stepper) blank(name string) string {
	s, before := a.now, a.before
	if before.Order == nil {
		before = s
	}
	switch name {
	case "A":
		return s.Next()
	case "after": // the order before this one
		return before.Order.Label
	case "symbol": // the one being obeyed
		return mention(a.bytes[s.Address])
	case "truth":
		return map[bool]string{true: "false", false: "true"}[s.Register("E") == 0]
	case "type":
		return a.typeField(s.Register("K1"), s.Register("K3"))
	case "word":
		return a.wordIn("K")
	case "sought":
		return a.wordIn("L")
	case "variable":
		return a.variableAt(s.Register("U"))
	}
	if register, ok := strings.CutPrefix(name, "'"); ok {
		return before.Show(register)
	}
	return s.Show(name)
}

var simpleTypes = []string{"integer", "real", "Boolean"}

// mention puts a name in quotes, lest “a” be read as a word of the sentence.
func mention(symbol string) string {
	if first, _ := utf8.DecodeRuneInString(symbol); unicode.IsLetter(first) && !slices.Contains(simpleTypes, symbol) {
		return "“" + symbol + "”"
	}
	return symbol
}

// wordIn says what the identifier word in K or L is.
func (a *stepper) wordIn(register string) string {
	name, level := a.now.Register(register+"1"), a.now.Register(register+"2")
	switch spelling := a.program.Spelling(name); {
	case spelling == "bh":
		return "the head of the block at level " + level.String()
	case name < 0:
		return "the result of " + mention(a.program.Spelling(-name))
	case name != 0:
		return mention(spelling)
	case level == 0:
		return "the second word of a block’s head"
	}
	return "the second word of a label"
}

// variableAt names the simple variable that a data word holds, if it holds one.
func (a *stepper) variableAt(address algol.Word) string {
	for _, id := range slices.Backward(a.now.Identifiers()) {
		if id[3] != address || !slices.Contains(simpleTypes, a.typeField(id[0], id[2])) {
			continue
		} else if id[0] < 0 {
			return "the result of " + mention(a.program.Spelling(-id[0]))
		}
		return mention(a.program.Spelling(id[0]))
	}
	return "data word " + address.String()
}
