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

const header = "# claim: It holds.\n# source: §1\n# status: reconstructed\n"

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
		"printed abc p 1 2":         "+c\n",
		"printed abc p 1 4":         "has 3 lines",
		"printed abc none":          "there is no golden/ch/printed/none",
		"cost abc z z":              "no match",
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
	require.Equal(t, &Claim{Text: "One two.", Source: "§2", Status: Erratum}, claim)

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
	book := Book{Golden: files(), Papers: files("README.md", "| [C](col/README.md) |\n| [A](algol/README.md) |\n"), Testscripts: files(
		"turing/a.txtar", script(strings.Repeat("Long words. ", 7), "§10.1", "stated"),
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
  Long words. Long words. Long words. Long words. Long words. Long words.   §10.1    stated   ok
    Long words.

2 claims (1 stated, 1 erratum): 2 ok, 0 failed
`, out.String())
}

func TestAStatusNeedsItsEvidence(t *testing.T) {
	for _, c := range []struct{ header, script, want string }{
		{"status: exact", "printed abc p", ""},
		{"status: exact", "excerpt abc 2 3\nprinted stdout p 2 3", ""},
		{"status: exact", "saigen 0", "must compare with a file in printed/"},
		{"status: exact", "[windows] [linux] printed abc p", "must compare with a file in printed/"},
		{"status: exact", "differs $PRINTED/p axc change", "must compare with a file in printed/"},
		{"status: exact", "printed abc p\nrecorded abc r", "our own recorded output"},
		{"status: stated", "saigen 0", ""},
		{"status: stated", "printed abc p", `is not "stated"`},
		{"status: stated", "differs $PRINTED/p axc change", `is not "stated"`},
		{"status: stated", "excerpt $PRINTED/p 1 3\ndiffers stdout axc change", `is not "stated"`},
		{"headline: h\n# status: stated", "saigen 0", "go together"},
		{"status: stated", "cost abc a a", "go together"},
	} {
		result := runScript(t, Update{}, "# claim: x\n# source: §1\n# "+c.header+"\n"+c.script)
		require.Equal(t, c.want == "", result.OK, "%s: %s", c.script, result.Log)
		require.Contains(t, result.Log, c.want, c.script)
	}
}

func TestTheChiefExamplesComeLast(t *testing.T) {
	result := runScript(t, Update{}, "# claim: x\n# source: §1\n# headline: Three letters\n# status: exact\n"+
		"printed abc p\ncost abc '^(b)$' '$1 steps'\ncost axc '^a\\n(.)' '$1 words'")
	var out strings.Builder
	require.NoError(t, WriteTable(&out, []Result{result}))
	require.True(t, strings.HasSuffix(out.String(), "\nch  Three letters  exact  ok  b steps, x words\n"), out.String())
}

func TestSideBySide(t *testing.T) {
	c := Comparison{Name: "p", Printed: "再\t現\nold\nsame\ngone\nend\n", Ours: "再\t現\nnew\nmore\nsame\nend\n"}
	require.Equal(t, `  the paper (p)     ours
  再      現        再      現
  old            |  new
                 >  more
  same              same
  gone           <
  end               end
`, c.sideBySide())
}
