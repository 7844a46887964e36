package apl

import (
	"fmt"
	"strings"

	"saigen/impl/apl"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: []string{"D", "L-stack", "R-stack"}}

var (
	commanding = book.Cite("Machine.command")
	prompting  = book.Cite("Machine.Prompt")
	editing    = book.Cite("Machine.editLine")
	opening    = book.Cite("Machine.del")
	answering  = book.Cite("Machine.accept")
	preparing  = book.Cite("Machine.prepare")

	collecting = book.Cite("Machine.collect")
	overlaying = book.Cite("Machine.loadGroup")
	swapping   = book.Cite("Machine.loadFunction")

	// The rows of the two scan tables, by their headings.
	rows = map[apl.Stage]map[string]spec.Cause{
		apl.ScanI:  citeRows("table1.txt", ": ← → ( ) [ ] ; f / ⊕ . ∘ a f0 ⎕ ε"),
		apl.ScanII: citeRows("table2.txt", "S Sx → ;out ← ⊕2 f2 ⊕.⊕ ⊕1 ⊕/ f1 ⎕← [ ; ( [k ]k f0 ⎕ ] )"),
	}
)

func citeRows(table, headings string) map[string]spec.Cause {
	rows := map[string]spec.Cause{}
	for heading := range strings.FieldsSeq(headings) {
		rows[heading] = book.Cite(table + ": ^" + heading)
	}
	return rows
}

// A deed is some words, and the code that they speak of.
type deed struct {
	words string
	code  spec.Cause
}

func does(words, code string) deed { return deed{words, book.Cite(code)} }

// actions has the cells of the two tables. In scan II, {step} is the newest quadruple.
var actions = func() map[apl.Stage]map[string]deed {
	all := map[apl.Stage]map[string]deed{}
	for _, group := range []struct {
		stage apl.Stage
		where string
		words map[string]string
	}{
		{apl.ScanI, "translator.actLeft", map[string]string{
			"operand": "takes it for an operand, so an operator that comes next will have something on its left",
			"source":  "pushes it as an operand whose value is not known yet, and will take a step to get",
			"monadic": "pushes it as monadic: no operand has just gone by, so it works only on what is to its right",
			"dyadic":  "pushes it as dyadic: an operand has just gone by, so it has one on each side",
		}},
		{apl.ScanI, "<<join operators into reductions and products>>", map[string]string{
			"reduce":  "joins it to the operator before it, which will now run along a whole array",
			"jot":     "pushes it, as the start of an outer product",
			"dot":     "takes what is before it for the first half of a product, so another operator must follow",
			"product": "takes it for the second half of a product, which is one operator from now on",
		}},
		{apl.ScanI, "<<count parentheses and brackets>>", map[string]string{
			"open":    "pushes it, and notes that one more parenthesis must be closed before the line ends",
			"close":   "pushes it, closing the newest parenthesis: what is inside will count as one operand",
			"index":   "pushes it as the start of a subscript, since it follows an operand",
			"axis":    "pushes it as the start of an axis, since it follows an operator",
			"omitted": "pushes it with no subscript before it, which means the whole of that axis",
			"bracket": "pushes it, closing the newest bracket: the subscripts or the axis are complete",
			"part":    "pushes it, to part two subscripts or two things to be printed",
		}},
		{apl.ScanI, "<<settle the type of the statement>>", map[string]string{
			"assign": "takes it for an assignment; if that is the last thing to be done, S turns to Sx, and the line will print nothing",
			"branch": "takes the line for a branch, so S turns to Sx, and the line will print nothing",
			"label":  "drops the name before it, which is a label",
			"end":    "finds every parenthesis and bracket closed, so scan II can put the work in order",
			"escape": "finds an arrow with nothing after it, which asks to give up a suspended function",
		}},
		{apl.ScanII, "translator.actRight", map[string]string{
			"move": "can make no step until it has read further left, so the first moves across to wait",
			"L":    "sees that the first has all that it needs, so it is the next thing to be worked out: {step}",
			"R":    "now has the waiting operator’s left operand, so that operation is the next to be worked out: {step}",
			"pair": "has dealt with all that is inside a pair of parentheses, so it drops them and keeps the result as an operand",
			"axis": "has found the operator to which the waiting axis belongs",
			"set":  "now knows which variable the waiting arrow assigns to, and makes the step {step}",
			"sub":  "now knows which array the waiting subscripts pick from, and makes the step {step}",
		}},
		{apl.ScanII, "<<finish the statement>>", map[string]string{
			"jump":  "has come to the arrow at the start, so the line ends by branching: {step}",
			"print": "has a value that nothing takes, so it makes the steps that print it, and closes the sequence",
			"end":   "has come to the start of a line that prints nothing, so it closes the sequence",
		}},
	} {
		if all[group.stage] == nil {
			all[group.stage] = map[string]deed{}
		}
		code := book.Cite(group.where)
		for action, words := range group.words {
			all[group.stage][action] = deed{words, code}
		}
	}
	return all
}()

