package col

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"saigen/impl/col"
	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: strings.Fields("IP OP STP RF INPUT H R T MP m j f W Q CODE b c")}

var (
	rows = book.Rows("table1.col", "table2.col", "table4.col", "table5-blocks.col", "table5-expressions.col", "error-routines.col",
		"../experiments/pl0/syntax.col", "../experiments/pl0/routines.col",
		"../experiments/pl0/dialect-rows.col", "../experiments/pl0/dialect-routines.col")

	loading  = book.Cite("Description.Amend")
	compiled = book.Cite("compilation.finish")
	failed   = book.Cite("compilation.verdict")
	ran      = book.Cite("Program.Run")

	calling   = book.Cite("compilation.call")
	leaving   = book.Cite("compilation.leave")
	lookingUp = book.Cite("compilation.inTest")
	comparing = book.Cite("compilation.test")

	refusing   = book.Cite("statement.run")
	jumping    = book.Cite("compilation.goTo")
	returning  = book.Cite("compilation.leaveRoutine")
	entering   = book.Cite("compilation.enterRoutine")
	generating = book.Cite("compilation.generate")
	moving     = book.Cite("move")
	blaming    = book.Cite("compilation.routineError")
	wording    = book.Cite("cursor.messageStatement")
	linking    = book.Cite("compilation.link")
	searching  = book.Cite("compilation.search")
	deleting   = book.Cite("compilation.deleteRow")
	reporting  = book.Cite("compilation.report")
	pushing    = book.Cite("pushdown.apply")
	pushingF   = book.Cite("compilation.operateF")
	assigning  = book.Cite("assign")

	branching = book.Cite("machine.jump")
	computing = book.Cite("machine.calculate")
	adding    = book.Cite("additions")
)

// explain says what a step did, and cites the code that did it.
func (c *stepper) explain(s col.Snapshot) (string, spec.Cause) {
	step := c.step
	switch step.Phase {
	case col.Parsing:
		did, cause := c.explainRow(s)
		return spec.Clip(fmt.Sprintf("Row %s%s %s.", step.Label, c.within(), did)), cause
	case col.Translating:
		did, cause := explainStatement(step, s)
		if step.Verdict == "true" {
			did = "meets its condition, and " + did
		}
		if purpose := purposes()[labelled{step.Rule.File, "[" + step.Label + "]"}]; purpose != "" {
			return spec.Clip(fmt.Sprintf("To %s, “%s” in routine %s %s.", purpose, step.Text, step.Label, did)), cause
		}
		return spec.Clip(fmt.Sprintf("In routine %s, “%s” %s.", step.Label, step.Text, did)), cause
	}
	did, cause := explainInstruction(step, s)
	return spec.Clip(fmt.Sprintf("Instruction %s, “%s”, %s.", step.Label, step.Text, did)), cause
}

// A row is the columns of a line of the syntax table.
type row struct{ Test, IfTrue, IfFalse string }

var (
	notation = hardware.Notation{Quotes: `"'`}
	column   = regexp.MustCompile(`^((?:"[^"]*"|'[^']*'|[^|#])*)\|?`)
	action   = regexp.MustCompile(`(?i)\[[^\]]*\]|(?:→|->)\s*(?:T\s*\.\s*A|[\pL\pN]+)|ER\s*\.(?:\s*[\pL\pN]+)?|ON|TR|FR|a|/`)
)

func rowOf(line string) row {
	var columns [4]string
	line = notation.Fold(line)
	for i := range columns {
		match := column.FindStringSubmatch(line)
		columns[i], line = spec.Clip(strings.TrimSpace(match[1])), line[len(match[0]):]
	}
	return row{columns[1], columns[2], columns[3]}
}

