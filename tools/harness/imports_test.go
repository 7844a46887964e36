package harness

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// within reports whether pkg is tree or lies under it.
func within(pkg, tree string) bool { return pkg == tree || strings.HasPrefix(pkg, tree+"/") }

// mayImport is the rule for the packages of a chapter: they run in a browser, and stand alone.
func mayImport(chapter, pkg string) bool {
	if within(pkg, "saigen") {
		return within(pkg, "saigen/impl/"+chapter) || within(pkg, "saigen/impl/hardware") ||
			chapter == "experiments" && within(pkg, "saigen/impl")
	}
	system := []string{"os", "net", "syscall", "log", "io/ioutil", "golang.org/x/term", "golang.org/x/sys", "C"}
	return !slices.ContainsFunc(system, func(tree string) bool { return within(pkg, tree) })
}

// breaches lists what the file impl/<chapter>/… uses and may not.
func breaches(t *testing.T, name string, source []byte) []string {
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
	require.NoError(t, err)
	banned := map[string][]string{
		"time": {"Now", "Since", "Until", "Sleep", "After", "AfterFunc", "Tick", "NewTicker", "NewTimer"},
		"fmt":  {"Print", "Printf", "Println", "Scan", "Scanf", "Scanln"},
	}
	var found []string
	imported := map[string]string{}
	for _, spec := range file.Imports {
		pkg := strings.Trim(spec.Path.Value, `"`)
		if !mayImport(strings.Split(name, "/")[1], pkg) {
			found = append(found, pkg)
		}
		if spec.Name != nil {
			imported[spec.Name.Name] = pkg
		} else {
			imported[path.Base(pkg)] = pkg
		}
	}
	for node := range ast.Preorder(file) {
		if sel, ok := node.(*ast.SelectorExpr); ok {
			if x, ok := sel.X.(*ast.Ident); ok && slices.Contains(banned[imported[x.Name]], sel.Sel.Name) {
				found = append(found, imported[x.Name]+"."+sel.Sel.Name)
			}
		}
	}
	return found
}

func TestChaptersKeepToThemselves(t *testing.T) {
	repo := os.DirFS("../..")
	if _, err := fs.Stat(repo, "impl"); err != nil {
		t.Skip("nothing is tangled:", err)
	}
	require.NoError(t, fs.WalkDir(repo, "impl", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(repo, name)
		require.NoError(t, err)
		for _, breach := range breaches(t, name, source) {
			t.Errorf("%s may not use %s", name, breach)
		}
		return nil
	}))
}

func TestBreachesAreFound(t *testing.T) {
	source := []byte(`package p
import ("io"; "os/exec"; clock "time"; "saigen/impl/apl"; "saigen/impl/col/x"; "saigen/impl/hardware/pdp8"; "saigen/tools/x")
var t, d = clock.Now(), clock.Second`)
	require.Equal(t, []string{"os/exec", "saigen/impl/apl", "saigen/tools/x", "time.Now"}, breaches(t, "impl/col/a.go", source))
	require.Equal(t, []string{"os/exec", "saigen/tools/x", "time.Now"}, breaches(t, "impl/experiments/q/a.go", source))
}

func TestTanglerNeedsNoChapter(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../tangle").CombinedOutput()
	require.NoError(t, err, "%s", out)
	for _, pkg := range strings.Fields(string(out)) {
		require.False(t, within(pkg, "saigen/impl"), "the tangler depends on %s", pkg)
	}
}

func TestTheBrowserGetsNoCommandLine(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "go", "list", "-f", "{{range .Imports}}{{$.ImportPath}} {{.}}\n{{end}}", "-deps", "../book/wasm")
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Contains(t, string(out), "saigen/impl/turing")
	unwanted := regexp.MustCompile(`(?m)^saigen\S* (.*/cobra|golang.org/x/term|saigen/(papers|golden|testscripts|tools/internal/(command|shared/textfile)))$`)
	require.Empty(t, unwanted.FindAllString(string(out), -1), "a file with such an import must start with //go:build !js")
}

// Both set up tables as a program starts, which every run of the command would pay for.
func TestTheCommandGetsNoMarkdownOrShell(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../saigen").CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Contains(t, string(out), "saigen/impl/turing")
	require.NotRegexp(t, `goldmark|mvdan.cc/sh`, string(out))
}
