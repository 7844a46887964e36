// Package subset holds what the tests of COL and of the ALGOL machine share: programs with a peer's answers,
// and random programs with a plain evaluator. It is written by hand, and uses neither chapter.
package subset

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
)

// A Case is a program, and the values that GNU MARST gave for it.
type Case struct {
	ID, Program string
	Values      map[string]float64
}

// Cases reads all 40 from golden, which is the book's golden/ folder.
func Cases(golden fs.FS) (cases []Case, err error) {
	data, err := fs.ReadFile(golden, "algol/cases/algol-subset.jsonl")
	if err != nil {
		return nil, err
	}
	for line := range bytes.Lines(data) {
		var c Case
		if err := json.Unmarshal(line, &c); err != nil {
			return nil, err
		}
		if len(c.Values) == 0 {
			return nil, fmt.Errorf("case %s has no values", c.ID)
		}
		cases = append(cases, c)
	}
	if len(cases) != 40 {
		return nil, fmt.Errorf("there are %d cases, not 40", len(cases))
	}
	return cases, nil
}
