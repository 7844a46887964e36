package bench

import (
	"errors"
	"strconv"
	"time"
	"unicode/utf8"

	"saigen/impl/hardware"
)

// A Frame is a machine at one step. It shares nothing that a later step will change.
type Frame struct {
	Step     int64
	Ended    bool
	Arrived  bool   // false if the move ran out of time, and should be asked for again
	Caption  string // what has just happened
	Clock    string // the cost so far, in the chapter's own measure
	Time     time.Duration
	Output   string
	Marks    []Mark // where in the files the machine is
	Problems []Problem

	Turing *turingView `json:",omitempty"`
	COL    *colView    `json:",omitempty"`
	ALGOL  *algolView  `json:",omitempty"`
	SNOBOL *snobolView `json:",omitempty"`
	APL    *aplView    `json:",omitempty"`
}

// A Mark is a place in a file. A Line or Column of 0 is unknown.
type Mark struct {
	File         string
	Line, Column int
}

func markOf(p hardware.Position) Mark { return Mark{p.File, p.Line, p.Column} }

// A Problem is an error, with its place if it has one.
type Problem struct {
	Mark
	Message string
}

// problemsOf takes apart an error that may join several.
func problemsOf(err error) []Problem {
	if err == nil {
		return nil
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok && errors.As(err, new(*hardware.SourceError)) {
		var problems []Problem
		for _, part := range joined.Unwrap() {
			problems = append(problems, problemsOf(part)...)
		}
		return problems
	}
	if e, ok := errors.AsType[*hardware.SourceError](err); ok {
		return []Problem{{markOf(e.Position), e.Err.Error()}}
	}
	return []Problem{{Message: err.Error()}}
}

// Limits on what a frame carries, so that no program can make the page slow.
const (
	mostItems  = 300      // of a list
	mostText   = 1000     // bytes of a string
	mostOutput = 32 << 10 // bytes printed
)

// A window is the part of a long list that lies around the item in hand.
type window[T any] struct {
	First int // the index of Items[0]
	Items []T
}

func around[T any](list []T, at int) window[T] {
	first := max(min(at-mostItems/2, len(list)-mostItems), 0)
	return window[T]{first, list[first:min(first+mostItems, len(list))]}
}

// last is the top of a stack that is listed bottom first.
func last[T any](list []T) window[T] { return around(list, len(list)) }

func first[T any](list []T) []T { return around(list, 0).Items }

// convert maps the items of a window.
func convert[T, U any](w window[T], f func(T) U) window[U] {
	out := window[U]{w.First, make([]U, len(w.Items))}
	for i, item := range w.Items {
		out.Items[i] = f(item)
	}
	return out
}

func clip(text string) string {
	if len(text) > mostText {
		return text[:mostText] + "…"
	}
	return text
}

// paper keeps the end of what is printed on it.
type paper struct {
	text []byte
	torn bool
}

// Write implements io.Writer.
func (p *paper) Write(text []byte) (int, error) {
	if p.text = append(p.text, text...); len(p.text) > 2*mostOutput {
		cut := len(p.text) - mostOutput
		for cut < len(p.text) && !utf8.RuneStart(p.text[cut]) {
			cut++
		}
		p.text, p.torn = append(p.text[:0], p.text[cut:]...), true
	}
	return len(text), nil
}

// String is the text, with a note if its beginning has been torn off.
func (p *paper) String() string {
	if p.torn {
		return "(earlier output is not kept)\n" + string(p.text)
	}
	return string(p.text)
}

// grouped writes a count with commas.
func grouped(n int64) string {
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
