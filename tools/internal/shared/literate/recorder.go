package literate

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// A fenceRecorder wraps goldmark's parser of fences to note what the syntax
// tree omits: whether a fence was closed, or just ran out of page, list or quote.
type fenceRecorder struct {
	parser.BlockParser
	fences []seenFence
}

type seenFence struct {
	node   *ast.FencedCodeBlock
	offset int // of the opening backticks or tildes
	closed bool
}

// Open implements parser.BlockParser.
func (r *fenceRecorder) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	_, line := reader.PeekLine()
	node, state := r.BlockParser.Open(parent, reader, pc)
	if block, ok := node.(*ast.FencedCodeBlock); ok {
		r.fences = append(r.fences, seenFence{node: block, offset: line.Start - line.Padding + pc.BlockOffset()})
	}
	return node, state
}

// Continue implements parser.BlockParser. Fences do not nest, so node is the
// last one opened.
func (r *fenceRecorder) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	state := r.BlockParser.Continue(node, reader, pc)
	r.fences[len(r.fences)-1].closed = state&parser.Close != 0
	return state
}
