// Package transcript runs the console blocks of a Markdown page and compares the output
// with what the page shows. The weaver uses it to find the examples in them.
package transcript

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

const prompt = "$ "

// A step is one command of a console block, and the output shown after it.
type step struct {
	command string
	output  string
	line    int    // of the prompt, from 1
	from    int    // the first line of the output in the page, from 0
	to      int    // the line after its last
	indent  string // what a list or a quote puts before each line
}

// A blockLine is a line inside a fence, without its newline.
type blockLine struct {
	text   string
	index  int // in the page, from 0
	indent string
}

// parse returns the steps of a page that are to be run.
func parse(page []byte) []step {
	var steps []step
	root := goldmark.DefaultParser().Parse(text.NewReader(page))
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		if fence, ok := n.(*ast.FencedCodeBlock); ok && entering && string(fence.Language(page)) == "console" {
			steps = append(steps, blockSteps(blockLines(page, fence))...)
		}
		return ast.WalkContinue, nil
	})
	return steps
}

func blockLines(page []byte, fence *ast.FencedCodeBlock) []blockLine {
	lines := make([]blockLine, fence.Lines().Len())
	for i := range lines {
		segment := fence.Lines().At(i)
		before := page[:segment.Start]
		lines[i] = blockLine{
			text:   strings.TrimRight(string(segment.Value(page)), "\r\n"),
			index:  bytes.Count(before, []byte("\n")),
			indent: string(before[bytes.LastIndexByte(before, '\n')+1:]),
		}
	}
	return lines
}

func blockSteps(lines []blockLine) []step {
	var steps []step
	for i := 0; i < len(lines); {
		first := lines[i]
		i++
		command, ok := strings.CutPrefix(first.text, prompt)
		if !ok || !runnable(command) {
			continue
		}
		// A quotation, a here-document or a backslash carries a command on.
		for ; i < len(lines) && incomplete(command); i++ {
			command += "\n" + lines[i].text
		}
		end := i
		for end < len(lines) && !strings.HasPrefix(lines[end].text, prompt) {
			end++
		}
		// Blank lines before the next prompt are layout, not output.
		for end > i && lines[end-1].text == "" {
			end--
		}
		s := step{command: command, line: first.index + 1, from: lines[i-1].index + 1, indent: first.indent}
		s.to = s.from + end - i
		for ; i < end; i++ {
			s.output += lines[i].text + "\n"
		}
		steps = append(steps, s)
	}
	return steps
}

// Runnable reports whether a page has any command that Run would run.
func Runnable(page []byte) bool { return len(parse(page)) > 0 }
