package col

import (
	"fmt"
	"strconv"
	"strings"

	"saigen/impl/col"
	"saigen/tools/internal/shared/spec"
)

// An operand is an address field of an instruction, after that has been carried out.
type operand struct {
	written string
	name    string // as the program spells it, if it is a constant or a variable that is reported
	value   string
}

func operandOf(written string, s col.Snapshot) operand {
	if constant, ok := strings.CutPrefix(written, "="); ok {
		return operand{written, constant, constant}
	}
	o := operand{written, written, "a number"}
	if at, err := strconv.Atoi(strings.TrimLeft(written, "mt")); err == nil && at >= 0 && at < len(s.Memory) {
		if o.value = s.Memory[at].String(); s.Names[at] != "" && written[0] == 'm' {
			o.name = "“" + s.Names[at] + "”"
		}
	}
	return o
}

func (o operand) place() string {
	switch {
	case o.name != o.written:
		return "the variable " + o.name
	case o.written[0] == 't':
		return "the temporary " + o.name
	}
	return o.name
}

// The operations, without the F of those on reals.
var (
	workings = map[string]string{
		"ADD": "adds %s and %s", "SUB": "takes %[2]s from %[1]s", "MLY": "multiplies %s by %s", "DIV": "divides %s by %s", "EXP": "raises %s to the power %s",
	}
	conversions = map[string]string{"NEG": "changes the sign of %s", "REAL": "makes a real number of %s", "INTG": "makes an integer of %s"}
	relations   = map[string]string{"EQL": "=", "LSS": "<", "GRT": ">"}
)

func explainInstruction(step col.Step, s col.Snapshot) (string, spec.Cause) {
	words := strings.FieldsFunc(step.Text, func(r rune) bool { return r == ' ' || r == ',' })
	last := operandOf(words[len(words)-1], s)
	switch words[0] {
	case "JUMP":
		return "jumps to " + last.written, branching
	case "ZJMP":
		if value, err := strconv.ParseFloat(last.value, 64); err != nil {
			return "jumps to " + words[1] + " if " + last.written + " is zero", branching
		} else if value != 0 {
			return "does not jump, for the condition in " + last.written + " is true", branching
		}
		return "jumps to " + words[1] + ", for the condition in " + last.written + " is false", branching
	case "LJMP":
		return "calls the code at " + words[1] + ", and leaves the way back in " + last.written, adding
	case "IJMP":
		return "goes back to the address that " + last.written + " holds", adding
	case "LDX", "READ":
		return "brings " + last.value + " into " + last.place(), adding
	case "STX":
		return "saves " + last.value + " at an indexed address", adding
	case "PRNT":
		return "prints " + last.value, adding
	}
	return working(words, s) + "leaves " + last.value + " in " + last.place(), computing
}

// working says what an instruction has worked out, if it has done more than copy.
func working(words []string, s col.Snapshot) string {
	operation := strings.TrimPrefix(words[0], "F")
	name := func(i int) string { return operandOf(words[i], s).name }
	switch {
	case len(words) == 3 && conversions[operation] != "":
		return fmt.Sprintf(conversions[operation], name(1)) + ", and "
	case len(words) == 4 && workings[operation] != "":
		return fmt.Sprintf(workings[operation], name(1), name(2)) + ", and "
	case len(words) == 4 && relations[operation] != "":
		value, _ := strconv.ParseFloat(operandOf(words[3], s).value, 64) // a comparison leaves 1 or 0
		return fmt.Sprintf("finds that %s %s %s is %t, and ", name(1), relations[operation], name(2), value != 0)
	}
	return ""
}
