package spec

import (
	"errors"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"saigen/impl/hardware"
)

// A Frame is a machine at one step. It shares nothing that a later step will change.
type Frame struct {
	Step     int64
	Ended    bool
	Arrived  bool    // false if the move ran out of time, and should be asked for again
	Caption  string  // what has just happened
	Causes   []Cause `json:",omitempty"` // what did it
	Clock    string  // the cost so far, in the chapter's own measure
	Time     time.Duration
	Output   string
	Marks    []Mark // where in the files the machine is
	Problems []Problem

	Spent         map[hardware.Account]time.Duration `json:",omitempty"` // the parts of Time
	AtBreakpoint  bool                               `json:",omitempty"` // one has stopped the move
	Interruptible bool                               `json:",omitempty"` // the machine is in the midst of something, and hears Setup.Interrupts

	View    View   `json:",omitempty"`
	Picture string `json:",omitempty"` // the View's
}

// A View is what a machine holds at a step. It goes to the page as JSON.
type View interface {
	// Picture names the module in tools/book/assets/bench/pictures that draws it.
	Picture() string
}

// Registers is the plain view, for a machine with no picture of its own.
type Registers []Variable

// Picture implements View.
func (Registers) Picture() string { return "registers" }

// A Mark is a place in a file. A Line or Column of 0 is unknown.
type Mark struct {
	File         string
	Line, Column int
}

// MarkOf is the mark at a position.
func MarkOf(p hardware.Position) Mark { return Mark{p.File, p.Line, p.Column} }

// A Problem is an error, with its place if it has one.
type Problem struct {
	Mark
	Message string
}

// ProblemsOf takes apart an error that may join several.
func ProblemsOf(err error) []Problem {
	if err == nil {
		return nil
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok && errors.As(err, new(*hardware.SourceError)) {
		var problems []Problem
		for _, part := range joined.Unwrap() {
			problems = append(problems, ProblemsOf(part)...)
		}
		return problems
	}
	if e, ok := errors.AsType[*hardware.SourceError](err); ok {
		return []Problem{{MarkOf(e.Position), e.Err.Error()}}
	}
	return []Problem{{Message: err.Error()}}
}

// Limits on what a frame carries, so that no program can make the page slow.
const (
	MostItems  = 300      // of a list
	MostText   = 1000     // bytes of a string
	MostOutput = 32 << 10 // bytes printed
)

// A Window is the part of a long list that lies around the item in hand.
type Window[T any] struct {
	First int // the index of Items[0]
	Items []T
}

// Around is the window on list that holds item at.
func Around[T any](list []T, at int) Window[T] {
	first := max(min(at-MostItems/2, len(list)-MostItems), 0)
	return Window[T]{first, list[first:min(first+MostItems, len(list))]}
}

// Last is the top of a stack that is listed bottom first.
func Last[T any](list []T) Window[T] { return Around(list, len(list)) }

// First is the beginning of a list.
func First[T any](list []T) []T { return Around(list, 0).Items }

// Convert maps the items of a window.
func Convert[T, U any](w Window[T], f func(T) U) Window[U] {
	out := Window[U]{w.First, make([]U, len(w.Items))}
	for i, item := range w.Items {
		out.Items[i] = f(item)
	}
	return out
}

// Clip cuts a long string short.
func Clip(text string) string {
	if len(text) > MostText {
		return text[:MostText] + "…"
	}
	return text
}

// Paper keeps the end of what is printed on it.
type Paper struct {
	text []byte
	torn bool
}

// Write implements io.Writer.
func (p *Paper) Write(text []byte) (int, error) {
	if p.text = append(p.text, text...); len(p.text) > 2*MostOutput {
		cut := len(p.text) - MostOutput
		for cut < len(p.text) && !utf8.RuneStart(p.text[cut]) {
			cut++
		}
		p.text, p.torn = append(p.text[:0], p.text[cut:]...), true
	}
	return len(text), nil
}

// String is the text, with a note if its beginning has been torn off.
func (p *Paper) String() string {
	if p.torn {
		return "(earlier output is not kept)\n" + string(p.text)
	}
	return string(p.text)
}

// Joined writes a list as a sentence would: a, b and c.
func Joined(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Grouped writes a count with commas.
func Grouped(n int64) string {
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
