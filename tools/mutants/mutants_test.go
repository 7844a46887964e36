package main

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The tests share the tables that they change, so none may run in parallel.

func named(t *testing.T, name string) table {
	i := slices.IndexFunc(tables, func(t table) bool { return t.name == name })
	require.GreaterOrEqual(t, i, 0, name)
	return tables[i]
}

// These faults leave most programs right, or show only in a long run.
func TestQuietFaultsAreCaughtByRunning(t *testing.T) {
	for table, names := range map[string][]string{
		"table2":     {"5: drop K←(bh,P,0,J)", "5: drop fS:write", "25: drop O←K4", "39: drop I←I+1", "51: drop O←K4"},
		"col-table4": {"REL3: reverse"},
		"col-table5": {"Pow: CODE:=CODE+'EXP' as CODE:=CODE+'MLY'", "Conv: drop [Tmu]"},
	} {
		s, err := named(t, table).try(func(name string) bool { return slices.Contains(names, name) }, io.Discard)
		require.NoError(t, err)
		assert.Equal(t, score{caught: len(names)}, s, table)
	}
}

func TestTheListMustBeExact(t *testing.T) {
	saying := func(text string) loader {
		return func() (machine, error) { return func(string, int64) outcome { return outcome{text: text} }, nil }
	}
	toy := table{name: "toy", read: func() (loader, []mutant, error) {
		return saying("1"), []mutant{
			{"a: harmless", saying("1")}, {"b: wrong", saying("2")},
			{"c: unreadable", func() (machine, error) { return nil, errors.New("no") }},
		}, nil
	}}
	judge := func(answer, list string) (score, error) {
		listed, err := parseSurvivors("list", list)
		require.NoError(t, err)
		return toy.judge([]program{newProgram("here", "", answer)}, listed, func(string) bool { return true }, io.Discard)
	}
	const list = "redundant: so it is.\n\ta: harmless\n"
	s, err := judge("1", list)
	require.NoError(t, err)
	assert.Equal(t, score{refused: 1, caught: 1, redundant: 1}, s)
	for _, c := range [][3]string{
		{"1", "", "survives, and is not listed: a: harmless"},
		{"1", list + "\tb: wrong\n", "does not survive: b: wrong"},
		{"1", list + "\td: gone\n", "no such mutant: d: gone"},
		{"2", list, "toy, unchanged: here: want 2, got 1"},
	} {
		_, err := judge(c[0], c[1])
		assert.ErrorContains(t, err, c[2])
	}
}

func TestBadDataIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"\ta: b":                    "list:1: a mutant must stand under its reason",
		"caught: by luck":           "list:1: a reason starts with",
		"open: why\n\ta: b\n\ta: b": "list:3: a: b is listed twice",
	} {
		_, err := parseSurvivors("list", text)
		assert.ErrorContains(t, err, want)
	}
	_, err := parseArchive("corpus", []byte("title\n-- sums --\n1+1 => 2\n2+2\n"))
	assert.ErrorContains(t, err, "corpus:4: this program has no =>")
	_, err = choose("fortran")
	assert.ErrorContains(t, err, "there are col-table1, ")
}

func TestAnswers(t *testing.T) {
	values := outcome{values: map[string]string{"a": "0.5", "b": "true"}}
	errs := outcome{err: errors.New("program:1:3: one\nprogram:2:1: two")}
	for _, c := range []struct {
		source, answer string
		outcome
		met bool
	}{
		{"", "a=.5 b=true", values, true},
		{"", "a=0.5001", values, false},
		{"", "c=0", values, false},
		{"", "", values, false},
		{"", "error: one", values, false},
		{"↑ §x\n§y", "error: one | two", errs, true},
		{"§↑ x\n§y", "error: one | two", errs, false},
		{"", "error: one", errs, false},
		{"", "error: one", outcome{err: errors.New("algol.col:1:1: one")}, false},
	} {
		assert.Equal(t, c.met, newProgram("", c.source, c.answer).isMetBy(c.outcome), "%s => %s", c.source, c.answer)
	}
}

func TestScoreIsHeldToThePage(t *testing.T) {
	data, err := os.ReadFile("../../" + scorePage)
	require.NoError(t, err)
	page, err := withScores(string(data), nil)
	require.NoError(t, err)
	assert.Equal(t, string(data), page, "the last row is the sum of the others")

	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("papers", 0o755))
	stale, err := withScores(page, map[string]score{"col-table1": {caught: 1}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(scorePage, []byte(stale), 0o644))
	assert.ErrorContains(t, run(io.Discard, io.Discard, "col-table1", false), "the score is out of date")
	require.NoError(t, run(io.Discard, io.Discard, "col-table1", true))
	data, err = os.ReadFile(scorePage)
	require.NoError(t, err)
	assert.Equal(t, page, string(data))

	_, err = withScores(strings.ReplaceAll(page, "`algol60`", ""), nil)
	assert.ErrorContains(t, err, "no row for `algol60`")
}
