package ledger

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// noStatus is the exit status before saigen has run.
const noStatus = -1

// A session is the state of one running script.
type session struct {
	runner      *Runner
	script      Script
	ctx         context.Context
	status      int // of the last saigen
	comparisons []Comparison
	excerpted   Comparison // the last excerpt, if it was from a printed file
	costs       []string
	evidence
}

// dir returns the folder top/<chapter>/sub in the runner's copy of the book.
func (s *session) dir(top, sub string) string {
	return filepath.Join(s.runner.root, top, s.script.Chapter, sub)
}

func (s *session) setup(env *testscript.Env) error {
	env.Setenv("GOLDEN", filepath.Join(s.runner.root, "golden"))
	env.Setenv("PAPERS", filepath.Join(s.runner.root, "papers"))
	env.Setenv("PRINTED", s.dir("golden", "printed"))
	env.Setenv("RECORDED", s.dir("golden", "recorded"))
	env.Setenv("EXAMPLES", s.dir("papers", "examples"))
	env.Setenv("FIGURES", s.dir("papers", "figures"))
	if s.script.Claim != nil {
		// A claim must hold wherever the binary is installed, so it finds no other program.
		env.Setenv("PATH", filepath.Join(s.runner.root, "no-programs"))
	}
	return nil
}

type command = func(ts *testscript.TestScript, neg bool, args []string)

// commands is what scripts may say beyond testscript's own words.
func (s *session) commands() map[string]command {
	return map[string]command{
		"saigen":   s.saigen,
		"status":   assertion("status N", s.checkStatus),
		"example":  assertion("example NAME...", s.example),
		"excerpt":  assertion("excerpt stdout|stderr|FILE FIRST LAST", s.excerpt),
		"printed":  s.printed,
		"cost":     assertion("cost stdout|stderr|FILE REGEXP TEMPLATE", s.cost),
		"recorded": assertion("recorded stdout|stderr|FILE NAME", s.recorded),
		"figure":   assertion("figure stdout|FILE NAME", s.figure),
		"differs":  assertion("differs A B EXPECTED", s.differs),
	}
}

// assertion makes a command that refuses "!" and takes the arguments that usage shows.
func assertion(usage string, run func(ts *testscript.TestScript, args []string)) command {
	want := len(strings.Fields(usage)) - 1
	return func(ts *testscript.TestScript, neg bool, args []string) {
		if neg || len(args) < want || len(args) > want && !strings.HasSuffix(usage, "...") {
			ts.Fatalf("usage: %s", usage)
		}
		run(ts, args)
	}
}

// saigen runs the program in this process: [!] saigen ARGS [< FILE].
func (s *session) saigen(ts *testscript.TestScript, neg bool, args []string) {
	stdin := ""
	if n := len(args); n >= 2 && args[n-2] == "<" {
		args, stdin = args[:n-2], ts.ReadFile(args[n-1])
	}
	if slices.Contains(args, "<") || slices.Contains(args, ">") || slices.Contains(args, "|") {
		ts.Fatalf("usage: saigen ARGS [< FILE]; to keep the output, cp stdout FILE")
	}
	s.status = s.runner.program(s.ctx, ts.MkAbs("."), strings.NewReader(stdin), ts.Stdout(), ts.Stderr(), args)
	switch {
	case s.ctx.Err() != nil:
		ts.Fatalf("saigen was stopped: %v", s.ctx.Err())
	case neg && s.status == 0:
		ts.Fatalf("saigen succeeded, and should have failed")
	case !neg && s.status != 0:
		ts.Fatalf("saigen failed with status %d", s.status)
	}
}

func (s *session) checkStatus(ts *testscript.TestScript, args []string) {
	if s.status == noStatus {
		ts.Fatalf("status: saigen has not run")
	}
	if args[0] != strconv.Itoa(s.status) {
		ts.Fatalf("saigen exited with status %d, not %s", s.status, args[0])
	}
}

// excerpt sets stdout to some lines of a text, for a printed page that is legible only in part.
func (s *session) excerpt(ts *testscript.TestScript, args []string) {
	lines := someLines(ts, args[0], ts.ReadFile(args[0]), args[1], args[2])
	s.excerpted = Comparison{Name: s.pageOf(ts, args[0]), Printed: lines}
	_, err := io.WriteString(ts.Stdout(), lines)
	ts.Check(err)
}

func someLines(ts *testscript.TestScript, name, text, from, to string) string {
	lines := slices.Collect(strings.Lines(text))
	first, err := strconv.Atoi(from)
	ts.Check(err)
	last, err := strconv.Atoi(to)
	ts.Check(err)
	if first < 1 || first > last || last > len(lines) {
		ts.Fatalf("%s has %d lines, so not lines %d to %d", name, len(lines), first, last)
	}
	return strings.Join(lines[first-1:last], "")
}

// cost takes a figure from the run, for the line that sums up a chapter's chief example.
func (s *session) cost(ts *testscript.TestScript, args []string) {
	pattern, err := regexp.Compile("(?m)" + args[1])
	ts.Check(err)
	text := ts.ReadFile(args[0])
	match := pattern.FindStringSubmatchIndex(text)
	if match == nil {
		ts.Fatalf("no match for %#q found in %s", args[1], args[0])
	}
	s.costs, s.givesCost = append(s.costs, string(pattern.ExpandString(nil, args[2], text, match))), true
}

// example copies the chapter's examples, files or folders, into the current folder.
func (s *session) example(ts *testscript.TestScript, patterns []string) {
	papers := s.runner.book.Papers
	for _, pattern := range patterns {
		pattern = path.Join(s.script.Chapter, "examples", pattern)
		names, err := fs.Glob(papers, pattern)
		ts.Check(err)
		if len(names) == 0 {
			ts.Fatalf("no example matches papers/%s", pattern)
		}
		for _, name := range names {
			ts.Check(copyOut(papers, name, ts.MkAbs(path.Base(name))))
		}
	}
}

func copyOut(fsys fs.FS, name, target string) error {
	if info, err := fs.Stat(fsys, name); err == nil && info.IsDir() {
		sub, err := fs.Sub(fsys, name)
		if err != nil {
			return err
		}
		return os.CopyFS(target, sub)
	}
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return err
	}
	return os.WriteFile(target, data, 0o666)
}
