package transcript

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// parrot prints its arguments, a line on standard error, and its input.
func parrot(_ context.Context, _ string, stdin io.Reader, stdout, stderr io.Writer, args []string) int {
	fmt.Fprintf(stdout, "%q\n", args)
	fmt.Fprintln(stderr, "warning")
	if _, err := io.Copy(stdout, stdin); err != nil || len(args) > 0 && args[0] == "fail" {
		return 1
	}
	return 0
}

func runPage(t *testing.T, page string) Report {
	return Run(t.Context(), parrot, t.TempDir(), "page.md", []byte(page))
}

func TestSyntax(t *testing.T) {
	page := `~~~console
$ saigen a 'b c' "d e" f\ g \
    h   # a comment
["a" "b c" "d e" "f g" "h"]
warning

$ make it's only shown
whatever
$ cat > x.m <<'EOF'
a \\ and $HOME are text \

$ not a prompt
last
EOF
$ cat x.m | head -1
a \\ and $HOME are text \
$ saigen < x.m 2>/dev/null | tail -n 1
last
$ saigen *.m <<< '⍳3' > out
warning
~~~

~~~console
$ cat out
["x.m"]
⍳3
$ saigen 2>&1 | grep '^w.r'
warning
$ echo 'one two' | saigen | grep -v -E '^(\[|x)'
warning
one two
$ printf 'a\nb\n' | saigen fail && saigen never
["fail"]
warning
a
b
~~~
`
	report := runPage(t, page)
	require.Empty(t, report.Faults)
	require.Empty(t, report.Mismatches)
	require.Equal(t, page, string(report.Rewritten))
	require.Len(t, parse([]byte(page)), 9)
}

func TestMismatchIsReportedAndRewritten(t *testing.T) {
	stale := "Text.\n\n> - ```console\n>   $ saigen a\n>   old\n>\n>   $ saigen b\n>   ```\n"
	fresh := "Text.\n\n> - ```console\n>   $ saigen a\n>   [\"a\"]\n>   warning\n>\n>   $ saigen b\n>   [\"b\"]\n>   warning\n>   ```\n"
	for _, newline := range []string{"\n", "\r\n"} {
		report := runPage(t, strings.ReplaceAll(stale, "\n", newline))
		require.Len(t, report.Mismatches, 2)
		require.ErrorContains(t, report.Mismatches[0], "page.md:4: ")
		require.ErrorContains(t, report.Mismatches[0], "-old\n+[\"a\"]\n")
		require.Equal(t, strings.ReplaceAll(fresh, "\n", newline), string(report.Rewritten))
		require.Empty(t, runPage(t, string(report.Rewritten)).Mismatches)
	}
}

func TestUnsupportedSyntaxIsAFault(t *testing.T) {
	for _, command := range []string{
		"saigen $HOME", "saigen $(date)", "saigen | sort", "saigen &", "saigen 'open",
		"saigen <<'EOF'", "saigen > ../out", "saigen < missing",
		"saigen | head -c 3", "saigen | grep 'a|b'", "ls | saigen", "cat missing",
		`saigen <<< '$ 5'`,
	} {
		report := runPage(t, "```console\n$ "+command+"\n```\n")
		require.Len(t, report.Faults, 1, command)
		require.ErrorContains(t, report.Faults[0], "page.md:2: ")
	}
}
