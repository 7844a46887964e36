// Package literate reads the book's Markdown: the fences of a page, the chunk
// references in them, and the file that each section tangles to.
package literate

import (
	"bytes"
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A Page is one parsed Markdown file.
type Page struct {
	Path   string   // from the root, with slashes: papers/col/03-parser.md
	Source []byte   // without a BOM; every line ends in LF
	Tree   ast.Node // goldmark's syntax tree over Source
	Fences []Fence  // in order, wherever they are nested

	starts []int // the offset in Source of each line, then len(Source)
}

// Parse reads a page. The error joins one *Error for each faulty fence; the
// page is returned even then, without those fences.
func Parse(path string, source []byte) (*Page, error) {
	return parse(path, source, goldmark.New(goldmark.WithExtensions(extension.Table)).Parser())
}

// ParseBlocks finds the same fences as Parse, sooner. Its tree has no links,
// emphasis or code spans, none of which can begin or end a fence.
func ParseBlocks(path string, source []byte) (*Page, error) {
	const asInTableExtension = 200
	return parse(path, source, parser.NewParser(
		parser.WithBlockParsers(parser.DefaultBlockParsers()...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
		parser.WithParagraphTransformers(util.Prioritized(extension.NewTableParagraphTransformer(), asInTableExtension)),
	))
}

func parse(path string, source []byte, markdown parser.Parser) (*Page, error) {
	p := &Page{Path: path, Source: normalize(source)}
	p.starts = make([]int, 1, 1+bytes.Count(p.Source, []byte("\n")))
	for line := range bytes.Lines(p.Source) {
		p.starts = append(p.starts, p.starts[len(p.starts)-1]+len(line))
	}
	if at := firstBadByte(p.Source); at >= 0 {
		return p, p.ErrorAt(p.position(at), "the page is not UTF-8 text; save it as UTF-8")
	}

	recorder := &fenceRecorder{BlockParser: parser.NewFencedCodeBlockParser()}
	const beforeStandardFences = 699
	markdown.AddOptions(parser.WithBlockParsers(util.Prioritized(recorder, beforeStandardFences)))
	p.Tree = markdown.Parse(text.NewReader(p.Source))

	errs := p.hiddenFences(p.Tree)
	for _, seen := range recorder.fences {
		fence, err := p.readFence(seen)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		p.Fences = append(p.Fences, fence)
	}
	return p, errors.Join(errs...)
}

// normalize copies the source only if it must change it.
func normalize(source []byte) []byte {
	s, lf := bytes.TrimPrefix(source, []byte("\uFEFF")), []byte("\n")
	if bytes.IndexByte(s, '\r') >= 0 {
		s = bytes.ReplaceAll(bytes.ReplaceAll(s, []byte("\r\n"), lf), []byte("\r"), lf)
	}
	if !bytes.HasSuffix(s, lf) {
		return slices.Concat(s, lf)
	}
	return s
}

// firstBadByte finds a NUL or invalid UTF-8, or returns -1.
func firstBadByte(source []byte) int {
	if utf8.Valid(source) && bytes.IndexByte(source, 0) < 0 {
		return -1
	}
	for at := 0; at < len(source); {
		r, size := utf8.DecodeRune(source[at:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
	return -1
}

// position converts an offset in Source.
func (p *Page) position(offset int) Position {
	line, _ := slices.BinarySearch(p.starts, offset+1)
	return Position{Line: line, Column: offset - p.starts[line-1] + 1}
}
