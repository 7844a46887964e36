package main

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

// TestRepositoryIsTangled fails when impl/ is not what papers/ gives.
func TestRepositoryIsTangled(t *testing.T) {
	var stderr strings.Builder
	status := run([]string{"-check", "-root", filepath.Join("..", "..")}, io.Discard, &stderr)
	require.Zero(t, status, stderr.String())
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"tangle": tangleCommand, "replace": replaceCommand},
	})
}

// tangleCommand is "tangle STATUS ARGS...": it runs on the script's folder and
// requires that exit status.
func tangleCommand(ts *testscript.TestScript, _ bool, args []string) {
	status := run(append([]string{"-root", ts.MkAbs(".")}, args[1:]...), ts.Stdout(), ts.Stderr())
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// replaceCommand is "replace FILE OLD NEW".
func replaceCommand(ts *testscript.TestScript, _ bool, args []string) {
	before, after, found := strings.Cut(ts.ReadFile(args[0]), args[1])
	if !found {
		ts.Fatalf("%s does not hold %q", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(before+args[2]+after), 0o600))
}

// newTree writes files under a temporary root.
func newTree(t *testing.T, files map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, text := range files {
		require.NoError(t, writeFile(filepath.Join(root, name), []byte(text)))
	}
	return root
}
