package turing

import (
	"slices"
	"strconv"

	"saigen/impl/turing"
	"saigen/tools/internal/shared/spec"
)

// passView is the compiler or the linker at a step. With no Pass, it has only the drawings.
type passView struct {
	Pass, Module, Symbols string
	Drawings              []string `json:",omitempty"`

	Tokens spec.Window[token]
	Token  int // the one in hand, or −1
	Rows   spec.Window[term]
	Row    int // likewise

	Nest                                  spec.Window[string]
	Pending, LoopStart, LoopBreak, IfArgs spec.Window[int]
	Floor                                 int
	LoopBreakFlag, IfBreakFlag            bool

	Modules         []turing.Extent
	Table           spec.Window[term]
	AdrOff, Address int
	ReturnAdr       []int
}

type token struct {
	turing.Token
	Depth int
}

type term struct {
	State, Machine string
	Next           []string
	Written        []int `json:",omitempty"` // the columns that this step wrote
}

// Picture implements spec.View.
func (*passView) Picture() string { return "turing-passes" }

var passes = map[turing.Event]string{
	turing.Shaped: "shaping", turing.Attached: "tree", turing.Ruled: "rules",
	turing.Redirected: "compression", turing.Compressed: "compression", turing.Renumbered: "compression",
	turing.Measured: "linking", turing.Called: "linking", turing.Linked: "linking",
}

// drawCompiler draws a frame from before the run.
func (t *stepper) drawCompiler(f *spec.Frame) {
	s, v := &t.story, &passView{}
	if s.Moment != nil {
		v = s.view()
		f.Marks = []spec.Mark{spec.MarkOf(s.At)}
		f.Explain(s.sentence, s.causes...)
	}
	if v.Drawings = t.drawings; v.Pass != "" || v.Drawings != nil {
		f.View = v
	}
	if t.compiled {
		f.Marks = nil
		f.Explain("Compiled, and not linked.", compiling)
	}
}

func (s *story) view() *passView {
	v := &passView{
		Pass: passes[s.Event], Module: s.Module, Symbols: s.Symbols, Token: s.Token, Row: -1,
		Nest: kept(s.Nest), Pending: kept(s.Pending), LoopStart: kept(s.LoopStart), LoopBreak: kept(s.LoopBreak), IfArgs: kept(s.IfArgs),
		Floor: s.Floor, LoopBreakFlag: s.LoopBreakFlag, IfBreakFlag: s.IfBreakFlag,
		Modules: spec.First(s.Modules), AdrOff: s.AdrOff, Address: s.Address, ReturnAdr: slices.Clone(s.ReturnAdr),
	}
	tokens := spec.Around(s.Tokens, s.Token)
	v.Tokens.First = tokens.First
	for i, t := range tokens.Items {
		t.Text = spec.Clip(t.Text)
		v.Tokens.Items = append(v.Tokens.Items, token{t, s.depth[tokens.First+i]})
	}
	switch s.Event {
	case turing.Ruled:
		v.Row = len(s.Rows) - 1
	case turing.Redirected, turing.Called, turing.Linked:
		v.Row = s.Row
	default:
	}
	v.Rows = spec.Convert(spec.Around(s.Rows, v.Row), func(t turing.Term) term {
		row := term{State: strconv.Itoa(t.State), Machine: t.Machine}
		for _, next := range t.Next {
			row.Next = append(row.Next, branch(next))
		}
		return row
	})
	for _, b := range s.Written {
		if i := b.Row - v.Rows.First; i >= 0 && i < len(v.Rows.Items) {
			v.Rows.Items[i].Written = append(v.Rows.Items[i].Written, b.Column)
		}
	}
	if s.Table != nil {
		v.Table = spec.Convert(spec.Around(s.Table.Rows, s.Address), func(r turing.Row) (row term) {
			for _, e := range r.Entries {
				row.Machine, row.Next = e.Action.String(), append(row.Next, "q"+strconv.Itoa(e.Next))
			}
			return row
		})
	}
	return v
}

// kept is the top of a stack, copied, since the compiler will go on changing it.
func kept[T string | int](stack []T) spec.Window[T] {
	return spec.Convert(spec.Last(stack), func(item T) T { return item })
}
