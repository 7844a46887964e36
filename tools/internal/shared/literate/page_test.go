package literate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFenceForms(t *testing.T) {
	const body = "a\n\tb\n\n  c \n"
	for name, c := range map[string]struct {
		source string
		first  Position
	}{
		"plain":            {"```go\na\n\tb\n\n  c \n```\n", Position{2, 1}},
		"tildes":           {"~~~~ go\na\n\tb\n\n  c \n~~~~\n", Position{2, 1}},
		"no final newline": {"text\n```go\na\n\tb\n\n  c \n```", Position{3, 1}},
		"BOM and CRLF":     {"\uFEFF```go\r\na\r\n\tb\r\n\r\n  c \r\n```\r\n", Position{2, 1}},
		"CR":               {"```go\ra\r\tb\r\r  c \r```\r", Position{2, 1}},
		"indented":         {"  ```go\n  a\n  \tb\n\n    c \n  ```\n", Position{2, 3}},
		"list":             {"- ```go\n  a\n  \tb\n\n    c \n  ```\n", Position{2, 3}},
		"quote":            {"> ```go\n> a\n> \tb\n>\n>   c \n> ```\n", Position{2, 3}},
		"list in quote":    {"> 1. x\n>    ```go\n>    a\n>    \tb\n>\n>      c \n>    ```", Position{3, 6}},
		"after a table":    {"|a|\n|-|\n|b|\n```go\na\n\tb\n\n  c \n```\n", Position{5, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			page, err := Parse("p.md", []byte(c.source))
			require.NoError(t, err)
			require.Len(t, page.Fences, 1)
			fence := page.Fences[0]
			require.True(t, fence.IsGo())
			require.Equal(t, body, fence.Body())
			require.Equal(t, c.first, fence.Lines[0].Position)
			require.Equal(t, Position{c.first.Line - 1, c.first.Column}, fence.Position)
		})
	}
}

func TestParseBlocksFindsTheSameFences(t *testing.T) {
	pieces := []string{"```go\n", "```\n", "~~~\n", "> ", "- ", "  ", "\n", "-\n", "|a|\n|-|\n", "`", "x\n", "<!--", "-->\n", "[a]: b\n", "*"}
	r, found := rand.New(rand.NewPCG(10, 1)), 0
	for range 2000 {
		var source []byte
		for range 16 {
			source = append(source, pieces[r.IntN(len(pieces))]...)
		}
		fences := func(page *Page, err error) string {
			for i := range page.Fences {
				page.Fences[i].Node = nil
				found++
			}
			return fmt.Sprint(page.Fences, err)
		}
		require.Equal(t, fences(Parse("p.md", source)), fences(ParseBlocks("p.md", source)), "%q", source)
	}
	require.Greater(t, found, 500)
}

func TestLookalikesAreNotGoFences(t *testing.T) {
	page, err := Parse("p.md", []byte("````md\n```go\nx\n```\n````\n\n    ```go\n    x\n    ```\n\n<!--\n```go\nx\n```\n-->\n"))
	require.NoError(t, err)
	require.Len(t, page.Fences, 1)
	require.Equal(t, "md", page.Fences[0].Language)
}

func TestAttributes(t *testing.T) {
	for info, want := range map[string]Fence{
		``:                           {},
		`go name="rule for while"`:   {Language: "go", Name: "rule for while"},
		`go name=規則`:                 {Language: "go", Name: "規則"},
		`go ignore`:                  {Language: "go", Ignore: true},
		`col file=a.col`:             {Language: "col", File: "a.col"},
		`text title=x file="a b.md"`: {Language: "text", File: "a b.md"},
	} {
		page, err := Parse("p.md", []byte("```"+info+"\n```\n"))
		require.NoError(t, err, info)
		got := page.Fences[0]
		got.Node, got.Position = nil, Position{}
		require.Equal(t, want, got, info)
	}
}

