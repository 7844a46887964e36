package turing

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"strconv"
	"strings"

	"saigen/impl/hardware"
	"saigen/impl/turing"
	"saigen/tools/internal/shared/spec"
)

type view struct {
	Symbols         string
	Graph           spec.Window[vertex]
	State, Previous int    // rows; Previous is −1 before the first step
	Head, First     int    // cells: the head's, and that of Tape[0]
	Tape            string // around the head
	History         []stripe
	States          int      // in the whole table
	Drawings        []string `json:",omitempty"`
}

type vertex struct {
	Name, Action string
	Halts        bool
	Edges        []arrow
}

type arrow struct {
	Label string
	To    int
}

// A stripe is one row of the space-time diagram. Each of its symbols stands for Stride cells.
type stripe struct {
	Step                 int64
	Origin, Stride, Head int
	Cells                string
}

// The size of the space-time diagram, and of the tape on each side of the head.
const (
	mostStripes = 256
	stripeWidth = 200
	tapeReach   = 40
)

// Picture implements spec.View.
func (*view) Picture() string { return "turing" }

type stepper struct {
	settings
	compileOnly, compiled bool
	loaded
	machine  *turing.Machine
	previous int
	history  []stripe
	every    int64 // steps between stripes
	last     turing.Step
	before   byte // the symbol that the last step found under the head
	story    story
	drawings []string // what --show has drawn, as SVG
}

// Run implements spec.Stepper.
func (t *stepper) Run(ctx context.Context, r *spec.Run) (err error) {
	if t.table, err = t.load(r); err != nil || t.table == nil {
		return err
	}
	options := t.options()
	options.Observe = func(s turing.Step) { t.last = s }
	if t.machine, err = t.start(t.tape, options); err != nil {
		return err
	}
	t.previous, t.every = -1, 1
	for step := int64(0); !t.machine.Halted() && ctx.Err() == nil; step++ {
		if step&(t.every-1) == 0 {
			t.record()
		}
		state := t.machine.State()
		r.Pause(t.previous < 0 || t.table.Rows[state].Origin != t.table.Rows[t.previous].Origin || t.table.Rows[state].Origin == "")
		t.before = t.machine.Symbol()
		if err := t.machine.Step(); err != nil {
			return t.origin(state).Errorf("in state %s: %w", t.table.Rows[state].Name, err)
		}
		t.previous = state
	}
	return nil
}

// load reads a table, or compiles and links one. It returns nil if there is only a listing to make.
func (t *stepper) load(r *spec.Run) (*turing.Table, error) {
	f := r.One(spec.Program)
	if format := importFormat(f.Name); format != "" {
		var err error
		if t.imported, err = turing.ReadImport(f.Name, format, f.Text, t.tape, &r.Out); err != nil {
			return nil, err
		}
		return t.imported.Table, nil
	}
	switch path.Ext(f.Name) {
	case ".tbl", ".tb0":
		return turing.ReadTable(f.Name, turing.Format(path.Ext(f.Name)[1:]), []byte(f.Text))
	case "":
		return turing.ParseStandard(strings.TrimSpace(f.Text))
	}
	var watcher turing.Watcher
	if t.narrate {
		watcher = func(m *turing.Moment) { r.Pause(t.story.follow(m)) }
	}
	objects, err := t.compileAndShow(r, watcher)
	if err != nil || t.compileOnly {
		t.compiled = err == nil
		return nil, err
	}
	return watcher.Link(objects...)
}

// mostDrawn is the size of the largest drawings that a frame carries, in bytes.
const mostDrawn = 256 << 10

// compileAndShow prints a listing, but keeps a drawing for the picture.
func (t *stepper) compileAndShow(r *spec.Run, w turing.Watcher) ([]*turing.Object, error) {
	if !strings.HasSuffix(t.show, "-svg") {
		return t.compile(&r.Out, w, r.All(spec.Program))
	}
	var drawn strings.Builder
	objects, err := t.compile(&drawn, w, r.All(spec.Program))
	if drawn.Len() > mostDrawn {
		fmt.Fprintf(&r.Out, "The drawing is too large to show here; saigen turing tc --show %s writes it.\n", t.show)
	} else if drawn.Len() > 0 {
		t.drawings = strings.SplitAfter(drawn.String(), "</svg>\n")
		t.drawings = t.drawings[:len(t.drawings)-1]
	}
	return objects, err
}

