package turing

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"saigen/impl/turing"
	"saigen/tools/internal/shared/spec"
)

var (
	compiling = book.Cite("translate")

	heading     = book.Cite("shaper.module")
	conditional = book.Cite("shaper.conditional")
	loop        = book.Cite("<<shape a loop>>")
	jump        = book.Cite("<<shape a jump>>")
	inBody      = book.Cite("shaper.body")
	forNothing  = book.Cite("shaper.statement")
	shaping     = map[string]spec.Cause{
		"MACHINE": book.Cite("shaper.call"), "NIL": inBody, "WHILE": loop,
		"IF": conditional, "ELSEIF": conditional, "ELSE": conditional, "BREAK": jump, "RETURN": jump, "EXIT": jump,
	}
	cutting   = book.Cite("tree.md")
	attaching = book.Cite("attach")

	rule1        = book.Cite("<<rule 1: open the module>>")
	rule2Alone   = book.Cite("<<rule 2: make a row, and settle those that lead to it>>")
	rule2Gathers = book.Cite("<<claim every pending row of this level>>")
	rule2Leads   = book.Cite("<<claim the row on top>>")
	rule3        = book.Cite("<<rule 3: put the row aside until the loop closes>>")
	rule4        = book.Cite("<<rule 4: send the row to #>>")
	rule5        = book.Cite("<<rule 5: leave the row as it is>>")
	rule6        = book.Cite("<<rules 6 and 7: branch into a body>>")
	rule8        = book.Cite("<<rule 8: take the symbols that are left>>")
	rule9        = book.Cite("<<rule 9: open a loop>>")
	rule10       = book.Cite("<<rule 10: close a level>>")
	rule10Loop   = book.Cite("<<go round again, and bring back the breaks>>")

	redirecting = book.Cite("<<redirect column j past the spare rows>>")
	removing    = book.Cite("compress")
	renumbering = book.Cite("renumber")

	registering = book.Cite("<<step 1: register every machine>>")
	measuring   = book.Cite("workTable.measure")
	copying     = book.Cite("<<replace a call by a copy>>")
	writing     = book.Cite("<<write the row of a base machine>>")
	relocating  = book.Cite("<<relocate branch j>>")
	ending      = book.Cite("link")
)

// A story puts the steps of the compiler and linker into words.
type story struct {
	*turing.Moment
	sentence string
	causes   []spec.Cause
	before   scene // what the step before left

	heads []int // the tokens whose bodies are open, in the tree
	depth []int // of each token
}

// A scene is as much of a moment as is needed to tell the next.
type scene struct {
	event         turing.Event
	nest          string // the top of that stack
	pending, loop int    // the tops of those
	breaks, rows  int    // how many
	flagged       bool
}

// narrator prints each step's sentence, if the settings ask for that.
func (s *settings) narrator(out io.Writer) turing.Watcher {
	if !s.narrate {
		return nil
	}
	var told story
	return func(m *turing.Moment) {
		told.follow(m)
		fmt.Fprintln(out, told.sentence)
	}
}

// follow takes the next moment, and reports whether it starts a pass, or the copy of a module.
func (s *story) follow(m *turing.Moment) (landmark bool) {
	landmark = s.Moment == nil || m.Event != s.before.event && m.Event != turing.Linked
	switch s.Moment = m; m.Event {
	case turing.Shaped:
		s.shaped()
	case turing.Attached:
		s.attached()
	case turing.Ruled:
		s.ruled()
	case turing.Redirected, turing.Compressed, turing.Renumbered:
		s.compressed()
	case turing.Measured, turing.Called, turing.Linked:
		s.linked()
	}
	s.before = scene{m.Event, top(m.Nest), top(m.Pending), top(m.LoopStart), len(m.LoopBreak), len(m.Rows), m.LoopBreakFlag || m.IfBreakFlag}
	return landmark
}

func top[T string | int](stack []T) (item T) {
	if len(stack) > 0 {
		item = stack[len(stack)-1]
	}
	return item
}

func (s *story) say(cause spec.Cause, format string, args ...any) {
	s.sentence, s.causes = fmt.Sprintf(format, args...), []spec.Cause{cause}
}

func (s *story) quoted(token int) string { return "“" + spec.Clip(s.Tokens[token].Text) + "”" }

func opens(t turing.Token) bool { return strings.HasSuffix(t.Text, "{") }

