//go:build slow

package scaffold

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/tests/testrepo"
)

// TestMake follows the two guides in one copy of the repository, so that it is compiled once.
func TestMake(t *testing.T) {
	if _, err := exec.LookPath("make"); err != nil {
		t.Skip("no make on PATH")
	}
	root := testrepo.Copy(t, "../../../..")
	run := func(line string) (string, error) {
		words := strings.Fields(line)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir, cmd.Env = root, append(os.Environ(), "GOFLAGS=-buildvcs=false", "MAKEFLAGS=", "NAME=from-the-environment")
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	succeed := func(line string) string {
		out, err := run(line)
		require.NoError(t, err, out)
		return out
	}
	const check = "go test -vet=off ./impl/experiments/trial_copy ./tools/internal/catalogue -run Steps|Listed|TestPages/trial-copy"

	before := contents(t, root)
	out, err := run("make experiment")
	require.Error(t, err)
	assert.Contains(t, out, "make experiment NAME=")
	succeed("make chapter NAME=trial")
	succeed("make experiment NAME=trial-copy")
	after := contents(t, root)
	for name, text := range before {
		assert.True(t, text == after[name], "%s was changed", name)
	}
	assert.Contains(t, succeed("go run ./tools/saigen experiment"), "\ntrial-copy ")
	succeed(check)
	out = succeed("go test -vet=off -v ./impl/trial ./testscripts ./tools/internal/command/ledger ./tools/internal/site/workbench ./tools/internal/site/weave " +
		"-run Divisor|TestScripts/^trial$|TestTranscripts/papers/^trial$|PassedOver|EveryWayToAStep/trial|StepsBackAreShort/trial|TheBookIsExplained|EveryExampleIsKept")
	for _, test := range []string{
		"TestDivisor", "TestScripts/trial/example-1", "TestTranscripts/papers/trial/README", "TestNothingInThePapersIsPassedOver",
		"TestEveryWayToAStepAgrees/trial", "TestStepsBackAreShortAndTheirMemoryBounded/trial", "TestTheBookIsExplained", "TestEveryExampleIsKept",
	} {
		assert.Contains(t, out, "--- PASS: "+test)
	}

	// The guide's way to compile an M source compiles where it is told to go. The page has then changed, and its placeholders are faults.
	_, snippet, found := strings.Cut(after["papers/experiments/guide.md"], "```go ignore\n")
	require.True(t, found)
	snippet, _, _ = strings.Cut(snippet, "```")
	const section = "papers/experiments/trial-copy/01-method.md"
	require.NoError(t, os.WriteFile(filepath.Join(root, section), []byte(after[section]+"\n```go\n"+snippet+"```\n"), 0o666))
	succeed("go run ./tools/tangle")
	out, err = run(check)
	require.Error(t, err)
	assert.Contains(t, out, "still has the scaffold's “This is a starting point”")

	// With one more cell, the table, the plot and the conclusion are all stale.
	method := filepath.Join(root, "impl/experiments/trial_copy/method.go")
	changed := strings.Replace(after["impl/experiments/trial_copy/method.go"], "Leftmost + 1", "Leftmost + 2", 1)
	require.NoError(t, os.WriteFile(method, []byte(changed), 0o666))
	out, err = run(check)
	require.Error(t, err)
	for _, fault := range []string{"the page lacks this block", "steps.svg is stale", "should now say “107 steps on 15 cells”"} {
		assert.Contains(t, out, fault)
	}
}
