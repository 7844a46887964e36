package literate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

// A Fence is a fenced code block.
type Fence struct {
	Position // of the opening backticks or tildes
	Language string
	Name     string // name=: the chunk that it defines or continues
	File     string // file=: the file that it is appended to
	Ignore   bool   // shown, not tangled
	Live     string // live=: the parts of a machine to show under a console fence
	From, To string // from= and to=: the first and last steps of that machine
	Lines    []Line
	Node     *ast.FencedCodeBlock
}

// A Line is a line of a fence, without its newline and without the markers of
// the lists and quotes around it.
type Line struct {
	Position // of the first byte of Text
	Text     string
}

// IsGo reports whether the fence belongs to its section's Go file, directly or
// as a chunk.
func (f Fence) IsGo() bool { return f.Language == "go" && f.File == "" && !f.Ignore }

// IsFile reports whether the fence is tangled to the file that it names.
func (f Fence) IsFile() bool { return f.File != "" && !f.Ignore }

// Body returns the fence's lines, each ending in a newline.
func (f Fence) Body() string {
	var b strings.Builder
	for _, line := range f.Lines {
		b.WriteString(line.Text)
		b.WriteByte('\n')
	}
	return b.String()
}

// A Reference is a line that holds only <<name>>.
type Reference struct {
	Position // of the <<
	Name     string
	Indent   string
}

// Reference reads the line as a reference to a chunk. References have a
// meaning only in fences for which IsGo is true.
func (l Line) Reference() (Reference, bool) {
	rest := strings.TrimLeft(l.Text, " \t")
	name, opened := strings.CutPrefix(strings.TrimRight(rest, " \t"), "<<")
	name, closed := strings.CutSuffix(name, ">>")
	if !opened || !closed {
		return Reference{}, false
	}
	indent := l.Text[:len(l.Text)-len(rest)]
	return Reference{Position{l.Line, l.Column + len(indent)}, strings.TrimSpace(name), indent}, true
}

func (p *Page) readFence(seen seenFence) (Fence, error) {
	f := Fence{Position: p.position(seen.offset), Node: seen.node}
	if !seen.closed {
		return f, p.ErrorAt(f.Position, "this fence is never closed")
	}
	if info := seen.node.Info; info != nil {
		if err := p.readInfo(&f, info.Segment); err != nil {
			return f, err
		}
	}
	f.Lines = slices.Grow(f.Lines, seen.node.Lines().Len())
	for i := range seen.node.Lines().Len() {
		segment := seen.node.Lines().At(i)
		f.Lines = append(f.Lines, Line{
			Position: p.position(segment.Start),
			Text:     strings.TrimSuffix(string(segment.Value(p.Source)), "\n"),
		})
	}
	// A fence that lacks its end runs on to the end of the next, and swallows that one's start.
	mark := fenceMark.FindSubmatch(p.Source[seen.offset:])[1]
	for _, line := range f.Lines {
		if strings.HasPrefix(strings.TrimLeft(line.Text, " "), string(mark)) {
			return f, p.ErrorAt(f.Position, fmt.Sprintf(
				"this fence is not closed before another opens at line %d; close it, or give it a longer mark if it quotes one", line.Line))
		}
	}
	return f, nil
}

var fenceMark = regexp.MustCompile("^[ \t]*(```+|~~~+)")

// hiddenFences finds those that Markdown takes for more of the HTML above them. A closed comment may hide one on purpose.
func (p *Page) hiddenFences(n ast.Node) (errs []error) {
	if block, ok := n.(*ast.HTMLBlock); ok && (block.HTMLBlockType != ast.HTMLBlockType2 || !block.HasClosure()) {
		lines := block.Lines().Sliced(0, block.Lines().Len())
		if i := slices.IndexFunc(lines, func(line text.Segment) bool { return fenceMark.Match(line.Value(p.Source)) }); i >= 0 {
			return []error{p.ErrorAt(p.position(lines[i].Start), fmt.Sprintf(
				"this fence is read as part of the HTML at line %d; end that, and put a blank line before the fence", p.position(lines[0].Start).Line))}
		}
	}
	for child := n.FirstChild(); child != nil && child.Type() == ast.TypeBlock; child = child.NextSibling() {
		errs = append(errs, p.hiddenFences(child)...)
	}
	return errs
}