func (s *story) shaped() {
	t := s.Tokens[s.Token]
	if s.Token == 0 {
		s.depth = []int{0}
		s.say(heading, "The shaping of module %s begins with its head.", s.Module)
		return
	}
	previous, depth := s.Tokens[s.Token-1], top(s.depth)
	if opens(previous) {
		depth++
	}
	if t.Identity == "NIL" {
		depth--
	}
	switch s.depth = append(s.depth, depth); {
	case t.Rule == 1 && t.Before == "IF":
		s.say(conditional, "Shaping rule 1 puts a null before the if, so that the test has a row to ride on.")
	case t.Rule == 1 && t.Before == "WHILE":
		s.say(loop, "Shaping rule 1 puts a null before the while, so that one row leads into the loop.")
	case t.Rule == 1:
		s.say(jump, "Shaping rule 1 puts a null before the %s, so that there is a row to send away.", strings.ToLower(t.Before))
	case t.Rule == 2 && opens(previous):
		s.say(inBody, "Shaping gives this empty body a null, a case that the paper does not consider.")
	case t.Rule == 2:
		s.say(inBody, "Shaping rule 2 puts a null between two closing braces, where the inner construct’s paths can meet.")
	case t.Rule == 3:
		s.say(heading, "Shaping rule 3 puts a null before the module’s last brace, to be its way out.")
	case t.Rule == 4:
		s.say(forNothing, "Shaping rule 4 puts a null in place of the empty statement.")
	case depth == 0:
		s.say(cutting, "Module %s is shaped, and cut after each brace and semicolon it makes %d tokens.", s.Module, len(s.Tokens))
	case t.Identity == "NIL":
		s.say(shaping[t.Identity], "The body ends, and gets a closing brace whether the source has one or not.")
	case t.Identity == "WHILE" && previous.Rule != 1:
		s.say(shaping[t.Identity], "Shaping copies “while {” with no null before it, since %s stands there already.", s.quoted(s.Token-1))
	default:
		s.say(shaping[t.Identity], "Shaping copies %s, a token of identity %s.", s.quoted(s.Token), t.Identity)
	}
}

func (s *story) attached() {
	i, target := s.Token, s.Token-1
	if s.Tokens[target].Identity == "NIL" {
		target, s.heads = top(s.heads), s.heads[:len(s.heads)-1]
	}
	switch {
	case s.Tokens[target].Left == i:
		s.heads = append(s.heads, target)
		s.say(attaching, "Token %d, %s, begins a body, so it hangs from the left pointer of %s.", i+1, s.quoted(i), s.quoted(target))
	case i == len(s.Tokens)-1:
		s.say(attaching, "Token %d, the module’s own closing brace, ends the top level, and the tree is complete.", i+1)
	case s.Tokens[i].Identity == "NIL":
		s.say(attaching, "Token %d, a closing brace, ends this level, and the target is %s again.", i+1, s.quoted(top(s.heads)))
	default:
		s.say(attaching, "Token %d, %s, comes next after %s, so it hangs from its right pointer.", i+1, s.quoted(i), s.quoted(target))
	}
}

func (s *story) ruled() {
	row := s.before.pending
	switch id := s.Tokens[s.Token].Identity; id {
	case "MAIN":
		s.say(rule1, "Rule 1 opens module %s, and pushes MAIN on the nest stack.", s.Module)
	case "MACHINE":
		s.made()
	case "BREAK":
		s.say(rule3, "Rule 3 moves row %d from the pending stack to the break stack, to wait for the end of its loop.", row)
	case "EXIT":
		s.say(rule4, "Rule 4 pops row %d and sends it to #, which stops the whole machine.", row)
	case "RETURN":
		s.say(rule5, "Rule 5 pops row %d and leaves its branches as *, which returns from the module.", row)
	case "IF", "ELSEIF":
		s.say(rule6, "Rule %d pushes the symbols of %s, on which row %d will lead into the body.", 6+strings.Count(id, "ELSE"), s.quoted(s.Token), row)
	case "ELSE":
		s.say(rule8, "Rule 8 lowers the flag, so that the next row claims only the open branches of row %d.", row)
	case "WHILE":
		s.say(rule9, "Rule 9 opens a loop, and notes that it will go round to row %d.", top(s.LoopStart))
	default:
		s.closed()
	}
}

func (s *story) made() {
	n := len(s.Rows) - 1
	made := fmt.Sprintf("Rule 2 makes row %d for %s", n, s.Rows[n].Machine)
	switch {
	case len(s.Written) == 0:
		s.say(rule2Alone, "%s; no branch is waiting for it, and it becomes pending.", made)
	case s.before.flagged:
		s.say(rule2Gathers, "%s; a flag was up, so it claims every open branch of %s.", made, s.writtenRows())
	default:
		s.say(rule2Leads, "%s, and pops %s, which now leads to it %s.", made, s.writtenRows(), s.writtenSymbols())
	}
}

