package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/literate"
)

const story = `Prose.

~~~go
package x

// f counts.
func f(n int) int {
	n++
	<<step>>
	return n
}
~~~

More prose.

~~~go name=step
if n > 1 {
	<<inner>>
}
~~~
~~~go name=inner
n *= 2
n *= 3
~~~
~~~go name=step
n -= 4
~~~
~~~go
func g(m int) {
	<<twice>>
	println(m)
	<<twice>>
}
~~~
~~~go name=twice
m += 5
m += 6
~~~
~~~go
var a=1; var b=2

func h() {
	println(a, b)
}
~~~
~~~m file=a.m
one
	two
~~~
~~~m file=a.m
three
~~~
`

// dress puts a page in each of the forms that the tangler reads.
func dress(page string) map[string]string {
	margin := func(first, rest string) string {
		lines := strings.Split(strings.TrimSuffix(page, "\n"), "\n")
		for i, line := range lines {
			if lines[i] = rest + line; line == "" {
				lines[i] = strings.TrimRight(rest, " ")
			}
		}
		return first + strings.Join(lines, "\n")[len(rest):] + "\n"
	}
	return map[string]string{
		"plain":         page,
		"CR":            strings.ReplaceAll(page, "\n", "\r"),
		"BOM, CRLF":     "\uFEFF" + strings.ReplaceAll(strings.TrimSuffix(page, "\n"), "\n", "\r\n"),
		"list":          margin("10. ", "    "),
		"list in quote": strings.ReplaceAll(margin("> - ", ">   "), "\n", "\r\n"),
	}
}

