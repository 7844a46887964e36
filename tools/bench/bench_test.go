package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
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

func TestAPeersAnswerIsChecked(t *testing.T) {
	t.Setenv("PEER_SAYS", "Halted at step 47176870")
	status, out := runWith(t, "beaver", "saigen", "direct_sim")
	require.Zero(t, status, out)
	require.Regexp(t, `\| direct_sim \| [\d.]+ \| [\d.]+ \| \S+ \|\n`, out)

	t.Setenv("PEER_SAYS", "Halted at step 471768700")
	status, out = runWith(t, "beaver", "saigen", "direct_sim")
	require.Equal(t, 1, status)
	require.Contains(t, out, "direct_sim: wrong answer")
	require.NotContains(t, out, "| direct_sim")
}

func TestAMissingPeerIsNamed(t *testing.T) {
	status, out := runWith(t, "busy beaver", "saigen")
	require.Zero(t, status, out)
	require.Contains(t, out, "| direct_sim, not measured: no `direct_sim` on PATH |  |  |  |\n")
}

// The page's tables are pasted from the runner, so they must have its headings and its races.
func TestThePageHasEveryTableAndRace(t *testing.T) {
	page, err := os.ReadFile("../../papers/speed.md")
	require.NoError(t, err)
	for _, table := range new(bench).tables() {
		_, rows, found := strings.Cut(string(page), table.heading)
		require.True(t, found, table.heading)
		rows, _, _ = strings.Cut(rows, "\n\n")
		for _, r := range table.races {
			require.Contains(t, rows, "\n| "+r.name+" |")
		}
	}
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
		require.NoError(t, says(answer)(out.String()), j.name)
	}
}

func TestWrongPathsAreNoticed(t *testing.T) {
	require.ErrorContains(t, allPaths("S-PASS=A-B-C-B-I\n"), "is not a path")
	require.ErrorContains(t, allPaths("S-PASS=A-B\n"), "is not a path")
	require.ErrorContains(t, allPaths(strings.Repeat("S-PASS=A-I\n", 13700)), "of which 1 differ")
}

func TestRatioOfMedians(t *testing.T) {
	took := func(times ...time.Duration) (r result) {
		for _, ms := range times {
			r.samples = append(r.samples, sample{cpu: ms * time.Millisecond, memory: 8e6})
		}
		return r
	}
	r := race{name: "work", entrants: []entrant{{}, {name: "fast"}, {name: "slow"}}}
	require.Equal(t, "| work | 100 | 8 | fast | 150 | 1.50 | 0.2–0.2 |\n|  |  |  | slow | 300 | 3.00 | 0.1–4.0 |\n",
		peerRows(r, []result{took(900, 90, 100), took(150), took(300, 9, 400)}))
}