// explainRow speaks of the action as still to come, since a row is seen between its test and its action.
func (c *stepper) explainRow(s col.Snapshot) (string, spec.Cause) {
	step := c.step
	r, holds := rowOf(step.Rule.Text), step.Verdict == "true"
	actions := r.IfFalse
	if holds {
		actions = r.IfTrue
	}
	a := "the address in a"
	if holds && (step.Text == "I" || step.Text == "N") {
		a = s.Input
	}
	either := func(ifTrue, ifFalse string) string {
		if !holds {
			ifTrue = ifFalse
		}
		return ifTrue + ", so it will " + inWords(actions, a)
	}
	test, reads := strings.CutPrefix(step.Text, "*")
	test, input, verb := strings.TrimSpace(test), "“"+strings.ReplaceAll(s.Input, "\n", "EOL")+"”", "looks again at "
	if s.Input == "" {
		input = "the end of the text"
	}
	if reads {
		verb = "reads "
	}
	switch unit := called(step); {
	case unit != "" && step.Verdict == "":
		return "calls " + unit + " to see if " + c.unit(unit) + " comes next, saving its place in case not", calling
	case unit != "":
		return "hears that " + c.unit(unit) + either(" is there", " is not there and takes the guess back"), leaving
	case test == "I":
		return either("finds the name "+input, "finds no name next"), lookingUp
	case test == "N":
		return either("finds the number "+input, "finds no number next"), lookingUp
	case test == "" && reads:
		return verb + input + either(" and tests nothing", ""), comparing
	case test == "":
		return either("tests nothing", ""), comparing
	}
	return verb + input + either(", which is what it wants", ", which is not “"+strings.TrimSuffix(strings.TrimPrefix(test, `"`), `"`)+"”"), comparing
}

// inWords spells out a column of actions. The action a writes what was last found.
func inWords(actions, found string) string {
	var words []string
	steers := false
	for _, a := range action.FindAllString(actions, -1) {
		upper := strings.ToUpper(strings.Join(strings.Fields(a), ""))
		target, isJump := strings.CutPrefix(strings.Replace(a, "->", "→", 1), "→")
		written := a
		if a == "a" {
			written = found
		}
		steers = isJump || upper == "TR" || upper == "FR"
		switch n := len(words) - 1; {
		case isJump && strings.HasSuffix(upper, "T.A"):
			words = append(words, "act as if all were well")
		case isJump:
			words = append(words, "go to row "+strings.TrimSpace(target))
		case strings.HasPrefix(upper, "ER."):
			words = append(words, "call an error routine")
		case (a == "a" || a[0] == '[') && n >= 0 && strings.HasPrefix(words[n], "write "):
			words[n] += " " + written
		case a == "a" || a[0] == '[':
			words = append(words, "write "+written)
		default:
			words = append(words, map[string]string{"/": "compile what is written", "ON": "put the symbol back", "TR": "answer true", "FR": "answer false"}[upper])
		}
	}
	if !steers {
		words = append(words, "go on to the next row")
	}
	return spec.Joined(words)
}

var (
	conditions = regexp.MustCompile(`^(?:<(?:"[^"]*"|'[^']*'|[^>])*>\s*)*`)
	keyword    = regexp.MustCompile(`(?i)^(?:go\s*to|ER\s*\.|LINK|FIND|SEARCH|DELETE|MESSAGE|REPORT|RESERVE|RESTORE|REWRITE|LOSE|ERASE|/|\[|\(\s*[-+])`)
	routine    = regexp.MustCompile(`^\s*([\pL\pN]+)\s*\]$`)
	cellAt     = regexp.MustCompile(`^\(([HRT])([-+]\d+)?\)$`)
)

// moved says what a step of a pointer is for, where that is the same in every description.
var moved = map[string]string{
	"+j": " (the address for the next instruction)", "+m": " (a fresh word of the program’s memory)",
	"+R": " (the next cell of what the parser wrote)", "+T": " (room for work that is put off)",
}

var operations = map[string]string{
	"RESERVE": "saves the head of %s in its tail", "RESTORE": "takes the newest saved value of %s back into its head",
	"REWRITE": "copies the newest saved value of %s into its head", "LOSE": "forgets the newest saved value of %s", "ERASE": "empties the tail of %s",
}

