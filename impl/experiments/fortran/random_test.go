package fortran

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A generator writes programs whose results the standard settles. Every variable is set before it is used, every loop
// has a round to go, and every number that is kept or tested is exact in 24 bits as well as in 39.
type generator struct {
	*rand.Rand
	deck, data strings.Builder
	numbers    int   // the last statement number used
	pending    int   // the number of the next statement, or 0
	ahead      []int // the numbers to which a jump may go
	open       int   // loops
}

// Some of the names would be keywords, if FORTRAN had any.
var (
	integers = []string{"I", "N", "IF", "MODULUS", "K9"}
	reals    = []string{"H", "O", "DO10I", "READ", "GOTO1", "END", "FORMAT"}
	counters = []string{"J1", "J2", "J3"}
)

func (g *generator) pick(list ...string) string { return list[g.IntN(len(list))] }

func (g *generator) number() int {
	g.numbers += 1 + g.IntN(30)
	return g.numbers
}

// punch scatters blanks through a statement, and sometimes spreads it over several cards.
func (g *generator) punch(format string, parts ...string) {
	text := strings.ReplaceAll(format, " ", "")
	for _, part := range parts {
		text = strings.Replace(text, "?", part, 1)
	}
	if g.IntN(20) == 0 {
		text = strings.ToLower(text)
	}
	card := "      "
	if g.pending != 0 {
		card = fmt.Sprintf(g.pick("%5d ", "%-5d0"), g.pending)
	}
	g.pending = 0
	for i, c := range text {
		if len(card) > 70 || i > 3 && g.IntN(60) == 0 {
			g.deck.WriteString(card + "\n" + g.pick("", "", "C    1X = 1\n", "\n"))
			card = "     " + g.pick("1", "*", "C", "$")
		}
		card += g.pick("", "", "", " ") + string(c)
	}
	if g.IntN(8) == 0 {
		card = fmt.Sprintf("%-72sDECK0010", card)
	}
	g.deck.WriteString(card + "\n")
}

// A value is an expression no larger than size, and a whole multiple of 1/grain.
type value struct {
	text        string
	size, grain int
	level       int // 0 for a sum, 1 for a term, 2 for a power, 3 for a primary
}

func (v value) at(level int) string {
	if v.level < level {
		return "(" + v.text + ")"
	}
	return v.text
}

func (g *generator) subscript(bound int) string {
	if g.open > 0 && bound == 4 && g.IntN(2) == 0 {
		return g.pick("", "5-") + counters[g.IntN(g.open)]
	}
	return g.pick(fmt.Sprint(1+g.IntN(bound)), "2+I/97")
}

func (g *generator) variable(mixed bool) string {
	switch array := g.IntN(4) == 0; {
	case mixed && array:
		return "A(" + g.subscript(4) + ")"
	case mixed:
		return g.pick(reals...)
	case array:
		return "M(" + g.subscript(3) + "," + g.subscript(4) + ")"
	}
	return g.pick(integers...)
}

func (g *generator) primary(mixed bool) value {
	switch mixed = mixed && g.IntN(3) > 0; {
	case mixed && g.IntN(3) == 0:
		return value{g.pick("2.", ".5", "1.25", "25.E-2", "1E1", "0.75E+1"), 10, 4, 3}
	case mixed:
		return value{g.variable(true), 25, 4, 3}
	case g.IntN(3) == 0:
		return value{g.pick(append([]string{"0", "1", "7", "12"}, counters...)...), 12, 1, 3}
	}
	return value{g.variable(false), 97, 1, 3}
}

func (g *generator) expression(mixed bool, depth int) value {
	if depth == 0 {
		return g.primary(mixed)
	}
	x, y := g.expression(mixed, depth-1), g.expression(mixed, g.IntN(depth))
	v := value{x.text + g.pick("+", "-") + y.at(1), x.size + y.size, max(x.grain, y.grain), 0}
	switch g.IntN(8) {
	case 0:
		v = value{"-" + x.at(1), x.size, x.grain, 0}
	case 1, 2:
		v = value{x.at(1) + "*" + y.at(2), x.size * y.size, x.grain * y.grain, 1}
	case 3:
		v = value{x.at(1) + "/" + g.pick("2", "4", "(-2)"), x.size, 4 * x.grain, 1}
	case 4:
		v = value{x.at(3) + g.pick("**2", "**2**1", "**1**2"), x.size * x.size, x.grain * x.grain, 2}
	case 5:
		if !mixed {
			v = value{x.at(1) + "/" + g.pick("3", "(N*N+1)", "2**2**2"), x.size, 1, 1}
		}
	}
	if v.size*v.grain > 1<<20 {
		return x
	}
	return v
}

