package pdp8

import (
	"fmt"
	"strings"
	"time"

	"saigen/impl/hardware"
	"saigen/impl/hardware/pdp8"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: append(strings.Fields("AC L MQ PC IF DF IR EMA MA ION RUN SR"),
	"snobol: I", "snobol: II", "snobol: III", "snobol: IV", "snobol: V")}

var (
	loading  = book.Cite("pdp8.Program.Load")
	pointing = book.Cite("pdp8.CPU.target")
	// The six operations on memory.
	reaching = func() (causes []spec.Cause) {
		for _, name := range memoryNames {
			causes = append(causes, book.Cite("<<the operation "+name+">>"))
		}
		return causes
	}()
	operating  = book.Cite("<<operate, group 1>>")
	rotating   = book.Cite("pdp8.rotate")
	skipping   = book.Cite("pdp8.skips")
	halting    = book.Cite("<<operate, group 2>>")
	exchanging = book.Cite("pdp8.CPU.exchange")

	interrupting = book.Cite("pdp8.CPU.interrupt")
	enabling     = book.Cite("pdp8.CPU.interruptOrder")
	choosing     = book.Cite("pdp8.CPU.fieldOrder")
	recalling    = book.Cite("pdp8.CPU.readFields")
	typing       = book.Cite("pdp8.CPU.keyboardOrder")
	printing     = book.Cite("pdp8.CPU.printerOrder")
	idling       = book.Cite("pdp8/teletype.md#the-loop-that-everyone-wrote")
	missing      = book.Cite("pdp8/absent.md")
)

var memoryNames = strings.Fields("AND TAD ISZ DCA JMS JMP")

// The operations.
const (
	and = iota
	tad
	isz
	dca
	jms
	jmp
	iot
)

func isIndirect(step pdp8.Step) bool { return step.Instruction&0o400 != 0 }

func skipped(step pdp8.Step) bool { return step.After.PC != (step.Before.PC+1)&0o7777 }

// waited reports whether an IOT took longer than its own cycle.
func waited(step pdp8.Step) bool { return step.Instruction>>9 == iot && step.Time > 2*time.Microsecond }

func (s *stepper) interrupted() bool { return s.step.At != s.previous.After.Next() }

// explain gives the sentence on the last step, and its causes.
func (s *stepper) explain() (string, []spec.Cause) {
	if !s.began {
		return fmt.Sprintf("The program is in core, and the machine stands at %s.", s.place(s.Next())), []spec.Cause{loading}
	}
	var sentence string
	var causes []spec.Cause
	switch op := s.step.Instruction >> 9; {
	case op < iot:
		sentence, causes = s.memoryReference()
	case op == iot:
		sentence, causes = s.transfer()
	default:
		sentence, causes = operate(s.step)
	}
	if s.interrupted() {
		return fmt.Sprintf("An interrupt has left %04o in word 0 and gone to word 1, where %s.", s.previous.After.PC, sentence), []spec.Cause{interrupting, causes[0]}
	}
	return sentence + ".", causes
}

func (s *stepper) memoryReference() (string, []spec.Cause) {
	step := s.step
	op, where, word := step.Instruction>>9, s.place(step.Operand), s.word(step.Operand)
	subject, causes := memoryNames[op], []spec.Cause{reaching[op]}
	if isIndirect(step) {
		through := "%s, through the pointer in %s,"
		if step.Pointer&0o7770 == 0o10 {
			through = "%s steps the pointer in %s, and through it"
		}
		subject, causes = fmt.Sprintf(through, subject, s.place(step.Pointer)), append(causes, pointing)
	}
	var deed string
	switch op {
	case and:
		deed = fmt.Sprintf("masks AC with %04o from %s, leaving %04o", word, where, step.After.AC)
	case tad:
		if deed = fmt.Sprintf("adds %04o from %s to AC, making %04o", word, where, step.After.AC); step.After.L != step.Before.L {
			deed += "; the carry flips the link"
		}
	case isz:
		if deed = fmt.Sprintf("counts %s up to %04o, which is not zero, so nothing is skipped", where, word); skipped(step) {
			deed = fmt.Sprintf("counts %s up to zero, and so skips the next instruction", where)
		}
	case dca:
		deed = fmt.Sprintf("stores %04o in %s, and clears AC", step.Before.AC, where)
	case jms:
		deed = fmt.Sprintf("leaves the return address %04o in %s, and goes on from the word after it", word, where)
	case jmp:
		deed = "goes to " + where
	}
	if step.After.IF != step.Before.IF {
		deed += fmt.Sprintf("; only now does IF become %d", step.After.IF)
	}
	return subject + " " + deed, causes
}