// replaced applies pairs of old and new text, each of which must occur.
func replaced(t *testing.T, text string, pairs []string) string {
	for pair := range slices.Chunk(pairs, 2) {
		require.Contains(t, text, pair[0])
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return text
}

// stitchEdit edits one output of a page in memory, and stitches it.
func stitchEdit(t *testing.T, page string, index int, edit []string) (string, error) {
	outputs, err := tangleSaved("papers/x/01-a.md", []byte(page))
	require.NoError(t, err)
	o := outputs[index]
	saved, _, err := stitchPage(outputs, map[string][]byte{o.path: []byte(replaced(t, string(o.body()), edit))})
	return string(saved), err
}

func TestEditsLandWhereTheyBelong(t *testing.T) {
	for name, c := range map[string]struct {
		output     int
		edit, page []string // page is nil if the same replacements apply to it
	}{
		"plain fence":   {0, []string{"f counts", "f adds"}, nil},
		"nested chunk":  {0, []string{"\t\tn *= 3\n", "\t\tn *= 7\n\n\t\tn--\n"}, []string{"n *= 3\n", "n *= 7\n\nn--\n"}},
		"over edges":    {0, []string{"n++", "n--", "n > 1", "n > 9", "*= 2", "*= 8"}, nil},
		"every use":     {0, []string{"m += 5", "m -= 5"}, nil},
		"beside a use":  {0, []string{"\tprintln(m)\n", "\tm--\n\tprintln(m)\n\tm++\n"}, nil},
		"after a chunk": {0, []string{"\treturn n\n", "\tn--\n\treturn n\n"}, nil},
		"doc comment":   {0, []string{"func g(", "// g prints.\nfunc g("}, nil},
		"new function":  {0, []string{"return n\n}\n", "return n\n}\n\nfunc e() {\n\tf(1)\n}\n"}, nil},
		"at the end":    {0, []string{"(a, b)\n}\n", "(a, b)\n}\n\nvar z int\n"}, nil},
		"deletion":      {0, []string{"\tprintln(a, b)\n", ""}, nil},
		"whole chunk":   {0, []string{"\t\tn *= 2\n\t\tn *= 3\n", ""}, []string{"n *= 2\nn *= 3\n", ""}},
		"split line":    {0, []string{"b = 2", "b = 3"}, []string{"var a=1; var b=2", "var a = 1\nvar b = 3"}},
		"wrapped chunk": {0, []string{"println(m)\n\tm += 5\n\tm += 6\n", "println(m)\n\tfor {\n\t\tm += 5\n\t\tm += 6\n\t}\n"},
			[]string{"println(m)\n\t<<twice>>\n", "println(m)\n\tfor {\n\t\t<<twice>>\n\t}\n"}},
		"file":         {1, []string{"\ttwo\n", "  two \n\n<<2>>\n"}, nil},
		"longer fence": {1, []string{"three", "three\n~~~"}, []string{"~~~m file=a.m\nthree\n~~~", "~~~~m file=a.m\nthree\n~~~\n~~~~"}},
	} {
		if c.page == nil {
			c.page = c.edit
		}
		want := dress(replaced(t, story, c.page))
		for form, page := range dress(story) {
			got, err := stitchEdit(t, page, c.output, c.edit)
			require.NoError(t, err, "%s, %s", name, form)
			require.Equal(t, want[form], got, "%s, %s", name, form)
		}
	}
}

func TestDeletedFunctionKeepsItsNeighboursWhole(t *testing.T) {
	fence := func(name string) string { return "~~~go\nfunc " + name + "() {\n\tprintln()\n}\n~~~\n" }
	head := "~~~go\npackage x\n~~~\n"
	got, err := stitchEdit(t, head+fence("a")+fence("b")+fence("c")+fence("d"), 0,
		[]string{"package x", "package y", "func b() {\n\tprintln()\n}\n\n", "", "func d", "func e"})
	require.NoError(t, err)
	require.Equal(t, "~~~go\npackage y\n~~~\n"+fence("a")+"~~~go\n~~~\n"+fence("c")+fence("e"), got)
}

func TestAFunctionAddedAtTheEnd(t *testing.T) {
	// In most of these gofmt adds, drops or splits lines, so that the file is not the fences.
	for _, last := range []string{
		"func a() {\n\tb()\n}", "func a() {}\n\n", "var a int\nfunc b() {}", "func a() {}\n// b is c.\nfunc b() {}",
		"func a() {}\n// end", "var a=1; var b=2", "func a() { if b { c() } }", "type a int\nvar b a\nfunc c() {}\n~~~\n~~~go\nvar d a\nfunc e() {}",
	} {
		for _, added := range []string{"\nfunc z() {}\n", "\n// z is new.\nfunc z() {\n\ta()\n\n\tb()\n}\n"} {
			outputs, err := tangleSaved("papers/x/01-a.md", []byte("~~~go\npackage x\n~~~\n~~~go\n"+last+"\n~~~\nProse.\n"))
			require.NoError(t, err)
			saved, _, err := stitchPage(outputs, map[string][]byte{outputs[0].path: []byte(string(outputs[0].body()) + added)})
			require.NoError(t, err, last)
			require.True(t, strings.HasSuffix(strings.Replace(string(saved), "\n\n\n~~~\nP", "\n~~~\nP", 1), added+"~~~\nProse.\n"), string(saved))
		}
	}
}

func TestOddMargins(t *testing.T) {
	for _, page := range []string{
		">~~~m file=a\n>x\n>~~~", "- ~~~m file=a\n  x\n  ~~~", "-\t~~~m file=a\n\tx\n\t~~~",
		">>1) ~~~m file=a\n>>    x\n>>    ~~~", "  ~~~m file=a\n  x\n~~~", ">\t~~~m file=a\n>\tx\n>\t~~~",
	} {
		_, err := stitchEdit(t, page, 0, []string{"x", " a\n\n\tb\n> c"})
		require.NoError(t, err, page)
	}
}

func TestRefusals(t *testing.T) {
	for want, edit := range map[string][]string{
		"01-a.md:35:1: chunk <<twice>> is used 2 times":     {"m += 6\n}", "m += 7\n}"},
		"01-a.md:8:1: one change runs from here to line 17": {"\tn++\n\tif n > 1 {", "\tif n++; n > 2 {"},
		`would not give back "}\nfunc g(m int) {"`:          {"}\n\nfunc g", "}\nfunc g"},
		"line directive":        {"// f counts.", "//line a.go:1"},
		"<<gone>> is undefined": {"// f counts.", "/*\n<<gone>>\n*/"},
	} {
		_, err := stitchEdit(t, story, 0, edit)
		require.ErrorContains(t, err, want)
	}
}

// outsideFences is a page's lines, without those in fences that are tangled.
func outsideFences(page *literate.Page) []string {
	lines := splitLines(page.Source)
	for _, fence := range slices.Backward(page.Fences) {
		if fence.IsGo() || fence.IsFile() {
			lines = slices.Delete(lines, fence.Line, fence.Line+len(fence.Lines))
		}
	}
	return lines
}

func TestSectionSavedMeanwhileIsKept(t *testing.T) {
	root := newTree(t, map[string]string{"papers/a.md": "newer"})
	err := apply(root, []change{{path: "papers/a.md", data: []byte("stitched"), replaces: []byte("older")}}, io.Discard)
	require.ErrorContains(t, err, "changed while being stitched")
	saved, err := os.ReadFile(filepath.Join(root, "papers", "a.md"))
	require.NoError(t, err)
	require.Equal(t, "newer", string(saved))
}

// FuzzStitch takes any page through the fence parser and the tangler, and any text back
// into it. Neither may panic, and a page that comes back has its prose.
func FuzzStitch(f *testing.F) {
	f.Add(story, "package x\n\nfunc g(m int) {\n\tm += 5\n}\n")
	f.Add("> 1. ```m file=a\r\n>    x\r\n>    ```\r\ntext", "\ty\n\nx\n")
	f.Fuzz(func(t *testing.T, page, edited string) {
		before, err := tangleSaved("papers/x/01-a.md", []byte(page))
		if err != nil || len(before) == 0 {
			return
		}
		_, after, err := stitchPage(before, map[string][]byte{before[0].path: []byte(edited)})
		if err == nil {
			require.Equal(t, splitLines([]byte(edited)), splitLines(after[0].body()))
			prose := func(o output) string {
				return fenceMark.ReplaceAllString(strings.Join(outsideFences(o.page), "\n"), "")
			}
			require.Equal(t, prose(before[0]), prose(after[0]))
		}
	})
}
