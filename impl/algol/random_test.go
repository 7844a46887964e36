package algol_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

// A generator writes a random program twice over: as text, and as Go closures that are its plain evaluator.
type generator struct {
	*rand.Rand
	labels  int
	fuel    float64
	trouble string // why the evaluator stopped early
}

type cell struct {
	name    string
	integer bool
	value   float64
}

type view struct {
	cells  []*cell // innermost last
	labels []string
}

// An action runs a statement, and returns the label to jump to, if any.
type action func() string

func (g *generator) variable(v view) *cell {
	name := v.cells[g.IntN(len(v.cells))].name
	for _, c := range slices.Backward(v.cells) {
		if c.name == name {
			return c
		}
	}
	return nil
}

func (g *generator) expression(v view, depth int) (string, func() float64) {
	switch k := g.IntN(8); {
	case depth == 0 && k < 5:
		c := g.variable(v)
		return c.name, func() float64 { return c.value }
	case depth == 0:
		n := float64(g.IntN(12)) / 2
		return fmt.Sprint(n), func() float64 { return n }
	case k == 0:
		text, x := g.expression(v, depth-1)
		return "(-" + text + ")", func() float64 { return -x() }
	}
	left, x := g.expression(v, g.IntN(depth))
	right, y := g.expression(v, g.IntN(depth))
	op := "++--*/^"[g.IntN(7)]
	if op == '^' || op == '/' && g.IntN(20) > 0 {
		right, y = "2", func() float64 { return 2 }
	}
	return fmt.Sprintf("(%s %c %s)", left, op, right), func() float64 {
		a, b := x(), y()
		r := map[byte]float64{'+': a + b, '-': a - b, '*': a * b, '/': a / b, '^': a * a}[op]
		if g.trouble == "" && op == '/' && b == 0 {
			g.trouble = "division by zero"
		} else if g.trouble == "" && (math.Abs(r) > 1<<24 || r*4096 != math.Trunc(r*4096)) {
			g.trouble = "inexact"
		}
		return r
	}
}

func (g *generator) statement(v view, depth int, mayBeIf bool) (string, action) {
	switch k := g.IntN(12); {
	case k < 3 && depth > 0 && mayBeIf:
		return g.conditional(v, depth)
	case k < 5 && depth > 0:
		return g.block(v, depth-1, g.declare(g.IntN(3)))
	case k == 5 && len(v.labels) > 0:
		label := v.labels[g.IntN(len(v.labels))]
		return "begin fuel := fuel + 1; if fuel < 12 then goto " + label + " end", func() string {
			if g.fuel++; g.fuel < 12 {
				return label
			}
			return ""
		}
	case k == 6 && len(v.labels) > 0: // the program's last statement
		return "goto last", func() string { return "last" }
	case k == 7:
		return "", func() string { return "" }
	}
	c := g.variable(v)
	text, x := g.expression(v, 2)
	return c.name + " := " + text, func() string {
		if c.value = x(); c.integer {
			c.value = math.Floor(c.value + 0.5)
		}
		return ""
	}
}

// arm sometimes labels an arm of a conditional, which only that arm may jump to.
func (g *generator) arm(v view, depth int, mayBeIf bool) (string, action) {
	if g.IntN(4) > 0 {
		return g.statement(v, depth, mayBeIf)
	}
	g.labels++
	label := fmt.Sprint("l", g.labels)
	v.labels = append(slices.Clone(v.labels), label)
	text, do := g.statement(v, depth, mayBeIf)
	return label + ": " + text, func() string {
		for {
			if to := do(); to != label {
				return to
			}
		}
	}
}

func (g *generator) conditional(v view, depth int) (string, action) {
	left, x := g.expression(v, 1)
	right, y := g.expression(v, 1)
	op := "<=>"[g.IntN(3)]
	yes, then := g.arm(v, depth-1, false)
	text, otherwise := fmt.Sprintf("if %s %c %s then %s", left, op, right, yes), action(func() string { return "" })
	if g.IntN(2) == 0 {
		var no string
		no, otherwise = g.arm(v, depth-1, true)
		text += " else " + no
	}
	return text, func() string {
		if a, b := x(), y(); op == '<' && a < b || op == '=' && a == b || op == '>' && a > b {
			return then()
		}
		return otherwise()
	}
}

func (g *generator) declare(n int) (cells []*cell) {
	for _, i := range g.Perm(4)[:n] {
		cells = append(cells, &cell{name: "abcd"[i : i+1], integer: g.IntN(2) == 0})
	}
	return cells
}

func (g *generator) block(v view, depth int, cells []*cell) (string, action) {
	text, outermost := "begin ", len(v.cells) == 0
	for _, c := range cells {
		text += map[bool]string{true: "integer ", false: "real "}[c.integer] + c.name + "; "
	}
	own := make([]string, 1+g.IntN(5))
	v = view{slices.Concat(v.cells, cells), slices.Clone(v.labels)}
	for i := range own {
		if g.IntN(3) == 0 {
			g.labels++
			own[i] = fmt.Sprint("l", g.labels)
			v.labels = append(v.labels, own[i])
		}
	}
	var texts []string
	var actions []action
	for _, label := range own {
		s, do := g.statement(v, depth, true)
		texts, actions = append(texts, strings.TrimPrefix(label+": "+s, ": ")), append(actions, do)
	}
	if outermost {
		text, texts = text+"integer fuel, unused; ", append(texts, "last:")
	}
	return text + strings.Join(texts, ";\n") + " end", func() string {
		for _, c := range cells {
			c.value = 0
		}
		for i := 0; i < len(actions); i++ {
			if to := actions[i](); to != "" {
				if i = slices.Index(own, to) - 1; i < -1 {
					return to
				}
			}
		}
		return ""
	}
}

func TestRandomProgramsAgreeAndReachEveryOrder(t *testing.T) {
	orders := algol.Paper().Orders()
	reached := make([]int64, len(orders))
	compared := 0
	for seed := range uint64(600) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 1970))}
		cells := g.declare(4)
		source, evaluate := g.block(view{}, 4, cells)
		evaluate()
		m, err := runBoth(t, source)
		for i, n := range m.Counts().ByOrder {
			reached[i] += n
		}
		switch g.trouble {
		case "inexact": // the evaluator's numbers have more bits than the machine's
		case "":
			require.NoError(t, err, source)
			for i, c := range append(cells, &cell{value: g.fuel}) {
				require.Equal(t, c.value, m.Result()[i].Value.Float(), source)
			}
			compared++
		default:
			require.ErrorContains(t, err, g.trouble, source)
		}
	}
	assert.Greater(t, compared, 500)
	for i, o := range orders {
		assert.Positive(t, reached[i], "micro-order %s was never reached", o.Label)
	}
}