// An action is what some bits of an operate instruction do.
type action struct {
	mask, bits uint16
	words      string
}

func actionsOf(ir uint16, all []action) (words []string) {
	for _, a := range all {
		if ir&a.mask == a.bits {
			words = append(words, a.words)
		}
	}
	return words
}

var (
	firstGroup = []action{
		{0o200, 0o200, "clears AC"}, {0o100, 0o100, "clears the link"}, {0o40, 0o40, "complements AC"}, {0o20, 0o20, "flips the link"}, {1, 1, "adds one"},
		{0o16, 0o02, "swaps the halves of AC"}, {0o16, 0o04, "rotates AC and the link left"}, {0o16, 0o06, "rotates AC and the link left twice"},
		{0o16, 0o10, "rotates AC and the link right"}, {0o16, 0o12, "rotates AC and the link right twice"}, {0o14, 0o14, "tries to rotate both ways at once"},
	}
	questions = []action{
		{0o110, 0o100, "AC is negative"}, {0o50, 0o40, "AC is zero"}, {0o30, 0o20, "the link is set"},
		{0o110, 0o110, "AC is not negative"}, {0o50, 0o50, "AC is not zero"}, {0o30, 0o30, "the link is clear"},
	}
	secondGroup = []action{{0o200, 0o200, "clears AC"}, {4, 4, "reads the switches into AC"}, {2, 2, "halts the machine"}}
	thirdGroup  = []action{
		{0o200, 0o200, "clears AC"}, {0o120, 0o20, "moves AC to MQ"}, {0o120, 0o100, "ors MQ into AC"}, {0o120, 0o120, "swaps AC and MQ"},
	}
)

func operate(step pdp8.Step) (string, []spec.Cause) {
	ir := step.Instruction
	var deeds []string
	var causes []spec.Cause
	also := func(when bool, cause spec.Cause) {
		if when {
			causes = append(causes, cause)
		}
	}
	result := fmt.Sprintf(": L is %o and AC is %04o", step.After.L, step.After.AC)
	switch {
	case ir&0o400 == 0:
		deeds, causes = actionsOf(ir, firstGroup), []spec.Cause{operating}
		also(ir&0o16 != 0, rotating)
	case ir&1 == 0:
		deeds = append(verdict(step), actionsOf(ir, secondGroup)...)
		also(ir&6 != 0, halting)
		also(ir&6 == 0 || ir&0o170 != 0, skipping)
		if ir&6 == 0 {
			result = ""
		}
	default:
		deeds, causes = actionsOf(ir, thirdGroup), []spec.Cause{exchanging}
		also(ir&0o56 != 0, missing)
		if result = fmt.Sprintf(": AC is %04o and MQ is %04o", step.After.AC, step.After.MQ); ir&0o56 != 0 {
			deeds = append(deeds, "calls on an arithmetic unit that is not there")
		}
	}
	if len(deeds) == 0 {
		return step.Text() + " does nothing", causes
	}
	if n := len(deeds) - 1; n > 0 {
		deeds = []string{strings.Join(deeds[:n], ", "), deeds[n]}
	}
	return step.Text() + " " + strings.Join(deeds, ", then ") + result, causes
}

