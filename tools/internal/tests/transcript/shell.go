package transcript

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/interp"
	"mvdan.cc/sh/v3/syntax"

	"saigen/tools/internal/command/ledger"
)

var runnablePattern = regexp.MustCompile(`^\s*(saigen|cat)(\s|$)|[|;&]\s*saigen(\s|$)|^\s*(echo|printf)\s.*\s>`)

// runnable reports whether the command that starts with this line is run, or only shown.
func runnable(line string) bool { return runnablePattern.MatchString(line) }

var errOpenDocument = errors.New("the here-document is not closed")

func parseCommand(command string) (*syntax.File, error) {
	file, err := syntax.NewParser().Parse(strings.NewReader(command+"\n"), "")
	if err != nil {
		return nil, err
	}
	// The parser lets the end of the input close a here-document.
	lines := strings.Split(command, "\n")
	for node := range syntax.Preorder(file) {
		if r, ok := node.(*syntax.Redirect); ok && r.Op == syntax.Hdoc {
			if end, err := expand.Literal(&expand.Config{}, r.Word); err != nil || !slices.Contains(lines[1:], end) {
				return nil, errOpenDocument
			}
		}
	}
	return file, nil
}

// incomplete reports whether a command goes on in the next line.
func incomplete(command string) bool {
	_, err := parseCommand(command)
	return strings.HasSuffix(command, `\`) || syntax.IsIncomplete(err) || errors.Is(err, errOpenDocument)
}

// A shell runs commands in this process, with saigen and a few utilities as its only programs.
type shell struct {
	ctx     context.Context
	program ledger.Program
	dir     string
}

// run returns what a terminal would show.
func (sh shell) run(command string) (string, error) {
	file, err := parseCommand(command)
	if err != nil {
		return "", err
	}
	for node := range syntax.Preorder(file) {
		switch node := node.(type) {
		case *syntax.ParamExp, *syntax.CmdSubst, *syntax.ProcSubst, *syntax.ArithmExp, *syntax.Assign:
			return "", errors.New("transcripts have no variables or substitutions")
		case *syntax.Stmt:
			if node.Background {
				return "", errors.New("transcripts have no & operator")
			}
		}
	}
	// In a pipeline the interpreter heeds only the last command's error, so a fault ends the whole run.
	ctx, fail := context.WithCancelCause(sh.ctx)
	defer fail(nil)
	var screen strings.Builder
	runner, err := interp.New(interp.Dir(sh.dir), interp.Env(expand.ListEnviron()), interp.StdIO(nil, &screen, &screen),
		interp.OpenHandler(func(ctx context.Context, name string, flag int, mode os.FileMode) (io.ReadWriteCloser, error) {
			file, err := open(ctx, name, flag, mode)
			if err != nil {
				fail(err)
			}
			return file, err
		}),
		interp.ExecHandlers(func(interp.ExecHandlerFunc) interp.ExecHandlerFunc {
			return func(ctx context.Context, args []string) error {
				status, err := sh.exec(ctx, args)
				if err != nil {
					fail(fmt.Errorf("%s: %w", args[0], err))
				} else if status != 0 {
					err = interp.ExitStatus(status)
				}
				return err
			}
		}))
	if err != nil {
		return "", err
	}
	_ = runner.Run(ctx, file) // the exit status is not checked
	return screen.String(), context.Cause(ctx)
}

// exec reads all its input before it writes, so the commands of a pipeline take turns and a page's output is repeatable.
func (sh shell) exec(ctx context.Context, args []string) (status int, err error) {
	std := interp.HandlerCtx(ctx)
	var input []byte
	if std.Stdin != nil {
		if input, err = io.ReadAll(std.Stdin); err != nil {
			return 0, err
		}
	}
	if args[0] == "saigen" {
		return sh.program(ctx, std.Dir, bytes.NewReader(input), std.Stdout, std.Stderr, args[1:]), nil
	}
	output, err := utility(std.Dir, args[0], args[1:], string(input))
	if _, _ = io.WriteString(std.Stdout, output); args[0] == "grep" && output == "" {
		status = 1
	}
	return status, err
}

func open(ctx context.Context, name string, flag int, mode os.FileMode) (io.ReadWriteCloser, error) {
	if name != "/dev/null" && !filepath.IsLocal(name) {
		return nil, fmt.Errorf("%s is outside the page's folder", name)
	}
	return interp.DefaultOpenHandler()(ctx, name, flag, mode)
}