func (g *generator) target() string { return fmt.Sprint(g.ahead[g.IntN(len(g.ahead))]) }

func (g *generator) simple() {
	switch g.IntN(7) {
	case 0, 1:
		g.punch("L = ?", g.expression(g.IntN(2) == 0, 3).text)
		g.punch("? = L - L / 97 * 97", g.variable(false))
	case 2:
		g.punch("L = ? * 4", g.expression(true, 2).at(1))
		g.punch("? = (L - L / 97 * 97) / 4.", g.variable(true))
	case 3:
		g.punch("READ *, ?, ?", g.variable(false), g.variable(true))
		fmt.Fprintf(&g.data, "%d%s%s%s\n", g.IntN(99)-49, g.pick(" ", ",", " , ", "\n"), g.pick("3", "-2.", ".25", "+1.5E1", "125e-2"), g.pick("", " 99", ","))
	case 4:
		g.punch("PRINT *, (H * H + 1.1) / (O * O + 3.3) ** ?, 2 ** (-1)", g.pick("0.5", "2", "(-1)", "1.7"))
	default:
		g.punch("PRINT *, ?, ?", g.expression(false, 3).text, g.expression(true, 3).text)
	}
}

// loop writes a DO whose last statement has the given number, and perhaps another that shares it.
func (g *generator) loop(last, depth int) {
	g.punch("DO ? ? = ?", fmt.Sprint(last), counters[g.open], g.pick("1,4", "2,2", "1,4,2", "4,1,-1", "1+I/97,3", "2,3,5"))
	g.open++
	g.sequence(depth - 1)
	if g.open < len(counters) && g.IntN(2) == 0 {
		g.loop(last, depth-1)
	}
	g.open--
}

func (g *generator) statement(depth int) {
	switch kind := g.IntN(12); {
	case kind < 3 && depth > 0 && g.open < len(counters):
		last := g.number()
		g.loop(last, depth)
		if g.pending != 0 {
			g.punch("CONTINUE")
		}
		g.pending = last
		g.punch(g.pick("CONTINUE", "PRINT *, J1, J2, J3", "K9 = -K9"))
	case kind == 3:
		next := g.number()
		to := func() string { return g.pick(fmt.Sprint(next), fmt.Sprint(next), g.target()) }
		g.punch("IF (?) ?, ?, ?", g.expression(true, 2).text, to(), to(), to())
		g.pending = next
	case kind == 4:
		g.punch("GO TO (?, ?)? ?", g.target(), g.target(), g.pick(",", ""), g.pick("J1", "N/20", "I"))
	case kind == 5 && g.IntN(4) == 0:
		g.punch("GO TO ?", g.target())
		g.pending = g.number()
	default:
		g.simple()
	}
}

func (g *generator) sequence(depth int) {
	end := g.number()
	g.ahead = append(g.ahead, end)
	for range 2 + g.IntN(3+2*max(depth, 0)) {
		g.statement(depth)
	}
	if g.pending != 0 {
		g.punch("CONTINUE")
	}
	g.ahead, g.pending = g.ahead[:len(g.ahead)-1], end
}

// randomProgram gives a deck, and more data than it can read.
func randomProgram(seed uint64) (deck, data string) {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1957)), numbers: 100}
	g.punch("DIMENSION A(4), M(3,4)")
	g.punch("DO 1 J1 = 1, 4")
	g.punch("A(J1) = J1 / 2.")
	g.punch("DO 1 J2 = 1, 3")
	g.pending = 1
	g.punch("M(J2,J1) = 10 * J2 - J1")
	for _, name := range slices.Concat(integers, reals, []string{"J3", "LAPS"}) {
		g.punch("? = ?", name, fmt.Sprint(g.IntN(9)-4))
	}
	g.pending = 2
	g.sequence(2)
	g.punch("LAPS = LAPS + 3")
	g.punch("IF (LAPS - 2) 2, 3, 3")
	g.pending = 3
	g.punch("PRINT *, ?", strings.Join(slices.Concat(integers, reals, counters), ","))
	g.punch(g.pick("STOP", "CONTINUE"))
	return g.deck.String() + "      END\n", g.data.String()
}
