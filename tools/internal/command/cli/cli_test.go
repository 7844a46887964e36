package cli

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command"
	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/spec"
)

// try runs a command line against a tree that holds one command.
func try(t *testing.T, one func(*command.Env) *cobra.Command, args ...string) (status int, stdout, stderr string) {
	var out, errOut strings.Builder
	env := &command.Env{Dir: t.TempDir(), Stdout: &out, Stderr: &errOut}
	root := &cobra.Command{Use: "saigen"}
	root.AddCommand(one(env))
	status = execute(t.Context(), env, root, args)
	return status, out.String(), errOut.String()
}

func TestFailingClaimExitsWithDiff(t *testing.T) {
	const header = "# claim: It holds.\n# source: §1\n# status: exact\n"
	book := ledger.Book{
		Testscripts: fstest.MapFS{
			"col/bad.txtar":  {Data: []byte(header + "printed ours p\n-- ours --\n40\n")},
			"apl/good.txtar": {Data: []byte(header + "printed ours p\n-- ours --\n39\n")},
		},
		Golden: fstest.MapFS{"col/printed/p": {Data: []byte("39\n")}, "apl/printed/p": {Data: []byte("39\n")}},
		Papers: fstest.MapFS{},
	}
	verify := func(env *command.Env) *cobra.Command { return verifyBookCommand(env, book) }

	status, stdout, _ := try(t, verify, "verify")
	require.Equal(t, 1, status)
	require.Regexp(t, `It holds\. +§1 +exact +FAIL\n`, stdout)
	require.Contains(t, stdout, "    -39\n    +40\n")
	require.Contains(t, stdout, "1 ok, 1 failed")

	status, stdout, stderr := try(t, verify, "verify", "col", "--json")
	require.Equal(t, 1, status)
	require.JSONEq(t, `[{"chapter": "col", "claim": "It holds.", "source": "§1", "status": "exact", "ok": false}]`, stdout)
	require.Contains(t, stderr, "+40")

	status, _, _ = try(t, verify, "verify", "apl")
	require.Equal(t, 0, status)

	status, stdout, _ = try(t, verify, "verify", "--show", "COL/bad")
	require.Equal(t, 1, status)
	require.Regexp(t, `\n  39 +\|  40\n`, stdout)
	require.NotContains(t, stdout, "apl")

	status, _, stderr = try(t, verify, "verify", "apl", "--show", "bad")
	require.Equal(t, 2, status)
	require.Contains(t, stderr, `no claim has "bad"`)
}

func TestExitStatus(t *testing.T) {
	for _, c := range []struct {
		err    error
		status int
		stderr string
	}{
		{nil, 0, ""},
		{command.ErrReported, 1, ""},
		{errors.New("a.m:1:2: bad\nxy\n ^"), 1, "a.m:1:2: bad\nxy\n ^\n"},
		{spec.UsageErrorf("no %d", 7), 2, "saigen x: no 7\nRun 'saigen x --help' for usage.\n"},
		{context.Canceled, 130, "interrupted\n"},
	} {
		status, _, stderr := try(t, func(*command.Env) *cobra.Command {
			return &cobra.Command{Use: "x", RunE: func(*cobra.Command, []string) error { return c.err }}
		}, "x")
		require.Equal(t, c.status, status)
		require.Equal(t, c.stderr, stderr)
	}
}

func TestRunFlags(t *testing.T) {
	var flags spec.Common
	x := func(*command.Env) *cobra.Command {
		cmd := &cobra.Command{Use: "x", Run: func(*cobra.Command, []string) {}}
		flags.Declare(cmd.Flags())
		return cmd
	}
	try(t, x, "x", "--trace", "--stats", "--timing", "--large", "--max-steps", "5000000000")
	require.Equal(t, spec.Common{Trace: true, Stats: true, Timing: true, Large: true, MaxSteps: 5000000000}, flags)
	status, _, stderr := try(t, x, "x", "--max-steps", "-1")
	require.Equal(t, 2, status)
	require.Contains(t, stderr, "0 or more")
}
