package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"saigen/impl/apl"
)

const refusal = "-"

var aplSlips = confusion{
	"move": "L", "L": "move", "R": "move", "set": "R", "sub": "move", "pair": "move", "axis": "move",
	"print": "end", "end": "print", "jump": "end",
}

var aplWordSlips = confusion{
	"index": "axis", "axis": "index", "open": "index", "close": "bracket", "bracket": "close", "part": "omitted",
	"omitted": "part", "operand": "source", "source": "operand", "reduce": "monadic", "product": "dyadic",
	"assign": "dyadic", "label": "assign", "branch": "monadic", "jot": "dyadic", "dot": "jot", "escape": "end", "end": "escape",
}

// scanTable changes a cell of one of APL's two tables while a program runs, and then puts it back.
func scanTable(scan apl.Stage, slips confusion) func() (loader, []mutant, error) {
	cells := apl.ScanTable(scan)
	with := func(cell [2]string, action string) loader {
		return func() (machine, error) {
			return func(source string, steps int64) outcome {
				defer func(old string) { cells[cell] = old }(cells[cell])
				cells[cell] = action
				return converse(source, steps)
			}, nil
		}
	}
	return func() (original loader, mutants []mutant, err error) {
		for _, cell := range slices.SortedFunc(maps.Keys(cells), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
			action := cells[cell]
			others := []string{refusal, slips[action]}
			if action == refusal {
				others = []string{commonest(cells, cell[0])}
			}
			for _, other := range others {
				if other != "" {
					name := fmt.Sprintf("%s: under %s, %s as %s", cell[0], cell[1], action, other)
					mutants = append(mutants, mutant{name, with(cell, other)})
				}
			}
		}
		return func() (machine, error) { return converse, nil }, mutants, nil
	}
}

// commonest is the action that a row has most often, or the first by spelling of those that tie.
func commonest(cells map[[2]string]string, row string) string {
	counts := map[string]int{}
	for cell, action := range cells {
		if cell[0] == row && action != refusal {
			counts[action]++
		}
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b string) int { return counts[a] - counts[b] })
}

// aplPrelude is typed before every program.
var aplPrelude = []string{
	"A←2", "V←10 20 30", "M←2 3⍴⍳6",
	"∇Z←ONE", "Z←1", "∇", "∇Z←NEG X", "Z←-X", "∇", "∇Z←X LESS Y", "Z←X-Y", "∇",
}

// converse types the lines of a program, which ⋄ may separate, and gives what is printed with ⋄ between its lines.
// The first report of an error ends it.
func converse(source string, steps int64) outcome {
	var paper strings.Builder
	m, err := apl.New(&paper, apl.Options{MaxSteps: steps})
	if err != nil {
		return outcome{err: err}
	}
	for _, line := range append(slices.Clone(aplPrelude), strings.FieldsFunc(source, func(r rune) bool { return r == '⋄' || r == '\n' })...) {
		if err := m.Enter(context.Background(), strings.TrimSpace(line)); err != nil {
			column := 0
			if report, ok := errors.AsType[*apl.Error](err); ok {
				column = report.Column
			}
			return outcome{err: fmt.Errorf("%s:1:%d: %w", sourceName, column, err)}
		}
	}
	return outcome{text: strings.Join(strings.Fields(strings.ReplaceAll(strings.TrimSpace(paper.String()), "\n", " ⋄ ")), " ")}
}