func TestFaults(t *testing.T) {
	for source, want := range map[string]string{
		"```go nmae=x\n```":               `p.md:1:7: unknown attribute "nmae=x"`,
		"```go name=a b\n```":             `p.md:1:14: unknown attribute "b"`,
		"```go name=\"a b\n```":           "p.md:1:7: unbalanced quotes",
		"```go name=\n```":                "p.md:1:7: name= needs a value",
		"```go name=a file=b\n```":        "p.md:1:14: a fence takes only one",
		"```col name=a\n```":              "p.md:1:8: only a go fence",
		"```file=a\n```":                  "p.md:1:4: the language must come first",
		"x\n```go\ncode":                  "p.md:2:1: this fence is never closed",
		"```":                             "p.md:1:1: this fence is never closed",
		"````go\n```\n":                   "p.md:1:1: this fence is never closed",
		"> ```go\n> a\n```\n```":          "p.md:1:3: this fence is never closed",
		"- ```go\n  a\nb\n":               "p.md:1:3: this fence is never closed",
		"```Go\n```":                      "p.md:1:4: a fence marked Go is not tangled; write go",
		"```golang name=a\n```":           "p.md:1:4: a fence marked golang",
		"```{.go}\n```":                   "p.md:1:4: a fence marked {.go}",
		"```col flie=a\n```":              `p.md:1:8: unknown attribute "flie=a"; write file=NAME`,
		"```col file:a\n```":              `p.md:1:8: unknown attribute "file:a"`,
		"<details>\n```go\nx\n```":        "p.md:2:1: this fence is read as part of the HTML at line 1",
		"> <block>\n> ~~~m file=a\n> ~~~": "p.md:2:3: this fence is read as part of the HTML at line 1",
		"<!-- open\n\n```go\n```":         "p.md:3:1: this fence is read as part of the HTML at line 1",
		"```text\na\n\n```go\nb\n```":     "p.md:1:1: this fence is not closed before another opens at line 4",
		"ok\nab\xff":                      "p.md:2:3: the page is not UTF-8",
	} {
		_, err := Parse("p.md", []byte(source))
		require.ErrorContains(t, err, want)
	}
}

func TestCaretLinesUp(t *testing.T) {
	e := Error{Position{3, 10}, "p.md", "wrong", "\t再現 (x)"}
	require.Equal(t, "p.md:3:10: wrong\n\t再現 (x)\n\t      ^", e.Error())
}

func TestReference(t *testing.T) {
	ref, ok := Line{Position{4, 3}, "\t\t<<a b>> "}.Reference()
	require.True(t, ok)
	require.Equal(t, Reference{Position{4, 5}, "a b", "\t\t"}, ref)
	for _, text := range []string{"x <<a>>", "<<a>> // why", "// <<a>>", "<<", ""} {
		_, ok := Line{Text: text}.Reference()
		require.False(t, ok, text)
	}
}

// FuzzParse checks that each line of a fence is the end of the page's line of
// that number, give or take a tab that a list or quote split into spaces.
func FuzzParse(f *testing.F) {
	f.Add("> ```go name=\"a\"\n>\t<<b>>\n> ```\n-\t~~~\n\t x\n\t~~~")
	f.Add("- a\n\n\t```go\n\t\tb\n\t```\n>\t```")
	f.Fuzz(func(t *testing.T, source string) {
		page, err := Parse("p.md", []byte(source))
		if err != nil {
			require.Regexp(t, `^p\.md:[1-9]\d*:[1-9]\d*: `, err.Error())
		}
		lines := strings.Split(string(page.Source), "\n")
		for _, fence := range page.Fences {
			for i, line := range fence.Lines {
				require.Equal(t, fence.Line+1+i, line.Line)
				require.True(t, strings.HasSuffix(lines[line.Line-1], strings.TrimLeft(line.Text, " ")), "%q", line.Text)
			}
		}
	})
}

var blankLine = regexp.MustCompile(`(?m)^[ \t]+$`)

// FuzzFenceBody puts any text in a fence, inside lists and quotes, and wants it back.
func FuzzFenceBody(f *testing.F) {
	f.Add("a\n\tb\n\n  c \n> d\n- e\n```", uint8(0b11_10_01))
	f.Add("a\n \n\t\n      \nb", uint8(0b10))
	f.Add("a\n \n\t\n      \nb", uint8(0b11_01))
	f.Fuzz(func(t *testing.T, body string, nesting uint8) {
		if firstBadByte([]byte(body)) >= 0 || strings.Contains(body, "\r") || strings.Contains(body, "~~~") {
			t.Skip()
		}
		var first, margin string
		for ; nesting > 0; nesting >>= 2 {
			first += []string{"> ", "> ", "- ", "1. "}[nesting&3]
			margin += []string{"> ", "> ", "  ", "   "}[nesting&3]
		}
		source := first + strings.ReplaceAll("~~~m\n"+body+"\n~~~", "\n", "\n"+margin)
		page, err := Parse("p.md", []byte(source))
		require.NoError(t, err)
		require.Len(t, page.Fences, 1)
		got := page.Fences[0].Body()
		if first != margin { // a list may empty lines of white space
			body, got = blankLine.ReplaceAllString(body, ""), blankLine.ReplaceAllString(got, "")
		}
		require.Equal(t, body+"\n", got)
	})
}
