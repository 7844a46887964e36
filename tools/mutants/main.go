// Mutants changes each row of each table that drives a machine, and runs programs
// with known answers to see whether the change shows. papers/mutants.md explains.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"saigen/tools/internal/shared/atomicfile"
)

func main() {
	only := flag.String("only", "", "try the tables whose names start with this")
	update := flag.Bool("update", false, "rewrite the score in "+scorePage)
	verbose := flag.Bool("v", false, "print the fate of every mutant")
	flag.Parse()
	log := io.Discard
	if *verbose {
		log = os.Stdout
	}
	if err := run(os.Stdout, log, *only, *update); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(out, log io.Writer, only string, update bool) error {
	chosen, err := choose(only)
	if err != nil {
		return err
	}
	page, err := os.ReadFile(scorePage)
	if err != nil {
		return fmt.Errorf("%w; run this from the top of the repository", err)
	}
	var faults []error
	scores := map[string]score{}
	for _, t := range chosen {
		s, err := t.try(func(string) bool { return true }, log)
		faults, scores[t.name] = append(faults, err), s
		fmt.Fprintf(out, "%-14s %s\n", t.name, s)
	}
	if err := errors.Join(faults...); err != nil {
		return err
	}
	switch current, err := withScores(string(page), scores); {
	case err != nil || current == string(page):
		return err
	case update:
		return atomicfile.Write(scorePage, []byte(current))
	}
	return fmt.Errorf("%s: the score is out of date; run make mutants UPDATE=1", scorePage)
}

func choose(prefix string) ([]table, error) {
	chosen := slices.DeleteFunc(slices.Clone(tables), func(t table) bool { return !strings.HasPrefix(t.name, prefix) })
	if len(chosen) == 0 {
		var names []string
		for _, t := range tables {
			names = append(names, t.name)
		}
		return nil, fmt.Errorf("no table's name starts with %q; there are %s", prefix, strings.Join(names, ", "))
	}
	return chosen, nil
}
