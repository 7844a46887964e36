package algol_test

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

func TestPaperKeepsItsNumbers(t *testing.T) {
	own := 0
	for _, o := range algol.Paper().Orders() {
		n, err := strconv.Atoi(o.Label)
		require.NoError(t, err)
		assert.Equal(t, n > 91, o.Mark == "added", o.Label)
		if n <= 91 {
			own++
		}
	}
	assert.Equal(t, 92, own)
}

// runMicro runs a microprogram on an empty block, and returns the last snapshot.
func runMicro(t testing.TB, text string) (last algol.Snapshot, err error) {
	mp, err := algol.LoadMicroprogram("m", text)
	if err != nil {
		return last, err
	}
	options := algol.Options{Microprogram: mp, MaxSteps: 300, Trace: io.Discard, TraceOrders: true}
	options.Observe = func(s algol.Snapshot) {
		last = s
		s.Operands()
		s.Identifiers()
	}
	p, err := algol.Transform("p.alg", "begin integer a; a := 1 end", options)
	require.NoError(t, err)
	m := algol.NewMachine(p, options)
	err = m.Run(t.Context())
	m.Result()
	return last, err
}

func TestTransfersHappenAtOnce(t *testing.T) {
	for order, want := range map[string]map[string]algol.Word{
		"| | | E←F, F←E":                       {"E": 2, "F": 1},
		"| | | G←G+1, E←X, F←E":                {"E": 3, "F": 1, "G": 1},
		"| | | E=1 → E←5, otherwise → E←6":     {"E": 5},
		"| | | E≠1 → E←5, otherwise → E←E+X":   {"E": 4},
		"| | | E<F → G←G+2, X←G":               {"G": 2, "X": 0},
		"| | | E>F → G←G+2, X←7":               {"G": 0, "X": 7},
		"| | U←U+1, V←U, O←V |":                {"U": 1, "V": 0, "O": 0},
		"| K←(1,,E+F,K1), L=K -> FF2<-1 | |":   {"K1": 1, "K3": 3, "K4": 0, "FF2": 1},
		"| L←(9,,,), L=K → FF2←1 | |":          {"FF2": 1},
		"| | fD:read, U←0 | X←V":               {"V": 1, "X": 0},
		", N←P←4 | | | E <- F * X, F <- F - 9": {"N": 4, "P": 4, "E": 6, "F": -7},
	} {
		s, err := runMicro(t, "0 added | A←1 | | | E←1, F←2, X←3\n1 added | stop "+order)
		require.NoError(t, err, order)
		for name, value := range want {
			assert.Equal(t, value, s.Register(name), "%s after %s", name, order)
		}
	}
}

var faultyMicroprograms = map[string]string{
	"":                             "m: the microprogram has no micro-orders",
	"0 | A←0":                      "m:1:1: expected a micro-order",
	"0 added | | | | |":            "only four areas",
	"0 added | A←0\n0 added | A←0": "m:2:1: there is already a micro-order 0",
	"0 added | A←7":                "“7” is not a register, a constant or a micro-order",
	"0 added | A←N":                "only the label of a micro-order",
	"0 added | Z←1":                "“Z” is not a register",
	"0 added | E←1":                "E belongs in the arithmetic area",
	"0 added | fD:read":            "the gate fD:read must stand",
	"0 added | N←N+1+1":            "expected “,”, found “+”",
	"0 added <a> what | A←0":       "what is not a delimiter",
	"extends paper\nx.y added <tail> if | A←1": "m:2:1: not s-deterministic: (<tail> if) already selects micro-order 26",
	"0 added | N←1":                    "micro-order 0 names no successor",
	"0 added | A←0":                    "step limit",
	"0 added | A←0 | | U←0−1, fD:read": "the data memory has no address -1",
	"0 added | A←0 | | M←99, fM:read":  "the program memory has no address 99",
	"0 added | A←0, D←D+100":           "the state stack holds 256 words",
	"0 added | A1←9999":                "left neither a state",
	"0 added | A1←<a>, A2←begin":       "p.alg:1:1: the microprogram has no order for (<a> begin)",
	`0 added | check "no, not $"`:      "no, not begin",
}

func TestFaultyMicroprograms(t *testing.T) {
	for text, want := range faultyMicroprograms {
		_, err := runMicro(t, text)
		assert.ErrorContains(t, err, want, text)
	}
}

// The counts are derived from the decoded orders. Here they are taken again from the text.
func TestCountsAgreeWithAnObserver(t *testing.T) {
	var all, search algol.Work
	var formulas, searches int64
	options := algol.Options{Observe: func(s algol.Snapshot) {
		tally(&all, s.Order)
		if s.Order.Part == "search" {
			tally(&search, s.Order)
		} else if strings.Contains(s.Order.Areas[0], "A←79") {
			searches++
		}
		if s.Formula != "" {
			formulas++
		}
	}}
	p, err := algol.Transform("p.alg", "begin integer i; l: begin real x; i := i + 1; if i < 3 then goto l end end", options)
	require.NoError(t, err)
	watched, plain := algol.NewMachine(p, options), algol.NewMachine(p, algol.Options{})
	require.NoError(t, watched.Run(t.Context()))
	require.NoError(t, plain.Run(t.Context()))
	c := plain.Counts()
	assert.Equal(t, c, watched.Counts())
	all.Arithmetic = 10 // an addition, a rounding and a comparison, three times; and order 115
	assert.Equal(t, algol.Counts{Work: all, Search: search, Searches: searches, Formulas: formulas, ByOrder: c.ByOrder}, c)
}

func tally(w *algol.Work, o *algol.Order) {
	w.Orders++
	w.Identifier += int64(strings.Count(o.Areas[1], "fS:"))
	w.Program += int64(strings.Count(o.Areas[2], "fM:"))
	w.Data += int64(strings.Count(o.Areas[2], "fD:"))
}
