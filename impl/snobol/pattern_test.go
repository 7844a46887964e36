package snobol

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPeers(t *testing.T) {
	data, err := os.ReadFile("../../golden/snobol/cases/peers.jsonl")
	require.NoError(t, err)
	lines := slices.Collect(strings.Lines(string(data)))
	require.Len(t, lines, 80)
	for _, line := range lines {
		var c struct{ ID, Program, Output string }
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		require.Equal(t, c.Output, output(t, c.Program, "", Options{}), c.ID)
		require.Equal(t, c.Output, output(t, c.Program, "", Options{Timing: &Timing{}}), c.ID)
	}
}

// A piece is a pattern element for the plain matcher. A choice is a name, or a literal in its quotes.
type piece struct {
	kind    string // "constant", "plain", "fixed" or "balanced"
	name    string
	length  int
	choices []string
}

func (p piece) String() string {
	switch p.kind {
	case "plain":
		return "*" + p.name + "*"
	case "balanced":
		return "*(" + p.name + ")*"
	case "fixed":
		return fmt.Sprintf(`*%s/"%d"*`, p.name, p.length)
	}
	return strings.Join(p.choices, " ! ")
}

// plainMatcher is the definition in the reference, by recursion on Go strings.
type plainMatcher struct {
	subject string
	inOrder bool
	values  map[string]string // after a success
	tail    int
}

func isBalanced(s string) bool {
	depth := 0
	for _, c := range s {
		if depth += strings.Count(string(c), "(") - strings.Count(string(c), ")"); depth < 0 {
			return false
		}
	}
	return depth == 0 && s != ""
}

func (pm *plainMatcher) match(p []piece, at int, values map[string]string) bool {
	if len(p) == 0 {
		pm.values, pm.tail = values, at
		return true
	}
	rest := pm.subject[at:]
	if p[0].kind == "constant" {
		return slices.ContainsFunc(p[0].choices, func(c string) bool {
			text, err := strconv.Unquote(c)
			if err != nil {
				text = values[c]
			}
			return strings.HasPrefix(rest, text) && pm.match(p[1:], at+len(text), values)
		})
	}
	if pm.inOrder && p[0].kind == "plain" && len(p) > 1 && len(p[1].choices) > 1 && !slices.Contains(p[1].choices, p[0].name) {
		return slices.ContainsFunc(p[1].choices, func(c string) bool {
			return pm.match(slices.Concat(p[:1], []piece{{kind: "constant", choices: []string{c}}}, p[2:]), at, values)
		})
	}
	for n := range len(rest) + 1 {
		if p[0].kind == "plain" && (len(p) > 1 || n == len(rest)) ||
			p[0].kind == "fixed" && n == p[0].length || p[0].kind == "balanced" && isBalanced(rest[:n]) {
			with := maps.Clone(values)
			with[p[0].name] = rest[:n]
			if pm.match(p[1:], at+n, with) {
				return true
			}
		}
	}
	return false
}

func (d dice) pieces() (p []piece) {
	names := d.pick("XYZ", "XYZW")
	choice := func() string {
		return d.pick(`"`+d.text(2)+`"`, `"A"`, `"("`, `")"`, `","`, `"B"`, d.pick("W", "W", "X", "Y"))
	}
	for range 1 + d.IntN(5) {
		e := piece{kind: d.pick("constant", "constant", "constant", "plain", "plain", "balanced", "fixed", "group")}
		e.name, e.length = string(names[d.IntN(len(names))]), d.IntN(3)
		switch e.kind {
		case "constant":
			for range max(1, d.IntN(4)) {
				e.choices = append(e.choices, choice())
			}
		case "group":
			e.kind = "balanced"
			p = append(p, piece{kind: "constant", choices: []string{`"("`}}, e)
			e = piece{kind: "constant", choices: []string{`")"`}}
		}
		p = append(p, e)
	}
	return p
}

func TestMatchingAgreesWithAPlainBacktracker(t *testing.T) {
	d, successes, tries := newDice(1), 0, 0
	for range 2500 {
		p, inOrder, anchor := d.pieces(), d.IntN(2) == 0, d.IntN(4) == 0
		var source, input, want strings.Builder
		if inOrder {
			source.WriteString(" $ORDER\n")
		}
		if anchor {
			source.WriteString(" $ANCHOR\n")
		}
		fmt.Fprintf(&source, "L, X = 'A'\n Y =\n Z = 'z'\n W = 'A('\n SYSIN *S* /F(END)\n S %s = '<' X '>'\n", strings.Trim(fmt.Sprint(p), "[]"))
		source.WriteString(" SYSLPT S ' ' X ' ' Y ' ' Z ' ' W /(L)\n END\n")
		for range 8 {
			s, v := d.text(14), map[string]string{"X": "A", "Z": "z", "W": "A("}
			fmt.Fprintln(&input, s)
			pm, whole := plainMatcher{subject: s, inOrder: inOrder}, p
			if !anchor {
				whole = append([]piece{{kind: "plain", name: "skipped"}}, p...)
			}
			if tries++; pm.match(whole, 0, v) {
				v = pm.values
				s = v["skipped"] + "<" + v["X"] + ">" + s[pm.tail:]
				successes++
			}
			fmt.Fprintln(&want, s, v["X"], v["Y"], v["Z"], v["W"])
		}
		for _, options := range []Options{{}, {Follow: func(Move) {}}} {
			require.Equal(t, want.String(), output(t, source.String(), input.String(), options), "%s%s", &source, &input)
		}
	}
	require.InDelta(t, 0.5, float64(successes)/float64(tries), 0.3, "both outcomes must be common")
}

func TestFailingPatternsTakeLinearEffort(t *testing.T) {
	for _, pattern := range []string{
		`*A* "," *B* "," *C* "Z"`, `"A" *X* "Z"`, `*(X)* *(Y)* "Z"`, `*A* *B* *C/"1"* "Z"`,
		`"Q" ! "," ! "A" "Z"`, `"A" ! "," *X* "Y" ! "Z"`, `"(" *(X)* ")" "Z"`, `"A" *X/"1"* "Z"`,
	} {
		effort := func(n int) int64 {
			m, _ := start(t, " SYSIN "+pattern+"\n END", strings.Repeat("A,(B)", n), Options{Large: true, Sizes: modest})
			require.NoError(t, m.Run(t.Context()))
			return m.effort
		}
		require.Less(t, effort(2000), 11*effort(200), pattern)
	}
}

// modest sizes are quick to allocate.
var modest = Sizes{Registers: [5]int{20000, 20000, 20000, 20000, 20000}, Statement: 200, Names: 100, Data: 100000, Buffer: 5000}

const hopeless = ` SYSIN *A* *B* *C* *D* *E* *F* *G* *H* A "Z"` + "\n END"

func TestAHopelessPatternIsGivenUp(t *testing.T) {
	m, _ := start(t, hopeless, strings.Repeat("A", 190), Options{})
	m.patience = 1 << 20
	require.ErrorContains(t, m.Run(t.Context()), "test.sno:1:2: this pattern has too many ways")
}

func TestCancellingStopsAPattern(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m, _ := start(t, hopeless, strings.Repeat("A", 190), Options{Observe: func(e Event) {
		if e.Kind == OnMatch {
			cancel()
		}
	}})
	require.ErrorIs(t, m.Run(ctx), context.Canceled)
	require.Less(t, m.Stats().Matches, int64(10000))
}
