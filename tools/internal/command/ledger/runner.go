package ledger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// timeLimit stops a script whose program runs away.
const timeLimit = 5 * time.Minute

// A Program is the saigen command, run in this process. It returns the exit status.
type Program func(ctx context.Context, dir string, stdin io.Reader, stdout, stderr io.Writer, args []string) int

// Update names the folders in which expected output is rewritten instead of compared.
type Update struct {
	Golden string // the repository's golden/, for the recorded command
	Papers string // the repository's papers/, for the figure command
}

// A Result is the outcome of one script.
type Result struct {
	Script
	OK          bool
	Log         string       // on failure, the commands that led to it and the diff
	Comparisons []Comparison // what the printed and differs commands compared
	Cost        string       // what the cost commands measured
}

// A Comparison is a text from the paper beside ours.
type Comparison struct {
	Name    string // the file in printed/
	Printed string
	Ours    string
}

// A Runner runs scripts against a temporary copy of a book, so that none can
// alter the original. It is safe for concurrent use.
type Runner struct {
	Update Update

	book    Book
	program Program
	root    string // the copy
}

// NewRunner unpacks what scripts may read of the book. The caller must Close it.
func NewRunner(book Book, program Program) (*Runner, error) {
	root, err := os.MkdirTemp("", "saigen-ledger-")
	if err != nil {
		return nil, err
	}
	r := &Runner{book: book, program: program, root: root}
	all := func(string) bool { return true }
	notProse := func(name string) bool {
		return strings.Contains(name, "/examples/") || (path.Ext(name) != ".md" && path.Ext(name) != ".go")
	}
	err = errors.Join(
		unpack(book.Testscripts, filepath.Join(root, "testscripts"), all),
		unpack(book.Golden, filepath.Join(root, "golden"), all),
		unpack(book.Papers, filepath.Join(root, "papers"), notProse),
	)
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// Close removes the copy of the book.
func (r *Runner) Close() error { return os.RemoveAll(r.root) }

// Run runs one script. A claim that skips itself has failed.
func (r *Runner) Run(ctx context.Context, script Script) (result Result, skipped bool) {
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	s := &session{runner: r, script: script, ctx: ctx, status: noStatus}
	var t recorder
	t.run(testscript.Params{
		Files:              []string{filepath.Join(r.root, filepath.FromSlash(script.Path()))},
		Setup:              s.setup,
		Cmds:               s.commands(),
		RequireUniqueNames: true,
	})
	if t.skipped && script.Claim != nil {
		t.Log("FAIL: a claim may not be skipped")
		t.failed, t.skipped = true, false
	}
	if script.Claim != nil && !t.failed {
		if err := s.supports(script.Claim); err != nil {
			t.Log(fmt.Sprintf("FAIL: %s: %v", script.Path(), err))
			t.failed = true
		}
	}
	result = Result{Script: script, OK: !t.failed, Comparisons: s.comparisons, Cost: strings.Join(s.costs, ", ")}
	if t.failed || t.skipped {
		result.Log = strings.ReplaceAll(t.log.String(), r.root+string(filepath.Separator), "")
	}
	return result, t.skipped
}

// unpack copies the chosen files of fsys into dir.
func unpack(fsys fs.FS, dir string, keep func(name string) bool) error {
	return fs.WalkDir(fsys, ".", func(name string, d fs.DirEntry, err error) error {
		target := filepath.Join(dir, filepath.FromSlash(name))
		switch {
		case err != nil:
			return err
		case d.IsDir():
			return os.MkdirAll(target, 0o777)
		case !keep(name):
			return nil
		}
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return err
		}
		return os.WriteFile(target, data, 0o666)
	})
}
