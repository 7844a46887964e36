package main

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

//go:embed workloads
var workloads embed.FS

const (
	runLimit = 2 * time.Minute  // for one command
	patience = 10 * time.Second // after this much in all, three rounds are enough for an entrant
)

// A race is one piece of work, given to several programs. The first entrant is ours.
type race struct {
	name     string
	setUp    func(ctx context.Context, dir string) error // adds to the workloads in dir; may be nil
	entrants []entrant
}

// An entrant is one way of doing a race's work.
type entrant struct {
	name    string
	command []string
	stdin   string // a file; empty for none
	check   check
}

// A check judges what an entrant printed, on both streams.
type check func(output string) error

// A sample is the cost of one run.
type sample struct {
	cpu, wall time.Duration
	memory    int64 // bytes resident at the peak; 0 if the system does not say
}

// A result is an entrant's samples, or the reason why it has none.
type result struct {
	missing string // a program that is not on PATH
	samples []sample
	spent   time.Duration
}

// median takes each quantity's median by itself. Of two middle values it takes the greater.
func (r result) median() sample {
	return sample{
		middle(r.samples, func(s sample) time.Duration { return s.cpu }),
		middle(r.samples, func(s sample) time.Duration { return s.wall }),
		middle(r.samples, func(s sample) int64 { return s.memory }),
	}
}

func middle[T cmp.Ordered](samples []sample, of func(sample) T) T {
	var values []T
	for _, s := range samples {
		values = append(values, of(s))
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// hold runs the entrants in turn, round after round, so that a change in the
// machine's load falls on all of them. They work in a temporary folder.
func (r race) hold(ctx context.Context, rounds int) ([]result, error) {
	dir, err := os.MkdirTemp("", "saigen-bench-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := r.prepare(ctx, dir); err != nil {
		return nil, fmt.Errorf("%s: %w", r.name, err)
	}
	results := make([]result, len(r.entrants))
	for i, e := range r.entrants {
		if results[i].missing = e.missing(); i == 0 && results[i].missing != "" {
			return nil, fmt.Errorf("%s is not built; run make bench", results[i].missing)
		}
	}
	for round := range rounds {
		for i, e := range r.entrants {
			if results[i].missing != "" || round >= 3 && results[i].spent > patience {
				continue
			}
			s, err := e.run(ctx, dir)
			if err != nil {
				return nil, fmt.Errorf("%s: %s: %w", r.name, e.name, err)
			}
			results[i].samples, results[i].spent = append(results[i].samples, s), results[i].spent+s.cpu
		}
	}
	return results, nil
}

func (r race) prepare(ctx context.Context, dir string) error {
	files, err := fs.Sub(workloads, "workloads")
	if err != nil {
		return err
	}
	if err := os.CopyFS(dir, files); err != nil || r.setUp == nil {
		return err
	}
	return r.setUp(ctx, dir)
}

func (e entrant) missing() string {
	if _, err := exec.LookPath(e.command[0]); err != nil {
		return e.command[0]
	}
	return ""
}

// run does the work once. A time is returned only with a right answer.
func (e entrant) run(ctx context.Context, dir string) (sample, error) {
	var output bytes.Buffer
	s, err := measure(ctx, dir, e.command, e.stdin, &output)
	if err != nil {
		return sample{}, fmt.Errorf("%w; it printed %q", cmp.Or(ctx.Err(), err), ending(output.String()))
	}
	if err := e.check(output.String()); err != nil {
		return sample{}, fmt.Errorf("wrong answer: %w", err)
	}
	return s, nil
}

func measure(ctx context.Context, dir string, command []string, stdin string, output *bytes.Buffer) (sample, error) {
	ctx, cancel := context.WithTimeout(ctx, runLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Args[0] = cmd.Path // x1sim finds its library from there
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, output, output, time.Second
	if stdin != "" {
		text, err := os.ReadFile(filepath.Join(dir, stdin))
		if err != nil {
			return sample{}, err
		}
		cmd.Stdin = bytes.NewReader(text)
	}
	forgetOwnPeak()
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return sample{}, err
	}
	state := cmd.ProcessState
	return sample{state.UserTime() + state.SystemTime(), time.Since(start), peakMemory(state)}, nil
}

// says wants these words in the output, one after another, however they are spaced.
func says(answer string) check {
	words := func(s string) string { return " " + strings.Join(strings.Fields(s), " ") + " " }
	return func(output string) error {
		if !strings.Contains(words(output), words(answer)) {
			return fmt.Errorf("want %q, but it printed %q", answer, ending(output))
		}
		return nil
	}
}

func ending(output string) string { return output[max(len(output)-300, 0):] }
