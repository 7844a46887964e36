package transcript

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"

	"saigen/tools/internal/ledger"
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

// A shell runs the small part of sh that transcripts use, all in this process.
// What it does not know is an error, so that no line passes by being misread.
type shell struct {
	ctx     context.Context
	program ledger.Program
	dir     string
}

// streams are a command's standard input, output and error.
type streams struct {
	in       string
	out, err io.Writer
}

// run returns what a terminal would show.
func (sh shell) run(command string) (string, error) {
	file, err := parseCommand(command)
	if err != nil {
		return "", err
	}
	for node := range syntax.Preorder(file) {
		switch node.(type) {
		case *syntax.ParamExp, *syntax.CmdSubst, *syntax.ProcSubst, *syntax.ArithmExp, *syntax.Assign:
			return "", errors.New("transcripts have no variables or substitutions")
		}
	}
	var screen strings.Builder
	for _, stmt := range file.Stmts {
		if _, err := sh.statement(stmt, streams{out: &screen, err: &screen}); err != nil {
			return "", err
		}
	}
	return screen.String(), sh.ctx.Err()
}

// statement runs a command, a pipeline or an && list, and returns its exit status.
func (sh shell) statement(stmt *syntax.Stmt, std streams) (int, error) {
	if stmt.Background || stmt.Negated {
		return 0, errors.New("transcripts have no & or ! operator")
	}
	switch cmd := stmt.Cmd.(type) {
	case *syntax.CallExpr:
		return sh.call(cmd, stmt.Redirs, std)
	case *syntax.BinaryCmd:
		switch cmd.Op {
		case syntax.Pipe:
			var pipe strings.Builder
			if _, err := sh.statement(cmd.X, streams{std.in, &pipe, std.err}); err != nil {
				return 0, err
			}
			return sh.statement(cmd.Y, streams{pipe.String(), std.out, std.err})
		case syntax.AndStmt:
			if status, err := sh.statement(cmd.X, std); status != 0 || err != nil {
				return status, err
			}
			return sh.statement(cmd.Y, std)
		}
	}
	return 0, errors.New("transcripts have only simple commands, joined by |, && or ;")
}

func (sh shell) call(call *syntax.CallExpr, redirects []*syntax.Redirect, std streams) (status int, err error) {
	args, err := expand.Fields(sh.config(), call.Args...)
	if err != nil {
		return 0, err
	}
	for _, r := range redirects {
		file, failure := sh.redirect(r, &std)
		if failure != nil {
			return 0, failure
		}
		if file != nil {
			defer func() { err = errors.Join(err, file.Close()) }()
		}
	}
	if args[0] == "saigen" {
		return sh.program(sh.ctx, sh.dir, strings.NewReader(std.in), std.out, std.err, args[1:]), nil
	}
	output, err := sh.utility(args[0], args[1:], std.in)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", args[0], err)
	}
	if args[0] == "grep" && output == "" {
		return 1, nil
	}
	_, err = io.WriteString(std.out, output)
	return 0, err
}

// redirect applies one redirection to std, and returns the file it opened for writing, if any.
func (sh shell) redirect(r *syntax.Redirect, std *streams) (*os.File, error) {
	word, err := expand.Literal(sh.config(), r.Word)
	if err != nil {
		return nil, err
	}
	operator := r.Op.String()
	if r.N != nil {
		operator = r.N.Value + operator
	}
	stream := &std.out
	if strings.HasPrefix(operator, "2") {
		stream = &std.err
	}
	switch writes := operator == ">" || operator == "2>"; {
	case operator == "<":
		std.in, err = sh.read(word)
	case operator == "<<<":
		std.in = word + "\n"
	case operator == "<<" && r.Word.Lit() == "": // the delimiter is quoted
		std.in = ""
		if r.Hdoc != nil {
			std.in = r.Hdoc.Lit()
		}
	case operator == "<<":
		err = errors.New("quote the here-document's delimiter: <<'EOF'")
	case operator == "2>&" && word == "1":
		std.err = std.out
	case writes && word == "/dev/null":
		*stream = io.Discard
	case writes && filepath.IsLocal(word):
		file, err := os.Create(filepath.Join(sh.dir, word))
		*stream = file
		return file, err
	default:
		err = fmt.Errorf("transcripts have no redirection %s%s", operator, word)
	}
	return nil, err
}

func (sh shell) read(name string) (string, error) {
	if name == "/dev/null" {
		return "", nil
	}
	data, err := fs.ReadFile(os.DirFS(sh.dir), filepath.ToSlash(filepath.Clean(name)))
	return string(data), err
}

// config expands quotes and file name patterns.
func (sh shell) config() *expand.Config {
	return &expand.Config{Env: expand.ListEnviron("PWD=" + sh.dir), ReadDir2: os.ReadDir}
}
