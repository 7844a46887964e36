package literate

import (
	"fmt"
	"strings"

	"golang.org/x/text/width"
)

// A Position is a place in a page. Both counts start at 1, and columns are
// bytes, as in the Go compiler's messages.
type Position struct{ Line, Column int }

// An Error is a fault at a place in a file.
type Error struct {
	Position
	Path    string
	Message string
	Text    string // the faulty line
}

// Error gives "file:line:column: message", then the line and a caret.
func (e *Error) Error() string {
	var margin strings.Builder
	for _, r := range e.Text[:min(max(e.Column-1, 0), len(e.Text))] {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			margin.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			margin.WriteString("  ")
		default:
			margin.WriteByte(' ')
		}
	}
	return fmt.Sprintf("%s:%d:%d: %s\n%s\n%s^", e.Path, e.Line, e.Column, e.Message, e.Text, margin.String())
}

// ErrorAt returns an *Error at a position in the page.
func (p *Page) ErrorAt(at Position, message string) error {
	e := &Error{Position: at, Path: p.Path, Message: message}
	if at.Line >= 1 && at.Line < len(p.starts) {
		e.Text = string(p.Source[p.starts[at.Line-1] : p.starts[at.Line]-1])
	}
	return e
}
