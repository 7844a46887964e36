package spec

import (
	"slices"
	"strings"
)

// A Citations is all that a workbench takes from the text. A citation that is not found there is a warning
// when the site is built, and fails the weaver's tests.
type Citations struct {
	// Registers are the names that the picture draws. Each needs a row in a table of the chapter
	// that has a column headed "What it is for". "snobol: II" is one from another chapter.
	Registers []string

	Cited  []string // filled by Cite
	Tables []string // filled by Rows
}

// A Cause is the part of the book that brought a step about. Citations.Cite and Rows.At make them.
type Cause struct {
	Name  string   `json:",omitempty"`
	Lines []string `json:",omitempty"` // a row, after those that stand above it

	Column string `json:",omitempty"`
}

// In narrows a row to the cell under a heading, in a table whose cells are words and whose first line has the headings.
func (c Cause) In(column string) Cause {
	c.Column = column
	return c
}

// Cite declares a cause, and is called to initialise a package's variable. The name is one of these:
//
//	compilation.call          a Go declaration of the chapter; pl0.Builtin is one from elsewhere
//	<<fetch row STP>>         a chunk
//	table1.txt                a tangled table; ../experiments/pl0/syntax.col is one from elsewhere
//	parser.md#the-cycle       a heading, or with no # a section, and the paragraph under it
//
// A section is named without its number or ours/, so that it can be moved.
//
// A table may go on with ": text", to light the first row that holds the text; with ": ^text" the row must start
// with those words. Our tests refuse that after Go, which any edit may reword: give the lines a chunk of their own.
func (b *Citations) Cite(name string) Cause {
	b.Cited = append(b.Cited, name)
	return Cause{Name: name}
}

// Rows makes causes of the lines of a table that the reader may have edited.
type Rows struct{}

// Rows declares the tangled tables in which such lines are looked for.
func (b *Citations) Rows(tables ...string) Rows {
	b.Tables = append(b.Tables, tables...)
	return Rows{}
}

// At is a line of a table's text, counted from 1. The page finds it in the book by its words,
// and tells like lines apart by those above them. One that is not there is shown as the reader's own.
func (Rows) At(text string, line int) Cause {
	const context = 12
	var lines []string
	for l := range strings.Lines(text) {
		if line--; line < 0 {
			break
		} else if line < context {
			lines = append(lines, Clip(strings.TrimRight(l, "\r\n")))
		}
	}
	return Cause{Lines: lines}
}

// Explain says what has just happened, in one sentence, and what did it.
func (f *Frame) Explain(sentence string, causes ...Cause) {
	f.Caption, f.Causes = sentence, slices.Clone(causes)
}