// verdict is the test of an instruction of the second group, if it makes one.
func verdict(step pdp8.Step) []string {
	asked, joint := actionsOf(step.Instruction, questions), " or "
	if step.Instruction&0o10 != 0 {
		joint = " and "
	}
	switch {
	case len(asked) == 0 && skipped(step):
		return []string{"skips the next instruction"}
	case len(asked) == 0:
		return nil
	case skipped(step):
		return []string{"skips the next instruction, because " + strings.Join(asked, joint)}
	}
	return []string{"does not skip, as it would if " + strings.ReplaceAll(strings.Join(asked, joint), " is ", " were ")}
}

// orders say what an IOT does, if that is always the same; flags say what one that skips is asking about.
var (
	orders = map[uint16]string{
		0o6001: "turns interrupts on, after one more instruction", 0o6002: "turns interrupts off",
		0o6004: "packs the link and the saved fields into AC", 0o6005: "restores the link and the fields from AC, and turns interrupts on",
		0o6007: "clears AC, the link and every flag",
		0o6030: "lowers the keyboard’s flag", 0o6032: "clears AC and lowers the keyboard’s flag", 0o6035: "says whether the teletype may interrupt",
		0o6040: "raises the printer’s flag", 0o6042: "lowers the printer’s flag",
		0o6214: "ors the data field into AC", 0o6224: "ors the instruction field into AC",
		0o6234: "ors the fields saved at the interrupt into AC", 0o6244: "restores the fields saved at the interrupt",
	}
	flags = map[uint16]string{
		0o6000: "the interrupt system’s flag", 0o6003: "the call for an interrupt", 0o6031: "the keyboard’s flag", 0o6041: "the printer’s flag", 0o6045: "the teletype’s call for an interrupt",
	}
	devices = map[uint16]spec.Cause{0: enabling, 3: typing, 4: printing}
)

// transfer explains an IOT.
func (s *stepper) transfer() (string, []spec.Cause) {
	step := s.step
	ir, name, deed := step.Instruction, step.Text(), orders[step.Instruction]
	cause, field := devices[ir>>3&0o77], ir>>3&7
	switch {
	case s.guest != nil && peripherals[ir].name != "":
		p := peripherals[ir]
		if p.skips {
			return asking(step, p.name, p.words, p.cause)
		}
		return p.name + " " + p.words, []spec.Cause{p.cause}
	case flags[ir] != "":
		return asking(step, name, flags[ir], cause)
	case ir == 0o6034 || ir == 0o6036:
		deed = fmt.Sprintf("reads %s from the keyboard, and AC is %04o", character(step.After.AC), step.After.AC)
	case ir == 0o6044 || ir == 0o6046:
		deed = "prints " + character(step.Before.AC) + ", which will take the teletype a while"
	case ir&0o7704 == 0o6200 && ir&3 != 0:
		cause, deed = choosing, fmt.Sprintf([]string{
			1: "makes %d the data field", 2: "chooses field %d for instructions, from the next jump on", 3: "makes %d the data field, and the instruction field from the next jump on",
		}[ir&3], field)
	case ir>>6 == 0o62 && deed != "":
		cause = recalling
	case deed == "":
		cause, deed = missing, "is an order that nothing here knows, and does nothing"
	}
	return name + " " + deed, []spec.Cause{cause}
}

func asking(step pdp8.Step, name, flag string, cause spec.Cause) (string, []spec.Cause) {
	switch {
	case waited(step):
		return fmt.Sprintf("%s waits %s for %s, and then skips", name, hardware.FormatDuration(step.Time), flag), []spec.Cause{cause, idling}
	case skipped(step):
		return fmt.Sprintf("%s finds %s up, and skips", name, flag), []spec.Cause{cause}
	}
	return fmt.Sprintf("%s finds %s down, and does not skip", name, flag), []spec.Cause{cause}
}

func character(code uint16) string {
	switch c := rune(code & 0o177); {
	case c == '\r':
		return "a carriage return"
	case c == '\n':
		return "a line feed"
	case c < ' ' || c > '~':
		return fmt.Sprintf("the code %03o", c)
	default:
		return "“" + string(c) + "”"
	}
}
