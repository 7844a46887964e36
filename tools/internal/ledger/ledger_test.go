package ledger

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

const header = "# claim: It holds.\n# source: §1\n# status: exact\n"

// fake copies its input to its output and exits with its argument, or panics if that is no number.
func fake(_ context.Context, _ string, stdin io.Reader, stdout, _ io.Writer, args []string) int {
	status, err := strconv.Atoi(args[0])
	if _, copyErr := io.Copy(stdout, stdin); err != nil || copyErr != nil {
		panic("boom")
	}
	return status
}

func files(pairs ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		fsys[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return fsys
}

func runScript(t *testing.T, update Update, script string) Result {
	book := Book{
		Testscripts: files("ch/s.txtar", script+"\n-- abc --\na\nb\nc\n-- axc --\na\nx\nc\n-- change --\n-b\n+x\n"),
		Golden:      files("ch/printed/p", "a\nb\nc\n", "ch/recorded/r", "a\nb\nc\n"),
		Papers:      files("ch/examples/e.m", "a\nb\nc\n", "ch/examples/d/f.m", "f\n", "ch/figures/f.svg", "a\nb\nc\n"),
	}
	scripts, err := book.Scripts()
	require.NoError(t, err)
	runner, err := NewRunner(book, fake)
	require.NoError(t, err)
	defer func() { require.NoError(t, runner.Close()) }()
	runner.Update = update
	result, _ := runner.Run(t.Context(), scripts[0])
	return result
}

func TestVocabulary(t *testing.T) {
	result := runScript(t, Update{}, header+`example *.m d
exists d/f.m
saigen 0 < e.m
printed stdout p
recorded stdout r
figure stdout f.svg
cmp stdout $PRINTED/p
cmp $RECORDED/r $GOLDEN/ch/printed/p
cmp $EXAMPLES/e.m $FIGURES/f.svg
exists $PAPERS/ch/examples/e.m
! saigen 2 < axc
status 2
differs $PRINTED/p stdout change`)
	require.True(t, result.OK, result.Log)
	require.Equal(t, []Comparison{{"p", "a\nb\nc\n", "a\nb\nc\n"}, {"p", "a\nb\nc\n", "a\nx\nc\n"}}, result.Comparisons)
}

func TestEveryCheckCanFail(t *testing.T) {
	for script, want := range map[string]string{
		"saigen 1":                  "testscripts/ch/s.txtar:4: saigen failed with status 1",
		"! saigen 0":                "should have failed",
		"! saigen panic":            "panic: boom",
		"saigen 0 > out":            "usage: saigen",
		"status 0":                  "has not run",
		"! saigen 1\nstatus 2":      "status 1, not 2",
		"example none*":             "no example matches",
		"printed axc p":             "-b\n+x\n",
		"recorded axc r":            "make golden",
		"recorded abc none":         "there is no golden/ch/recorded/none",
		"! recorded axc r":          "usage: recorded",
		"figure axc f.svg":          "make figures",
		"differs abc stdout abc":    "do not differ as abc says",
		"differs axc abc change":    "do not differ as change says",
		"differs abc abc stdout":    "do not differ",
		"skip":                      "may not be skipped",
		"exec go version":           "not found",
		"recorded abc ../printed/p": "not a name inside recorded/",
	} {
		result := runScript(t, Update{}, header+script)
		require.False(t, result.OK, script)
		require.Contains(t, result.Log, want, script)
	}
}

func TestUpdateWritesOnlyRecorded(t *testing.T) {
	update := Update{Golden: t.TempDir()}
	require.True(t, runScript(t, update, "recorded axc r\ncp axc $PRINTED/p").OK)
	for _, script := range []string{"printed axc p", "recorded axc ../printed/p", "figure axc f.svg"} {
		require.False(t, runScript(t, update, script).OK, script)
	}
	written, err := fs.Glob(os.DirFS(update.Golden), "*/*/*")
	require.NoError(t, err)
	require.Equal(t, []string{"ch/recorded/r"}, written)
	data, err := os.ReadFile(filepath.Join(update.Golden, written[0]))
	require.NoError(t, err)
	require.Equal(t, "a\nx\nc\n", string(data))
}

func TestHeaders(t *testing.T) {
	claim, err := parseHeader("s", []byte("# claim: One\n#   two.\r\n# source: §2\n# status: erratum\n# A remark.\nsaigen\n"))
	require.NoError(t, err)
	require.Equal(t, &Claim{"One two.", "§2", Erratum}, claim)

	for _, c := range []struct{ script, want string }{
		{"# claim: x\n# status: exact\nsaigen", `"# source:"`},
		{"# source: §1\nsaigen", `"# claim:"`},
		{"# claim: x\n# source: §1\n# status: true\nsaigen", `s.txtar:3: unknown status "true"`},
		{header + "# claim: y\nsaigen", "s.txtar:4: a second"},
		{"saigen\n" + header, "before the first command"},
		{header, "no commands"},
		{"stdin f\nsaigen", "< FILE"},
	} {
		_, err := Book{Testscripts: files("ch/s.txtar", c.script)}.Scripts()
		require.ErrorContains(t, err, c.want, c.script)
	}
}

func TestTable(t *testing.T) {
	script := func(claim, source, status string) string {
		return "# claim: " + claim + "\n# source: " + source + "\n# status: " + status + "\nsaigen 0\n"
	}
	book := Book{Golden: files(), Papers: files(), Testscripts: files(
		"turing/a.txtar", script(strings.Repeat("Long words. ", 7), "§10.1", "exact"),
		"turing/b.txtar", script("再現", "§9", "erratum"),
		"turing/c.txtar", "saigen 1",
		"algol/a.txtar", script("B", "Fig. 1", "exact"),
		"col/a.txtar", script("A", "§2", "exact"),
	)}
	claims, err := book.Claims()
	require.NoError(t, err)
	require.Equal(t, []string{"col", "algol", "turing"}, Chapters(claims))
	results, err := Verify(t.Context(), book, fake, claims[2:])
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, WriteTable(&out, results))
	require.Equal(t, `turing
  claim                                                                     section  status   result
  ------------------------------------------------------------------------  -------  -------  ------
  再現                                                                      §9       erratum  ok
  Long words. Long words. Long words. Long words. Long words. Long words.   §10.1    exact    ok
    Long words.

2 claims (1 exact, 1 erratum): 2 ok, 0 failed
`, out.String())
}
