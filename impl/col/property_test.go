package col

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A second, plain implementation of the ALGOL subset. The generator makes each
// piece of a program twice: as text, and as a closure that evaluates it.

type quantity struct {
	real bool
	n    int64
	x    float64
}

func (q quantity) float() float64 {
	if q.real {
		return q.x
	}
	return float64(q.n)
}

type world struct {
	failed bool // an arithmetic error
	steps  int
}

func (w *world) whole(z *big.Int) quantity {
	w.failed = w.failed || !z.IsInt64()
	return quantity{n: z.Int64()}
}

func (w *world) convert(q quantity, real bool) quantity {
	if real {
		return quantity{real: true, x: q.float()}
	}
	if !q.real || w.failed {
		return q
	}
	r := new(big.Rat).Add(new(big.Rat).SetFloat64(q.x), big.NewRat(1, 2))
	return w.whole(new(big.Int).Div(r.Num(), r.Denom()))
}

func (w *world) apply(op string, p, q quantity) quantity {
	w.failed = w.failed || op == "/" && q.float() == 0
	if w.failed {
		return p
	}
	if x, y := p.float(), q.float(); p.real || q.real {
		z := map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "^": math.Pow(x, y)}[op]
		w.failed = math.IsInf(z, 0)
		return quantity{real: true, x: z}
	}
	z := new(big.Int)
	f := map[string]func(x, y *big.Int) *big.Int{"+": z.Add, "-": z.Sub, "*": z.Mul, "/": z.Quo,
		"^": func(x, y *big.Int) *big.Int { return z.Exp(x, y, nil) }}[op]
	return w.whole(f(big.NewInt(p.n), big.NewInt(q.n)))
}

type expression struct {
	text string
	real bool
	eval func() quantity
}

// A command returns the label that it jumps to, if any.
type command struct {
	text string
	run  func() string
}

type generator struct {
	*rand.Rand
	*world
	variables map[string]*quantity
	labels    []string
}

func (g generator) pick(words ...string) string { return words[g.IntN(len(words))] }
func (g generator) variable() string            { return g.pick(slices.Sorted(maps.Keys(g.variables))...) }

func constant(text string) expression {
	q := quantity{real: strings.ContainsAny(text, ".e")}
	q.x, _ = strconv.ParseFloat(text, 64)
	q.n = int64(q.x)
	return expression{text, q.real, func() quantity { return q }}
}

func (g generator) binary(x expression, op string, y expression) expression {
	return expression{x.text + " " + op + " " + y.text, x.real || y.real, func() quantity { return g.apply(op, x.eval(), y.eval()) }}
}

func (g generator) factor(depth int) (e expression) {
	switch k := g.IntN(6); {
	case k < 2 && depth > 0:
		e = g.expression(depth - 1)
		e.text = "(" + e.text + ")"
	case k < 4:
		name := g.variable()
		v := g.variables[name]
		e = expression{name, v.real, func() quantity { return *v }}
	default:
		e = constant(g.pick("1", "2", "3", "7", "10", "0.5", "2.25", "1.0", "3e-1"))
	}
	if g.IntN(12) == 0 {
		e = g.binary(e, "^", constant(g.pick("1", "2", "2.0")))
	}
	return e
}

func (g generator) term(depth int) expression {
	e := g.factor(depth)
	for g.IntN(4) == 0 {
		e = g.binary(e, g.pick("*", "*", "/"), g.factor(depth))
	}
	return e
}

func (g generator) sum(depth int) expression {
	first := g.term(depth)
	e, sign := first, g.pick("", "", "", "-", "+")
	if e.text = sign + e.text; sign == "-" {
		e.eval = func() quantity { return g.apply("-", quantity{}, first.eval()) }
	}
	for g.IntN(3) == 0 {
		e = g.binary(e, g.pick("+", "-"), g.term(depth))
	}
	return e
}

func (g generator) condition(depth int) (string, func() bool) {
	x, op, y := g.sum(depth), g.pick("<", "<", ">", ">", "="), g.sum(depth)
	return "if " + x.text + " " + op + " " + y.text + " then ", func() bool {
		p, q := x.eval(), y.eval()
		if p.real || q.real {
			return map[string]bool{"<": p.float() < q.float(), ">": p.float() > q.float(), "=": p.float() == q.float()}[op]
		}
		return map[string]bool{"<": p.n < q.n, ">": p.n > q.n, "=": p.n == q.n}[op]
	}
}

func (g generator) expression(depth int) expression {
	if depth == 0 || g.IntN(4) > 0 {
		return g.sum(depth)
	}
	text, holds := g.condition(depth - 1)
	x, y := g.sum(depth-1), g.expression(depth-1)
	return expression{text + x.text + " else " + y.text, x.real || y.real, func() quantity {
		if holds() {
			return g.convert(x.eval(), x.real || y.real)
		}
		return g.convert(y.eval(), x.real || y.real)
	}}
}

func (g generator) assign(e expression, names ...string) command {
	return command{strings.Join(names, " := ") + " := " + e.text, func() string {
		q := e.eval()
		for _, name := range names {
			*g.variables[name] = g.convert(q, g.variables[name].real)
		}
		return ""
	}}
}