func (s *story) closed() {
	switch s.before.nest {
	case "MAIN":
		s.say(rule10, "Rule 10 closes the module, which has %s; a branch that nobody claimed stays *, and returns.", count(len(s.Rows), "row"))
	case "WHILE":
		round, breaks := "nothing goes round", "it has no break"
		if len(s.Written) > 0 {
			round = "it sends " + s.writtenRows() + " round"
		}
		if n := s.before.breaks - len(s.LoopBreak); n == 1 {
			breaks = fmt.Sprintf("row %d, its break, is pending again", top(s.Pending))
		} else if n > 1 {
			breaks = fmt.Sprintf("its %d breaks are pending again", n)
		}
		s.say(rule10Loop, "Rule 10 closes the loop: %s to row %d, and %s.", round, s.before.loop, breaks)
	case "ELSE":
		s.say(rule8, "Rule 10 closes the else, and rule 8 raises the flag, so that the next row gathers all the arms.")
	default:
		s.say(rule6, "Rule 10 closes the body, and rule %d raises the flag and pushes row %d again, for its other symbols.",
			6+strings.Count(s.before.nest, "ELSE"), top(s.Pending))
	}
}

func (s *story) compressed() {
	switch gone := s.before.rows - len(s.Rows); {
	case s.Event == turing.Redirected:
		first := s.Written[0]
		var nulls []string
		for _, b := range s.Written[1:] {
			nulls = append(nulls, strconv.Itoa(b.Row))
		}
		s.say(redirecting, "On %s, row %d led through %s, so it now goes straight to %s.",
			symbol(s.Symbols[first.Column]), first.Row, listed("null row", nulls), branch(s.Rows[first.Row].Next[first.Column]))
	case s.Event == turing.Renumbered:
		s.say(renumbering, "Module %s is finished, with %s numbered from 0 for the linker.", s.Module, count(len(s.Rows), "row"))
	case gone == 0:
		s.say(removing, "Compression finds no null row that it can spare.")
	default:
		s.say(removing, "Nothing leads to the spare nulls now, so compression removes %s of the %d.", count(gone, "row"), s.before.rows)
	}
}

func (s *story) linked() {
	switch {
	case s.Event == turing.Measured:
		s.say(registering, "The linker enters %s in its work table, and finds that %s needs %s once every call is expanded.",
			count(len(s.Modules), "module"), s.Module, count(len(s.Table.Rows), "state"))
		s.causes = append(s.causes, measuring)
	case s.Event == turing.Called:
		s.say(copying, "Row %d of %s calls %s, so a copy of that starts at q%d, and will return where this row branches.",
			s.Row, s.Module, s.Rows[s.Row].Machine, s.Address)
	case s.Address == len(s.Table.Rows)-1:
		s.say(ending, "The last row of %s becomes q%d, the halting state, and the table is linked.", s.Module, s.Address)
	default:
		how := fmt.Sprintf("its branches counted from q%d", s.AdrOff)
		if next := s.Rows[s.Row].Next; slices.Contains(next, toReturn) {
			how = "the return address in place of *"
		} else if slices.Contains(next, toExit) {
			how = "the halting state in place of #"
		}
		s.say(writing, "Row %d of %s becomes q%d, with %s.", s.Row, s.Module, s.Address, how)
		s.causes = append(s.causes, relocating)
	}
}

// The branches that are not rows.
const (
	toReturn = -1
	toExit   = -2
)

func branch(next int) string {
	switch next {
	case toReturn:
		return "*"
	case toExit:
		return "#"
	}
	return strconv.Itoa(next)
}

func (s *story) writtenRows() string {
	var rows []string
	for _, b := range s.Written {
		rows = append(rows, strconv.Itoa(b.Row))
	}
	return listed("row", slices.Compact(rows))
}

func (s *story) writtenSymbols() string {
	if len(s.Written) == len(s.Symbols) {
		return "on every symbol"
	}
	var symbols []string
	for _, b := range s.Written {
		symbols = append(symbols, symbol(s.Symbols[b.Column]))
	}
	return "on " + joined(symbols)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func listed(noun string, items []string) string {
	if len(items) != 1 {
		noun += "s"
	}
	return noun + " " + joined(items)
}

func joined(items []string) string {
	const most = 8
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprint(len(items)-most+1, " more"))
	}
	return spec.Joined(items)
}