// record adds a stripe. When the diagram is full it drops every other one, and records half as often.
func (t *stepper) record() {
	if len(t.history) == mostStripes {
		for i := range mostStripes / 2 {
			t.history[i] = t.history[2*i]
		}
		t.history, t.every = t.history[:mostStripes/2], 2*t.every
	}
	t.history = append(t.history, stripeOf(t.machine.Result()))
}

func stripeOf(r turing.Result) stripe {
	stride := len(r.Tape)/stripeWidth + 1
	var cells []byte
	for i := 0; i < len(r.Tape); i += stride {
		cells = append(cells, r.Tape[i])
	}
	return stripe{r.Steps, r.Origin, stride, r.Head, string(cells)}
}

// origin is the line that a row was compiled from, if it was, or that of the imported rule for the symbol under the head.
func (t *stepper) origin(state int) hardware.Position {
	if t.imported != nil {
		return t.imported.Rule(state, t.machine.Symbol())
	}
	origin := t.table.Rows[state].Origin
	colon := strings.LastIndexByte(origin, ':')
	line, _ := strconv.Atoi(origin[colon+1:]) // 0 is unknown
	return hardware.Position{File: origin[:max(colon, 0)], Line: line}
}

// Draw implements spec.Stepper.
func (t *stepper) Draw(f *spec.Frame) {
	if t.machine == nil {
		t.drawCompiler(f)
		return
	}
	now, state := t.machine.Result(), t.machine.State()
	v := &view{
		Symbols: t.table.Symbols, Graph: t.graph(state),
		State: state, Previous: t.previous, Head: now.Head, First: now.Head - tapeReach,
		States: len(t.table.Rows), Drawings: t.drawings,
	}
	v.Tape = cells(now, v.First, now.Head+tapeReach)
	for _, s := range t.history {
		if s.Step < now.Steps {
			v.History = append(v.History, s)
		}
	}
	v.History = append(v.History, stripeOf(now))
	f.View, f.Clock, f.Marks = v, spec.Grouped(now.Steps)+" steps", []spec.Mark{spec.MarkOf(t.origin(state))}
	f.Marks = append(f.Marks, spec.Mark{File: "the graph", Line: state + 1}) // for a breakpoint on a state
	t.explainRun(f)
	if t.machine.Halted() {
		end := t.outcome(t.machine)
		f.Output += fmt.Sprintf("tape:  %s\nhead:  cell %d\nsteps: %d\n%s", spec.Clip(cmp.Or(end.Tape, "blank")), end.Head, end.Steps, end.stateLine())
	}
}

// cells is a stretch of the tape, with both its ends.
func cells(r turing.Result, first, last int) string {
	var tape []byte
	for i := first - r.Origin; i <= last-r.Origin; i++ {
		if i >= 0 && i < len(r.Tape) {
			tape = append(tape, r.Tape[i])
		} else {
			tape = append(tape, '_')
		}
	}
	return string(tape)
}

func (t *stepper) graph(state int) spec.Window[vertex] {
	rows := spec.Around(t.table.Rows, state)
	graph := spec.Window[vertex]{First: rows.First}
	for i := range rows.Items {
		graph.Items = append(graph.Items, t.node(rows.First+i))
	}
	return graph
}

// node puts a DS row's one action in the state, and any other table's actions on the edges.
func (t *stepper) node(state int) vertex {
	row := t.table.Rows[state]
	s := vertex{Name: row.Name, Halts: state == len(t.table.Rows)-1}
	edge := map[int]int{}
	for column, e := range row.Entries {
		label := t.table.Symbols[column : column+1]
		if t.imported != nil && t.imported.Rule(state, label[0]).Line == 0 {
			continue // the file has no such rule
		}
		if t.table.Type == turing.DS {
			s.Action = e.Action.String()
		} else if label += "/" + cmp.Or(e.Action, turing.Action(label[0])).String(); e.Move != turing.Null {
			label += map[turing.Action]string{turing.Left: "←", turing.Right: "→"}[e.Move]
		}
		if i, ok := edge[e.Next]; ok {
			s.Edges[i].Label += " " + label
		} else {
			edge[e.Next], s.Edges = len(s.Edges), append(s.Edges, arrow{label, e.Next})
		}
	}
	if t.table.Type == turing.DS && len(s.Edges) == 1 {
		s.Edges[0].Label = ""
	}
	return s
}
