package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
)

// Limits on the expansion of one section.
const (
	maxDepth = 100
	maxLines = 200_000 // references count too, so that empty chunks are bounded
	maxBytes = 16 << 20
)

// A codeLine is a line of the page with the indentation that references added.
type codeLine struct {
	literate.Line
	indent string
}

// An expander replaces the references in one section by their chunks.
type expander struct {
	page         *literate.Page
	chunks       map[string][]literate.Line
	used         map[string]bool
	active       []string // the chunks being expanded, outermost first
	faults       map[literate.Position]bool
	errs         []error
	lines, bytes int
	overflowed   bool
	code         program
}

// expand joins the page's plain go fences, with a blank line after each.
func expand(page *literate.Page, fences []literate.Fence) (program, error) {
	e := expander{
		page:   page,
		chunks: map[string][]literate.Line{},
		used:   map[string]bool{},
		faults: map[literate.Position]bool{},
	}
	size := 0
	for _, fence := range fences {
		size += len(fence.Lines) + 1
		if fence.Name != "" {
			e.chunks[fence.Name] = append(e.chunks[fence.Name], fence.Lines...)
		}
	}
	e.code = make(program, 0, size)
	for _, fence := range fences {
		if fence.Name == "" {
			e.emit(fence.Lines, "")
			closing := literate.Position{Line: fence.Line + len(fence.Lines) + 1, Column: fence.Column}
			e.code = append(e.code, codeLine{Line: literate.Line{Position: closing}})
		}
	}
	for _, fence := range fences {
		if fence.Name != "" && !e.used[fence.Name] && !e.overflowed {
			e.used[fence.Name] = true
			e.fail(fence.Position, fmt.Sprintf("chunk <<%s>> is unused; refer to it, or mark the fence ignore", fence.Name))
		}
	}
	return e.code, errors.Join(e.errs...)
}

func (e *expander) emit(lines []literate.Line, indent string) {
	for _, line := range lines {
		if e.overflowed {
			return
		}
		e.lines++
		e.bytes += len(indent) + len(line.Text) + 1
		ref, isRef := line.Reference()
		switch {
		case e.lines > maxLines || e.bytes > maxBytes:
			e.overflowed = true
			e.fail(line.Position, fmt.Sprintf("the section expands to more than %d lines or %d MiB", maxLines, maxBytes>>20))
		case isRef:
			e.follow(ref, indent)
		case line.Text == "":
			e.code = append(e.code, codeLine{Line: line})
		default:
			e.code = append(e.code, codeLine{line, indent})
		}
	}
}

func (e *expander) follow(ref literate.Reference, indent string) {
	lines, defined := e.chunks[ref.Name]
	switch start := slices.Index(e.active, ref.Name); {
	case !defined:
		e.fail(ref.Position, fmt.Sprintf("chunk <<%s>> is undefined in this section", ref.Name))
	case start >= 0:
		e.fail(ref.Position, fmt.Sprintf("chunk <<%s>> is circular: %s -> %[1]s", ref.Name, strings.Join(e.active[start:], " -> ")))
	case len(e.active) == maxDepth:
		e.overflowed = true
		e.fail(ref.Position, fmt.Sprintf("chunks are nested more than %d deep", maxDepth))
	default:
		e.used[ref.Name] = true
		e.active = append(e.active, ref.Name)
		e.emit(lines, indent+ref.Indent)
		e.active = e.active[:len(e.active)-1]
	}
}

// fail reports a fault once, however often its chunk is expanded.
func (e *expander) fail(at literate.Position, message string) {
	if !e.faults[at] {
		e.faults[at] = true
		e.errs = append(e.errs, e.page.ErrorAt(at, message))
	}
}
