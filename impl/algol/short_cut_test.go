package algol

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestShortCutAgreesWithTheOrders(t *testing.T) {
	// The second program has the search's orders at other addresses, and in reverse.
	lines := strings.Split(Paper().String(), "\n")
	slices.Reverse(lines)
	reversed, err := LoadMicroprogram("reversed", strings.Join(lines, "\n"))
	require.NoError(t, err)
	program, err := Transform("p.alg", "begin integer a; a := 1 end", Options{})
	require.NoError(t, err)

	r, endings := rand.New(rand.NewPCG(10, 2)), map[string]int{}
	for i := range 5000 {
		store := []*Microprogram{Paper(), reversed}[i%2]
		require.NotEqual(t, nowhere, store.search[79])
		slow := *store
		slow.search[79] = nowhere

		cells := make([]Identifier, 1+r.IntN(30))
		name := func() Word { return []Word{Word(handleCode("bh")), 200, 201, 202, 203, 204, 205}[r.IntN(7)] }
		address := func() Word { return Word(r.IntN(len(cells)+2) - 1) }
		for k := range cells {
			cells[k] = Identifier{name(), Word(r.IntN(3)), address(), address()}
		}
		window, j, flag, n := Identifier{name(), Word(r.IntN(3))}, address(), Word(r.IntN(2)), 1+r.Int64N(150)
		run := func(store *Microprogram) *Machine {
			m := NewMachine(program, Options{Microprogram: store})
			m.identifiers.cells = slices.Clone(cells)
			copy(m.r[regL:], window[:])
			m.r[regA], m.r[regJ], m.r[regFF2], m.r[regHS] = Word(store.labels["79"]), j, flag, Word(store.labels["93"])
			m.advance(n)
			return m
		}
		want, got := run(&slow), run(store)
		require.Equal(t, want.r[:registerCount], got.r[:registerCount])
		require.Equal(t, want.Counts(), got.Counts())
		require.Equal(t, want.steps, got.steps)
		require.Equal(t, want.fault, got.fault)
		endings[fmt.Sprint(got.fault)]++
	}
	for _, ending := range []string{"<nil>", "stopped", "begin is not declared", "the identifier memory has no address -1"} {
		require.Greater(t, endings[ending], 50, endings)
	}
}

func TestAChangedSearchHasNoShortCut(t *testing.T) {
	for _, known := range knownSearch {
		order := Paper().orders[Paper().labels[known.label]]
		same := fmt.Sprintf("extends paper\n%s added | %s |  %s", order.Label, order.Areas[0], order.Areas[1])
		for text, recognised := range map[string]bool{same: true, same + " | | X←X+1": false} {
			store, err := LoadMicroprogram("m", text)
			require.NoError(t, err)
			require.Equal(t, recognised, store.search[79] != nowhere, text)
		}
	}
}
