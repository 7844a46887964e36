package turing

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// sweeper makes a table in which half the entries lead back to their own row.
func sweeper(r *rand.Rand) *Table {
	t := &Table{Type: Type(r.IntN(3)), Symbols: "_12", Rows: make([]Row, 2+r.IntN(5))}
	pick := func(from string) Action { return Action(from[r.IntN(len(from))]) }
	for q := range t.Rows {
		row := &t.Rows[q]
		row.Name = stateName(q)
		for column := range t.Symbols {
			e := Entry{Action: pick("rrrllle12\x00"), Next: q}
			if t.Type == Standard {
				e.Action, e.Move = pick("_12"), pick("rl")
			} else if t.Type == DS && column > 0 {
				e.Action = row.Entries[0].Action
			}
			if r.IntN(2) == 0 {
				e.Next = r.IntN(len(t.Rows))
			}
			row.Entries = append(row.Entries, e)
		}
	}
	return t
}

func TestTheFastLoopsAgreeWithStepping(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 1))
	skips, full := map[Type]int{}, 0
	for range 5000 {
		table, input := sweeper(r), ""
		for range r.IntN(6) {
			input += strings.Repeat(string(table.Symbols[r.IntN(3)]), r.IntN(70))
		}
		limit, reach, head := 1+r.Int64N(2000), len(input)+1+r.IntN(300), r.IntN(len(input)+1)
		load := func(plain bool) *Machine {
			m, err := NewMachine(table, input, Options{MaxSteps: limit, Plain: plain})
			require.NoError(t, err)
			m.tape.reach, m.tape.head = reach, head
			return m
		}
		plain := load(true)
		plain.options.Observe = func(Step) {} // so that it runs by step
		outcome := fmt.Sprint(plain.Run(t.Context()))
		for _, fast := range []*Machine{load(true), load(false)} {
			require.Equal(t, outcome, fmt.Sprint(fast.Run(t.Context())), table)
			require.Equal(t, plain.Result(), fast.Result(), table)
			require.Equal(t, plain.State(), fast.State(), table)
		}
		if plain.fault != nil {
			full++
		}
		if load(false).skip(limit) > 8 {
			skips[table.Type]++
		}
	}
	require.Greater(t, min(skips[DS], skips[SD], skips[Standard], full), 100, "the cases must skip, and run out of tape")
}

// Both loops rely on a step's moving the head by one cell at most.
func TestAnEntryCannotMoveTwice(t *testing.T) {
	rows := []Row{{Name: "A", Entries: []Entry{{Action: Right, Move: Right}}}, {Name: "Z"}}
	_, err := NewMachine(&Table{Type: Standard, Symbols: "_", Rows: rows}, "", Options{})
	require.ErrorContains(t, err, "state A needs a known action")
}