// quadruples has each kind of step. The words in braces stand for its fields.
var quadruples = map[string]deed{
	"monadic":  does("apply {op} to {right}, with {result} for the result", "Machine.monadic"),
	"dyadic":   does("work out {left} {op} {right}, with {result} for the result", "Machine.dyadic"),
	"reduce":   does("apply {op} along {right}, with {result} for the result", "Machine.reduceOrScan"),
	"product":  does("form the product {left} {op} {right} in {result}", "Machine.product"),
	"index":    does("pick from {left} by the subscripts of the step before, into {result}", "Machine.index"),
	"modifier": does("do nothing, for this only holds an axis or subscripts for the next step", "<<the steps that serve other steps>>"),
	"assign":   does("give {left} the value of {right}", "Machine.assign"),
	"store":    does("put {right} in the elements of {left} that the step before names", "Machine.store"),
	"fetch":    does("copy {right} to {result}, before a later step can change it", "Machine.obtain"),
	"call":     does("call {op}, with a new level of the execution stack", "Machine.call"),
	"input":    does("wait for a line from the keyboard", "Machine.converse"),
	"print":    does("print {right}", "Machine.converse"),
	"branch":   does("go to the line that {right} names, if it names one", "Machine.branch"),
	"escape":   does("give up the newest suspended function", "Machine.escape"),
	"end":      does("release what is left of the statement", "Machine.endMark"),
	"fault":    does("report the error that was found when this line was translated", "<<the steps that serve other steps>>"),
}

// An explanation is a clause, with no capital and no stop, and its causes.
type explanation struct {
	clause string
	causes []spec.Cause
}

// account explains an action of a scan, which is over, or a quadruple, which is about to be carried out.
func account(e apl.Event, s apl.Snapshot) explanation {
	if e.Stage == apl.Execute {
		q, kind := s.Steps[s.Step], e.Row
		if kind == "branch" && q.Right == "" {
			kind = "escape"
		}
		d := quadruples[kind]
		words := strings.NewReplacer("{op}", q.Operator, "{left}", q.Left, "{right}", q.Right, "{result}", q.Result).Replace(d.words)
		return explanation{fmt.Sprintf("the interpreter has %v in hand, and will %s", q, words), []spec.Cause{d.code}}
	}
	d := actions[e.Stage][e.Action]
	causes := []spec.Cause{rows[e.Stage][e.Row].In(e.Column), d.code}
	if e.Stage == apl.ScanII {
		newest := ""
		if n := len(s.Steps); n > 0 {
			newest = s.Steps[n-1].String()
		}
		return explanation{fmt.Sprintf("scan II, having found “%s” on the L-stack and “%s” on the R-stack, %s", e.Row, e.Column, strings.Replace(d.words, "{step}", newest, 1)), causes}
	}
	word := "the end of the line"
	if e.Row != "ε" { // the trace's line starts with the word, and goes on with the action and D
		word, _, _ = strings.Cut(e.Text, fmt.Sprintf("  %-8s d%d  L ", e.Action, s.D))
		word = "“" + strings.TrimSpace(word) + "”"
	}
	return explanation{fmt.Sprintf("scan I reads %s and %s", word, d.words), causes}
}

// typing explains the pause before a line.
func (a *stepper) typing() explanation {
	line := strings.TrimSpace(a.line)
	where, cause := "it goes to the translator", preparing
	switch prompt := a.machine.Prompt(); {
	case a.machine.Waiting():
		where, cause = "it is the answer for which the program waits", answering
	case strings.HasPrefix(line, ")"):
		where, cause = "it is a command, which needs no translating", commanding
	case strings.HasPrefix(prompt, "["):
		where, cause = "a definition is open, so it goes to the editor", editing
	case strings.HasPrefix(line, "∇"), strings.HasPrefix(line, "`g"):
		where, cause = "a del opens a definition, or erases the names in brackets", opening
	case line == "", strings.HasPrefix(line, "⍝"):
		where = "it has nothing to translate"
	}
	return explanation{fmt.Sprintf("the line “%s” is about to be typed: %s", line, where), []spec.Cause{cause}}
}

// count notes the counters at a pause.
func (a *stepper) count() { a.before, a.now = a.now, a.machine.Stats() }

// explain makes a sentence. It starts with what the last step had to do to core, which has no step of its own.
func (a *stepper) explain(f *spec.Frame, e explanation) {
	var done deed
	switch {
	case f.Step == 0: // what has been counted is the libraries' work
	case a.now.Collections > a.before.Collections:
		done = deed{fmt.Sprintf("the collector has moved %d words to close the holes", a.now.WordsMoved-a.before.WordsMoved), collecting}
	case a.now.OverlayLoads > a.before.OverlayLoads:
		done = deed{"a group of operators has come from the drum", overlaying}
	case a.now.FunctionLoads > a.before.FunctionLoads:
		done = deed{"a function has come from the drum", swapping}
	}
	if done.words != "" {
		e = explanation{done.words + "; now " + e.clause, append([]spec.Cause{done.code}, e.causes...)}
	}
	f.Explain(spec.Clip(strings.ToUpper(e.clause[:1])+e.clause[1:]+"."), e.causes...)
}