func (g generator) unconditional(depth int) command {
	switch k := g.IntN(12); {
	case k < 3 && depth > 0:
		c, _ := g.block(depth-1, g.IntN(3))
		return c
	case k > 9 && len(g.labels) > 0:
		label := g.pick(g.labels...)
		return command{"go to " + label, func() string { return label }}
	case k == 4:
		return command{"", func() string { return "" }}
	case k == 5:
		return g.assign(g.expression(2), g.variable(), g.variable(), g.variable())
	}
	return g.assign(g.expression(2), g.variable())
}

func (g generator) statement(depth int) command {
	if g.IntN(3) > 0 {
		return g.unconditional(depth)
	}
	text, holds := g.condition(1)
	yes, no := g.unconditional(depth), command{"", func() string { return "" }}
	if text += yes.text; g.IntN(2) == 0 {
		no = g.statement(depth)
		text += " else " + no.text
	}
	return command{text, func() string {
		if holds() {
			return yes.run()
		}
		return no.run()
	}}
}

// declare adds n variables to the scope, with statements that give them values. It may add
// two that are never used, so that a declaration can be followed by any statement.
func (g *generator) declare(n int) (text string, body []command) {
	g.variables = maps.Clone(g.variables)
	if g.IntN(3) == 0 {
		text = "integer z, zz; "
	}
	for _, i := range g.Perm(5)[:n] {
		name, kind := "abcde"[i:i+1], g.pick("real", "integer")
		g.variables[name] = &quantity{real: kind == "real"}
		text += kind + " " + name + "; "
		body = append(body, g.assign(constant(g.pick("1", "4", "2.5")), name))
	}
	return text, body
}

// block also returns the variables that can be seen inside it.
func (g generator) block(depth, variables int) (command, map[string]*quantity) {
	declarations, body := g.declare(variables)
	n, at := 1+g.IntN(4), map[string]int{}
	for range g.IntN(3) {
		at[g.pick("K", "L", "M")] = len(body) + g.IntN(n)
	}
	names := slices.Sorted(maps.Keys(at))
	g.labels = append(slices.Clone(g.labels), names...)
	for range n {
		body = append(body, g.statement(depth))
	}
	texts := make([]string, len(body))
	for i, c := range body {
		texts[i] = c.text
	}
	for _, name := range names {
		texts[at[name]] = name + ": " + texts[at[name]]
	}
	text := "begin " + declarations + strings.Join(texts, ";\n") + " end"
	return command{text, func() string { return g.run(body, at) }}, g.variables
}

const patience = 300

func (w *world) run(body []command, labels map[string]int) string {
	for i := 0; i < len(body) && !w.failed && w.steps < patience; i++ {
		w.steps++
		if label := body[i].run(); label != "" {
			at, ok := labels[label]
			if !ok {
				return label
			}
			i = at - 1
		}
	}
	return ""
}

type sample struct {
	command
	*world
	variables map[string]*quantity
}

func randomProgram(seed uint64) sample {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1968)), world: &world{}, variables: map[string]*quantity{}}
	c, variables := g.block(3, 4)
	return sample{c, g.world, variables}
}

func TestAgreesWithPlainEvaluator(t *testing.T) {
	d, outcomes := builtin(t, "algol"), map[string]int{}
	for seed := range uint64(2000) {
		s := randomProgram(seed)
		if s.command.run(); s.steps >= patience {
			continue
		}
		got, err := values(t, d, s.text, Options{MaxSteps: 1_000_000})
		if s.failed {
			require.Regexp(t, "overflow|division by zero", err, s.text)
			outcomes["failed"]++
			continue
		}
		require.NoError(t, err, s.text)
		for name, v := range s.variables {
			want := fmt.Sprint(v.n)
			if v.real {
				want = strconv.FormatFloat(v.x, 'g', -1, 64)
			}
			require.Equal(t, want, got[name], "%s in\n%s", name, s.text)
		}
		outcomes["finished"]++
	}
	t.Log(outcomes)
	require.Greater(t, outcomes["finished"], 1000)
	require.Greater(t, outcomes["failed"], 10)
}

// The indexed f-stack answers, and counts probes, as a slice searched from the front would.
func TestFStackAgreesWithSlice(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	c := &compilation{counts: &Counts{}}
	c.operateF(erase)
	var plain []entry
	for i := range 20_000 {
		c.f = entry{[]word{1, 2, 3, 4, 5, 6, 7, blockMark}[random.IntN(8)], 0, word(i)}
		if len(plain) == 0 || random.IntN(100) < 70-i/400 {
			c.operateF(reserve)
			plain = slices.Insert(plain, 0, c.f)
			continue
		}
		k := random.IntN(len(plain))
		require.Equal(t, plain[k], c.fRow(word(k)))
		c.deleteRow(word(k))
		plain = slices.Delete(plain, k, k+1)

		c.f[0] = word(1 + random.IntN(8))
		from, withinBlock := random.IntN(len(plain)+1), random.IntN(2) == 0
		want, probes := flag, c.counts.Probes
		for k := from; k < len(plain) && want == flag; k++ {
			if probes++; withinBlock && plain[k][0] == blockMark {
				break
			} else if plain[k][0] == c.f[0] {
				want = word(k)
			}
		}
		c.search(word(from), withinBlock)
		require.Equal(t, want, c.q)
		require.Equal(t, probes, c.counts.Probes)
	}
}
