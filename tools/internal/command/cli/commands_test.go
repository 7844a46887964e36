package cli

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command"
)

type result struct {
	status         int
	stdout, stderr string
}

func saigen(t *testing.T, dir, stdin, line string) result {
	var out, errOut strings.Builder
	status := Run(t.Context(), dir, strings.NewReader(stdin), &out, &errOut, strings.Fields(line))
	return result{status, out.String(), errOut.String()}
}

func exampleFolder(t *testing.T) string {
	dir := t.TempDir()
	require.Zero(t, saigen(t, dir, "", "examples --copy .").status)
	return dir
}

func TestEveryCommandHasAnExample(t *testing.T) {
	env := &command.Env{Stdout: io.Discard, Stderr: io.Discard}
	root := rootCommand(env)
	require.Zero(t, execute(t.Context(), env, root, []string{"--version"})) // adds cobra's own commands
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		help := saigen(t, "", "", strings.TrimPrefix(cmd.CommandPath(), "saigen")+" --help")
		assert.Regexp(t, `\nExamples:\n(  .*\n)*  .*`+cmd.CommandPath()+`\b`, help.stdout)
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(root)
}

// A fullDisk refuses every write, and counts them.
type fullDisk struct{ writes int }

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, &fs.PathError{Op: "write", Path: "/dev/stdout", Err: errors.New("no space left on device")}
}

func TestLostOutputIsAFailure(t *testing.T) {
	dir := exampleFolder(t)
	for _, line := range []string{
		"--help", "--version", "completion bash", "examples", "col show algol", "col run col/gcd.alg", "algol formulas",
		"algol run algol/sum.alg", "snobol run snobol/hello.sno", "apl --echo apl/life.apl", "pdp8 run hardware/hello.pal",
		"turing tc turing/add.m --show tree", "turing tu turing/lb.tbl", "turing tu turing/lb.tbl --debug",
	} {
		var stderr strings.Builder
		assert.Equal(t, 1, Run(t.Context(), dir, strings.NewReader("p\n"), new(fullDisk), &stderr, strings.Fields(line)), line)
		assert.Contains(t, stderr.String(), "standard output: cannot write: no space left on device\n", line)
	}
}

func TestLostTraceStopsTheRun(t *testing.T) {
	dir := t.TempDir()
	for command, endless := range map[string]string{
		"col run":    "begin integer i; L: i := 1; go to L end",
		"algol run":  "begin integer i; L: i := 1; go to L end",
		"snobol run": "L, X = 'A' /(L)\nEND",
		"apl":        "∇F\n→1\n∇\nF",
		"turing run": "#symbol 1\nmain { while { r; l; } }",
		"pdp8 run":   "IAC; JMP .-1",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "loop.txt"), []byte(endless), 0o666))
		var disk fullDisk
		args := strings.Fields(command + " loop.txt --trace --max-steps 1000000")
		assert.Equal(t, 1, Run(t.Context(), dir, nil, new(bytes.Buffer), &disk, args), command)
		assert.Less(t, disk.writes, 100_000, command)
		assert.Greater(t, disk.writes, 1, command)
	}
}
