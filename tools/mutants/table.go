package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"saigen/impl/apl"
)

// A table is one of the book's tables, with the programs that test it.
type table struct {
	name   string
	corpus []string
	read   func() (original loader, mutants []mutant, err error)
}

var tables = []table{
	{"col-table1", []string{"example1"}, colTable("example1", syntaxHeading, syntaxMutants, compileSum)},
	{"col-table2", []string{"example1"}, colTable("example1", routinesHeading, routineMutants, compileSum)},
	{"col-table4", []string{"subset", "col", peerCases}, colTable("algol", syntaxHeading, syntaxMutants, compileAndRun)},
	{"col-table5", []string{"subset", "col", peerCases}, colTable("algol", routinesHeading, routineMutants, compileAndRun)},
	{"pl0-syntax", []string{"pl0"}, colTable("pl0", syntaxHeading, syntaxMutants, compileAndPrint)},
	{"pl0-routines", []string{"pl0"}, colTable("pl0", routinesHeading, routineMutants, compileAndPrint)},
	{"appendix-c", []string{"subset", "machine", peerCases}, appendixC},
	{"table2", []string{"subset", "machine", peerCases}, paperMicroprogram},
	{"algol60", []string{"subset", "machine", "algol60", peerCases}, algol60Microprogram},
	{"transformation", []string{"transformation"}, transformationMicroprogram},
	{"apl-table1", []string{"apl"}, scanTable(apl.ScanI, aplWordSlips)},
	{"apl-table2", []string{"apl"}, scanTable(apl.ScanII, aplSlips)},
}

// A machine runs a program for at most so many steps.
type machine func(source string, steps int64) outcome

// A loader builds a machine from one version of a table, or refuses to.
type loader func() (machine, error)

// A mutant is a table with one change. Its name is "row: change".
type mutant struct {
	name string
	load loader
}

// try runs the mutants whose names are wanted, and holds their fates against the list of survivors.
func (t table) try(wanted func(name string) bool, log io.Writer) (score, error) {
	listed, err := readSurvivors(t.name)
	if err != nil {
		return score{}, err
	}
	programs, err := readCorpus(t.corpus)
	if err != nil {
		return score{}, err
	}
	return t.judge(programs, listed, wanted, log)
}

func (t table) judge(programs []program, listed map[string]column, wanted func(string) bool, log io.Writer) (s score, err error) {
	original, mutants, err := t.read()
	if err == nil {
		err = calibrate(original, programs)
	}
	if err != nil {
		return s, fmt.Errorf("%s, unchanged: %w", t.name, err)
	}
	var faults []error
	unseen, seen := maps.Clone(listed), map[string]int{}
	for _, m := range mutants {
		if seen[m.name]++; seen[m.name] > 1 {
			m.name += fmt.Sprintf(" #%d", seen[m.name])
		}
		if delete(unseen, m.name); !wanted(m.name) {
			continue
		}
		fate, evidence := m.fate(programs)
		switch kind, isListed := listed[m.name]; {
		case fate == open && isListed:
			fate = kind
		case fate == open:
			faults = append(faults, fmt.Errorf("%s: survives, and is not listed: %s", survivorsFile(t.name), m.name))
		case isListed:
			faults = append(faults, fmt.Errorf("%s: is listed, but does not survive: %s\n\t%s", survivorsFile(t.name), m.name, evidence))
		}
		s[fate]++
		fmt.Fprintf(log, "%s\t%s\t%s\t%.200q\n", t.name, columns[fate], m.name, evidence)
	}
	for _, name := range slices.Sorted(maps.Keys(unseen)) {
		faults = append(faults, fmt.Errorf("%s: is listed, but there is no such mutant: %s", survivorsFile(t.name), name))
	}
	return s, errors.Join(faults...)
}

// fate is refused, caught or open. A program that catches the mutant moves to the
// front, since the next mutant is probably of the same row.
func (m mutant) fate(programs []program) (fate column, evidence string) {
	run, err := m.load()
	if err != nil {
		return refused, err.Error()
	}
	for i, p := range programs {
		if err := p.check(run, p.steps); err != nil {
			copy(programs[1:], programs[:i])
			programs[0] = p
			return caught, err.Error()
		}
	}
	return open, ""
}

const (
	fewestSteps, mostSteps = 1 << 9, 1 << 25
	slack                  = 8 // a mutant that is only slower must not count as caught
)

// calibrate checks every program on the unchanged table, allows it steps to spare, and puts the quickest first.
func calibrate(original loader, programs []program) error {
	run, err := original()
	if err != nil {
		return err
	}
	var faults []error
	for i, p := range programs {
		steps := int64(fewestSteps)
		for steps < mostSteps && safely(run, p.source, steps).outOfSteps() {
			steps *= 2
		}
		programs[i].steps = slack * steps
		faults = append(faults, p.check(run, steps))
	}
	slices.SortStableFunc(programs, func(a, b program) int { return cmp.Compare(a.steps, b.steps) })
	return errors.Join(faults...)
}
