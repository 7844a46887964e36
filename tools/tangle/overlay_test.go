package main

import (
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const overlayPage = `~~~go
package main

import _ "embed"
~~~
~~~text file=a.txt
embedded
~~~
~~~go
//go:embed a.txt
var text string

/* A comment
   of two lines. */
func main() {
	<<body>>
	print(text)
}
~~~
> ~~~go name=body
> print(` + "`raw\n> string`" + `)
> if true {
> 	<<inner>>
> }
> ~~~

- ~~~go name=inner
  print(1)
  ~~~
`

// goWithOverlay tangles page into a new module and runs the go command there.
func goWithOverlay(t *testing.T, page, verb, pattern string) (string, error) {
	t.Helper()
	root := newTree(t, map[string]string{"go.mod": "module m\ngo 1.26\n", "papers/x/01-a.md": page})
	require.NoError(t, tangle(options{root: root, overlay: filepath.Join(root, "overlay")}, io.Discard))
	require.NoError(t, tangle(options{root: root, check: true}, io.Discard), "impl/ is as without -overlay")
	cmd := exec.CommandContext(t.Context(), "go", verb, "-buildvcs=false", "-overlay", "overlay/overlay.json", pattern)
	cmd.Dir = root
	out, err := cmd.CombinedOutput()
	return filepath.ToSlash(string(out)), err
}

func TestOverlayKeepsBehaviour(t *testing.T) {
	out, err := goWithOverlay(t, overlayPage, "run", "./impl/x")
	require.NoError(t, err, out)
	require.Equal(t, "raw\n\tstring1embedded\n", out)
}

func TestCompileErrorsNameTheMarkdown(t *testing.T) {
	page := strings.NewReplacer("(text)", "(after)", "true", "quoted", "(1)", "(nested)").Replace(overlayPage)
	out, err := goWithOverlay(t, page, "build", "./...")
	require.Error(t, err)
	require.Contains(t, out, "papers/x/01-a.md:17:8: undefined: after")
	require.Contains(t, out, "papers/x/01-a.md:23:6: undefined: quoted")
	require.Contains(t, out, "papers/x/01-a.md:29:9: undefined: nested")
}
