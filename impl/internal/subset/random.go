package subset

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A Sample is a random program, and what a plain evaluator makes of it.
type Sample struct {
	Text      string
	Endless   bool              // the evaluator gave up, so the other fields say nothing
	Err       error             // the arithmetic error that stopped it, if any
	Variables map[string]Number // of the outermost block, but for those that are never used
}

// Random makes each piece of a program twice, as text and as a closure, and then calls the closures.
func Random(d Dialect, seed uint64) Sample {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1968)), world: &world{dialect: d}, variables: map[string]*Number{}}
	c, variables := g.block(3, 4)
	c.run()
	text := strings.Replace(c.text, "begin", "begin integer fuel;", 1)
	s := Sample{text, g.steps >= patience, g.err, map[string]Number{"fuel": {N: g.fuel}}}
	for name, v := range variables {
		s.Variables[name] = *v
	}
	return s
}

type world struct {
	dialect Dialect
	err     error
	steps   int
	fuel    int64
	arms    int // how many have been labelled
}

func (w *world) note(q Number, err error) Number {
	w.err = cmp.Or(w.err, err)
	return q
}

func (w *world) convert(q Number, real bool) Number { return w.note(w.dialect.convert(q, real)) }

func (w *world) apply(op string, p, q Number) Number {
	if op == "/" && q.Float() == 0 {
		return w.note(p, errZero)
	}
	return w.note(w.dialect.apply(op, p, q))
}

type expression struct {
	text string
	real bool
	eval func() Number
}

// A command returns the label that it jumps to, if any.
type command struct {
	text string
	run  func() string
}

type generator struct {
	*rand.Rand
	*world
	variables map[string]*Number
	labels    []string
}

func (g generator) pick(words ...string) string { return words[g.IntN(len(words))] }
func (g generator) variable() string            { return g.pick(slices.Sorted(maps.Keys(g.variables))...) }

func (g generator) constant(text string) expression {
	q := Number{Real: strings.ContainsAny(text, ".e")}
	q.X, _ = strconv.ParseFloat(text, 64)
	q.N = int64(q.X)
	return expression{text, q.Real, func() Number { return g.convert(q, q.Real) }}
}

func (g generator) binary(x expression, op string, y expression) expression {
	return expression{x.text + " " + op + " " + y.text, x.real || y.real, func() Number { return g.apply(op, x.eval(), y.eval()) }}
}

func (g generator) factor(depth int) (e expression) {
	switch k := g.IntN(6); {
	case k < 2 && depth > 0:
		e = g.expression(depth - 1)
		e.text = "(" + e.text + ")"
	case k < 4:
		name := g.variable()
		v := g.variables[name]
		e = expression{name, v.Real, func() Number { return *v }}
	default:
		e = g.constant(g.pick("1", "2", "3", "7", "10", "0.5", "2.25", "1.0", "3e-1"))
	}
	if g.IntN(12) == 0 {
		e = g.binary(e, "^", g.constant(g.pick("1", "2", "2.0")))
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
		e.eval = func() Number { return g.apply("-", Number{}, first.eval()) }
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
		if p.Real || q.Real {
			return map[string]bool{"<": p.Float() < q.Float(), ">": p.Float() > q.Float(), "=": p.Float() == q.Float()}[op]
		}
		return map[string]bool{"<": p.N < q.N, ">": p.N > q.N, "=": p.N == q.N}[op]
	}
}

func (g generator) expression(depth int) expression {
	if !g.dialect.rich || depth == 0 || g.IntN(4) > 0 {
		return g.sum(depth)
	}
	text, holds := g.condition(depth - 1)
	x, y := g.sum(depth-1), g.expression(depth-1)
	return expression{text + x.text + " else " + y.text, x.real || y.real, func() Number {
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
			*g.variables[name] = g.convert(q, g.variables[name].Real)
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
		return g.jump(g.pick(g.labels...))
	case k == 4:
		return command{"", func() string { return "" }}
	case k == 5 && g.dialect.rich:
		return g.assign(g.expression(2), g.variable(), g.variable(), g.variable())
	}
	return g.assign(g.expression(2), g.variable())
}

// jump often spends fuel, so that a loop can come to an end.
func (g generator) jump(label string) command {
	if g.IntN(2) == 0 {
		return command{"go to " + label, func() string { return label }}
	}
	return command{"begin fuel := fuel + 1; if fuel < 6 then go to " + label + " end", func() string {
		if g.fuel++; g.fuel < 6 {
			return label
		}
		return ""
	}}
}

// arm sometimes labels an arm of a conditional, which only that arm may jump to.
func (g generator) arm(part func(generator, int) command, depth int) command {
	if g.IntN(6) > 0 {
		return part(g, depth)
	}
	g.arms++
	label := fmt.Sprint("A", g.arms)
	g.labels = append(slices.Clone(g.labels), label)
	c := part(g, depth)
	return command{label + ": " + c.text, func() string { return g.run([]command{c}, map[string]int{label: 0}) }}
}

func (g generator) statement(depth int) command {
	if g.IntN(3) > 0 {
		return g.unconditional(depth)
	}
	text, holds := g.condition(1)
	yes, no := g.arm(generator.unconditional, depth), command{"", func() string { return "" }}
	if text += yes.text; g.IntN(2) == 0 {
		no = g.arm(generator.statement, depth)
		text += " else " + no.text
	}
	return command{text, func() string {
		if holds() {
			return yes.run()
		}
		return no.run()
	}}
}

// declare adds n variables to the scope, with statements that give values to those that need them. It may add
// two that are never used, so that a declaration can be followed by any statement.
func (g *generator) declare(n int) (text string, own []*Number, body []command) {
	g.variables = maps.Clone(g.variables)
	if g.IntN(3) == 0 {
		text = "integer z, zz; "
	}
	for _, i := range g.Perm(5)[:n] {
		name, kind := "abcde"[i:i+1], g.pick("real", "integer")
		g.variables[name] = &Number{Real: kind == "real"}
		text += kind + " " + name + "; "
		own = append(own, g.variables[name])
		if !g.dialect.cleared || g.IntN(3) > 0 {
			body = append(body, g.assign(g.constant(g.pick("1", "4", "2.5")), name))
		}
	}
	return text, own, body
}

// block also returns the variables that can be seen inside it.
func (g generator) block(depth, variables int) (command, map[string]*Number) {
	declarations, own, body := g.declare(variables)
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
	return command{text, func() string {
		for _, v := range own {
			*v = Number{Real: v.Real}
		}
		return g.run(body, at)
	}}, g.variables
}

const patience = 300

func (w *world) run(body []command, labels map[string]int) string {
	for i := 0; i < len(body) && w.err == nil && w.steps < patience; i++ {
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
