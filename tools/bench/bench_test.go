package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/cli"
)

// The test binary stands in for saigen, and for a peer that prints $PEER_SAYS.
func TestMain(m *testing.M) {
	switch filepath.Base(os.Args[0]) {
	case "saigen":
		os.Exit(cli.Process())
	case "direct_sim":
		fmt.Println(os.Getenv("PEER_SAYS"))
		os.Exit(0)
	}
	os.Exit(m.Run())
}

// runWith runs one round, with only the named programs to be found.
func runWith(t *testing.T, only string, programs ...string) (status int, output string) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins are symbolic links")
	}
	self, err := os.Executable()
	require.NoError(t, err)
	bin := t.TempDir()
	for _, name := range programs {
		require.NoError(t, os.Symlink(self, filepath.Join(bin, name)))
	}
	t.Setenv("PATH", bin)
	var out strings.Builder
	status = run(t.Context(), []string{"-root", "../..", "-bin", bin, "-rounds", "1", "-only", only}, &out, &out)
	return status, out.String()
}

func TestOurAnswersAreRightAndMissingPeersAreNamed(t *testing.T) {
	status, out := runWith(t, "beaver|APL, (loop|vector|reduction|grade|outer|inner)|cities|PDP|sieve|start-up", "saigen")
	require.Zero(t, status, out)
	for _, name := range []string{"direct_sim", "a+", "apl", "snobol4", "pdp8", "x1sim"} {
		require.Contains(t, out, "not measured: no `"+name+"` on PATH")
	}
	require.NotContains(t, out, ": met")
}

func TestAPeersAnswerIsChecked(t *testing.T) {
	t.Setenv("PEER_SAYS", "Halted at step 47176870")
	status, out := runWith(t, "beaver", "saigen", "direct_sim")
	require.Zero(t, status, out)
	require.Regexp(t, `\| direct_sim \| [\d.]+ \| [\d.]+ \| \S+ \| 10: `, out)

	t.Setenv("PEER_SAYS", "Halted at step 471768700")
	status, out = runWith(t, "beaver", "saigen", "direct_sim")
	require.Equal(t, 1, status)
	require.Contains(t, out, "direct_sim: wrong answer")
	require.NotContains(t, out, "| direct_sim")
}

func TestNothingToRunIsAnError(t *testing.T) {
	status, out := runWith(t, "beaver")
	require.Equal(t, 1, status)
	require.Contains(t, out, "saigen is not built")
	status, out = runWith(t, "no such work", "saigen")
	require.Equal(t, 1, status)
	require.Contains(t, out, "no work has a name that matches")
}

func TestJobsGiveTheirAnswers(t *testing.T) {
	for _, j := range jobs {
		dir := t.TempDir()
		source, answer := j.write(1000)
		require.NoError(t, os.WriteFile(filepath.Join(dir, "p"+j.suffix), []byte(source), 0o666))
		var out strings.Builder
		require.Zero(t, cli.Run(t.Context(), dir, nil, &out, &out, strings.Fields(j.command+" p"+j.suffix)), j.name)
		require.NoError(t, says(answer)(out.String(), dir), j.name)
	}
}

func TestWrongPathsAreNoticed(t *testing.T) {
	require.ErrorContains(t, allPaths("S-PASS=A-B-C-B-I\n", ""), "is not a path")
	require.ErrorContains(t, allPaths("S-PASS=A-B\n", ""), "is not a path")
	require.ErrorContains(t, allPaths(strings.Repeat("S-PASS=A-I\n", 13700), ""), "of which 1 differ")
}

func TestRatioOfMedians(t *testing.T) {
	took := func(times ...time.Duration) (r result) {
		for _, ms := range times {
			r.samples = append(r.samples, sample{cpu: ms * time.Millisecond, memory: 8e6})
		}
		return r
	}
	r := race{name: "work", entrants: []entrant{{}, {name: "fast", goal: 2}, {name: "slow", goal: 2}}}
	require.Equal(t, "| work | 100 | 8 | fast | 150 | 1.50 | 0.2–0.2 | 2: **missed** |\n|  |  |  | slow | 300 | 3.00 | 0.1–4.0 | 2: met |\n",
		peerRows(r, []result{took(900, 90, 100), took(150), took(300, 9, 400)}))
}

func TestChunksForNoweb(t *testing.T) {
	page := "Prose.\n```go\npackage p\n\t<<a part>>\n```\n```go name=\"a part\"\nconst c = 1<<2\n```\n" +
		"```go ignore\nnot this\n```\n```text file=t.txt\n@ <<x>>\n```\n"
	var web strings.Builder
	targets, err := writeNoweb(&web, fstest.MapFS{"papers/p/01-a.md": {Data: []byte(page)}})
	require.NoError(t, err)
	require.Equal(t, []string{"impl/p/a.go", "impl/p/t.txt"}, targets)
	require.Equal(t, "<<out/impl-p-a.go>>=\npackage p\n\t<<papers/p/01-a.md a part>>\n@\n"+
		"<<papers/p/01-a.md a part>>=\nconst c = 1@<<2\n@\n<<out/impl-p-t.txt>>=\n@@ @<<x@>>\n@\n", web.String())
	require.NoError(t, sameCode("../../impl/turing/tape.go", "../../impl/turing/tape.go"))
	require.ErrorContains(t, sameCode("../../impl/turing/tape.go", "../../impl/turing/skip.go"), "differs")
}
