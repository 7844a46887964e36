package optimise

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/turing"
	"saigen/papers"
)

func table(symbols string, states int, row func(q int) (turing.Action, func() int)) *turing.Table {
	t := &turing.Table{Type: turing.DS, Symbols: symbols}
	for q := range states {
		action, next := row(q)
		entries := make([]turing.Entry, len(symbols))
		for j := range entries {
			entries[j] = turing.Entry{Action: action, Next: next()}
		}
		t.Rows = append(t.Rows, turing.Row{Name: fmt.Sprint(q), Entries: entries})
	}
	t.Rows = append(t.Rows, turing.Row{Name: "halt"})
	return t
}

// randomTable draws on few actions, so that equal states and rings of nulls are common.
func randomTable(r *rand.Rand) *turing.Table {
	actions := []turing.Action{turing.Null, turing.Right, turing.Left, turing.Erase, '1'}
	r.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
	actions, states := actions[:1+r.IntN(5)], r.IntN(16)
	return table("_1x"[:2+r.IntN(2)], states, func(int) (turing.Action, func() int) {
		usual := r.IntN(states + 1)
		return actions[r.IntN(len(actions))], func() int { return []int{usual, r.IntN(states + 1)}[r.IntN(2)] }
	})
}

type behaviour struct {
	deeds  string // the first moves and writes
	halted bool
	result turing.Result
}

// behave runs until the machine halts, has acted 60 times, or is in a ring of nulls.
func behave(t *testing.T, table *turing.Table, tape string) (b behaviour, steps int64) {
	idle := 0
	m, err := turing.NewMachine(table, tape, turing.Options{Observe: func(s turing.Step) {
		if idle++; s.Action != turing.Null {
			b.deeds, idle = b.deeds+s.Action.String(), 0
		}
	}})
	require.NoError(t, err)
	for !m.Halted() && len(b.deeds) < 60 && idle <= len(table.Rows) {
		if err := m.Step(); err != nil {
			t.Fatal(err)
		}
	}
	b.halted, b.result = m.Halted() && len(b.deeds) < 60, m.Result()
	steps, b.result.Steps = b.result.Steps, 0
	return b, steps
}

func TestBehaviourIsKept(t *testing.T) {
	r, halting, smaller := rand.New(rand.NewPCG(10, 5)), 0, 0
	for seed := range uint64(2000) {
		before := randomTable(rand.New(rand.NewPCG(seed, 0)))
		after, err := Table(before)
		require.NoError(t, err)
		require.Equal(t, randomTable(rand.New(rand.NewPCG(seed, 0))), before, "the argument was changed")
		require.LessOrEqual(t, len(after.Rows), len(before.Rows))
		smaller += min(1, len(before.Rows)-len(after.Rows))
		for range 3 {
			tape := make([]byte, r.IntN(8))
			for i := range tape {
				tape[i] = before.Symbols[r.IntN(len(before.Symbols))]
			}
			want, slow := behave(t, before, string(tape))
			got, quick := behave(t, after, string(tape))
			require.Equal(t, want, got, "seed %d, tape %s", seed, tape)
			if want.halted {
				halting++
				require.LessOrEqual(t, quick, slow)
			}
		}
	}
	assert.Greater(t, halting, 1500)
	assert.Less(t, halting, 5000)
	assert.Greater(t, smaller, 1000)
}

// distinctStates marks pairs of states as different until no more can be.
func distinctStates(t *turing.Table) (n int) {
	differ := map[[2]int]bool{}
	for marked := -1; marked < len(differ); {
		marked = len(differ)
		for p, a := range t.Rows {
			for q, b := range t.Rows {
				if !slices.EqualFunc(a.Entries, b.Entries, func(x, y turing.Entry) bool {
					return x.Action == y.Action && !differ[[2]int{x.Next, y.Next}]
				}) {
					differ[[2]int{p, q}] = true
				}
			}
		}
	}
	for q := range t.Rows {
		p := 0
		for differ[[2]int{p, q}] {
			p++
		}
		if p == q {
			n++
		}
	}
	return n
}

func TestMergingAgreesWithComparingEveryPair(t *testing.T) {
	r, merged := rand.New(rand.NewPCG(9, 3)), 0
	for range 2000 {
		before := randomTable(r)
		after := merge(before)
		require.Len(t, after.Rows, distinctStates(before))
		require.Equal(t, after, merge(before), "the result depends on the order of a map")
		merged += min(1, len(before.Rows)-len(after.Rows))
	}
	assert.Greater(t, merged, 200)
}

func TestTheLargestTables(t *testing.T) {
	const states = 65533
	for action, left := range map[turing.Action]int{turing.Right: states + 1, turing.Null: 2} {
		after, err := Table(table("_1", states, func(q int) (turing.Action, func() int) { return action, func() int { return q + 1 } }))
		require.NoError(t, err)
		assert.Equal(t, left, len(after.Rows))
	}
}

func TestUnsuitableTablesAreRefused(t *testing.T) {
	beaver, err := turing.ParseStandard("1RB1LB_1LA1RZ")
	require.NoError(t, err)
	_, err = Table(beaver)
	assert.ErrorContains(t, err, "type DS")
	_, err = Table(table("_1", 1, func(int) (turing.Action, func() int) { return turing.Left, func() int { return 7 } }))
	assert.ErrorContains(t, err, "next state")
}

func TestTheWordsOfTheConclusion(t *testing.T) {
	report, err := Experiment.Run(t.Context(), papers.Files)
	require.NoError(t, err)
	var removed [3]float64
	for i, row := range report.Tables[0].Rows {
		for pass := range removed {
			removed[pass] += row.Values[pass] - row.Values[pass+1]
		}
		steps := report.Tables[1].Rows[i].Values
		assert.True(t, steps[0] == steps[2] && steps[3] < steps[0], "only bypassing saves steps: %v", steps)
	}
	assert.IsIncreasing(t, removed[:])
	add := report.Tables[1].Rows[1].Values
	assert.InDelta(t, 0.5, add[3]/add[0], 0.05, "add spends about half its steps doing nothing")
}