func explainStatement(step col.Step, s col.Snapshot) (string, spec.Cause) {
	if step.Verdict == "false" {
		return "does nothing, for its condition fails", refusing
	}
	text := step.Text[len(conditions.FindString(step.Text)):]
	start := keyword.FindString(text)
	rest := strings.TrimSpace(text[len(start):])
	switch kind := strings.ToUpper(strings.Join(strings.Fields(start), "")); kind {
	case "":
		target, _, _ := strings.Cut(text, ":=")
		return stored(strings.Join(strings.Fields(target), ""), s), assigning
	case "(+", "(-":
		var moves []string
		for move := range strings.SplitSeq(strings.Trim(strings.Join(strings.Fields(text), ""), "()"), ",") {
			verb := map[byte]string{'+': "raises", '-': "lowers"}[move[0]]
			moves = append(moves, fmt.Sprintf("%s %s to %s%s", verb, move[1:], cmp.Or(valueOf(move[1:], s), "the next word"), moved[move]))
		}
		return spec.Joined(moves), moving
	case "GOTO":
		return "jumps to " + rest, jumping
	case "/":
		if s.MP.Head != 0 {
			return "returns to the routine that called it", returning
		}
		return "ends the routine, and gives control back to the processor", returning
	case "[":
		if name := routine.FindStringSubmatch(rest); name != nil {
			return "calls routine " + name[1] + ", saving MP in its tail", entering
		}
		return fmt.Sprintf("generates %s at address %d", strings.TrimLeft(s.Code[len(s.Code)-1], " 0123456789"), s.J.Head), generating
	case "FIND", "SEARCH":
		reach := map[string]string{"FIND": "the whole f-stack", "SEARCH": "the f-stack as far as a block mark"}[kind]
		if _, err := strconv.Atoi(s.Q); err != nil {
			return fmt.Sprintf("looks through %s for “%s” in vain, and so sets the flag Q1", reach, s.F.Name), searching
		}
		return fmt.Sprintf("looks through %s for “%s”, and finds it in row %s", reach, s.F.Name, s.Q), searching
	case "DELETE":
		return "takes a row out of the f-stack, and closes the gap", deleting
	case "LINK":
		return "follows a chain of waiting jumps, and gives each its target", linking
	case "REPORT":
		return "asks for a variable to be printed when the program ends", reporting
	case "MESSAGE":
		return "reports a mistake in the program", wording
	case "ER.":
		return "calls an error routine", blaming
	default:
		names := strings.FieldsFunc(rest, func(r rune) bool { return strings.ContainsRune("(), ", r) })
		if len(names) > 1 {
			return fmt.Sprintf(operations[kind], "each of "+spec.Joined(names)), pushing
		} else if names[0] == "f" {
			return fmt.Sprintf(operations[kind], "f"), pushingF
		}
		return fmt.Sprintf(operations[kind], names[0]), pushing
	}
}

// stored says what an assignment has left in its target.
func stored(target string, s col.Snapshot) string {
	if cell := cellAt.FindStringSubmatch(target); cell != nil {
		offset, _ := strconv.Atoi(cell[2]) // 0 if there is none
		if at := map[string]int{"H": s.H, "R": s.R, "T": s.T}[cell[1]] + offset; at >= 0 && at < len(s.Structure) {
			return fmt.Sprintf("puts %s in cell %d", s.Structure[at], at)
		}
		return "stores a word in a cell"
	}
	if target == "Q1" || target == "Q2" {
		return "changes a part of Q, which is now " + s.Q
	}
	return fmt.Sprintf("puts %s in %s", valueOf(target, s), target)
}

func valueOf(register string, s col.Snapshot) string {
	number := strconv.Itoa
	entry := func(e col.Entry) string { return fmt.Sprintf("(%s, %s, %s)", e.Name, e.Type, e.Address) }
	return map[string]string{
		"H": number(s.H), "R": number(s.R), "T": number(s.T), "m": number(s.M.Head), "j": number(s.J.Head), "b": number(s.B), "c": number(s.C),
		"Q": s.Q, "CODE": s.CODE, "f": entry(s.F), "W": entry(s.W),
		"f1": s.F.Name, "f2": s.F.Type, "f3": s.F.Address, "W1": s.W.Name, "W2": s.W.Type, "W3": s.W.Address,
	}[register]
}
