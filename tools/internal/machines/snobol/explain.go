package snobol

import (
	"fmt"
	"slices"
	"strings"

	"saigen/impl/snobol"
	"saigen/tools/internal/shared/spec"
)

var book = &spec.Citations{Registers: strings.Fields("I II III IV V II1 IIC IIB III1 III2 pointer counter")}

var (
	taping       = book.Cite("Machine.phaseOne")
	ending       = book.Cite("Machine.Run")
	transferring = book.Cite("Machine.transfer")
	eventCauses  = map[snobol.EventKind][]spec.Cause{
		snobol.OnStatement: {book.Cite("Machine.fetch"), book.Cite("memory.clearRegisters")},
		snobol.OnMatch:     {book.Cite("native.pass")},
		snobol.OnStore:     {book.Cite("native.store"), book.Cite("memory.room")},
		snobol.OnCollect:   {book.Cite("native.collect")},
		snobol.OnSwapIn:    {book.Cite("Machine.swapIn"), book.Cite("Machine.plan")},
	}
	// What a transfer into each register is for, and who orders it.
	errands = map[string]struct {
		words string
		cause spec.Cause
	}{
		"I":   {"where the new string is put together", book.Cite("execute.md")},
		"II":  {"as the subject: the string that this statement works on", book.Cite("Machine.execute")},
		"III": {"as a comparand: a string to be looked for in the subject", book.Cite("Machine.find")},
		"IV":  {"to wait its turn as an alternative", book.Cite("Machine.loadChoices")},
		"V":   {"as part of the replacement", book.Cite("Machine.replace")},
	}

	moveCauses = map[snobol.MoveKind]spec.Cause{
		snobol.Passes:     book.Cite("native.standsAt"),
		snobol.Opens:      book.Cite("<<count up>>"),
		snobol.CountsUp:   book.Cite("<<count up>>"),
		snobol.CountsDown: book.Cite("<<count down>>"),
		snobol.Claims:     book.Cite("<<step forwards or back>>"),
		snobol.Refuses:    book.Cite("<<step forwards or back>>"),
	}
	trying = map[string]spec.Cause{
		"constant": book.Cite("Machine.tryConstant"), "plain": book.Cite("Machine.tryPlain"),
		"fixed": book.Cite("Machine.tryFixed"), "balanced": book.Cite("Machine.tryBalanced"),
	}
)

func causesOf(e snobol.Event) []spec.Cause {
	switch e.Kind {
	case "":
		return []spec.Cause{taping}
	case snobol.OnTransfer:
		return []spec.Cause{errands[e.To.Name].cause, transferring}
	}
	return eventCauses[e.Kind]
}

// A moment is the machine at a step, with its strings whole.
type moment struct {
	snobol.Snapshot
	pattern []snobol.Element
}

func (m moment) causesOf(move snobol.Move) []spec.Cause {
	if move.Kind == snobol.Claims || move.Kind == snobol.Refuses {
		return []spec.Cause{trying[m.pattern[move.Element].Shape], moveCauses[move.Kind]}
	}
	return []spec.Cause{moveCauses[move.Kind]}
}

// text is what some words of a register hold.
func (m moment) text(i snobol.Indicator) string {
	for _, r := range m.Registers {
		if r.Head <= i.Head && i.Head < i.Tail && i.Tail <= r.Head+len(r.Text) {
			return r.Text[i.Head-r.Head : i.Tail-r.Head]
		}
	}
	return ""
}

func clipped(text string) string {
	const most = 40
	if len(text) > most {
		text = text[:most] + "…"
	}
	return strings.ToValidUTF8(text, "·")
}

func quoted(text string) string {
	if text == "" {
		return "the null string"
	}
	return "“" + clipped(text) + "”"
}

func (m moment) quote(i snobol.Indicator) string { return quoted(m.text(i)) }

// indicator has a Head of 0 if it is not set.
func (m moment) indicator(name string) snobol.Indicator {
	for _, i := range slices.Concat(m.Registers[1].Indicators, m.Registers[2].Indicators) {
		if i.Name == name {
			return i
		}
	}
	return snobol.Indicator{}
}

// offset counts an address from the start of the subject, as the trace does.
func (m moment) offset(address int) int { return address - m.Registers[1].Head }

func (m moment) sayEvent(e snobol.Event) string {
	switch e.Kind {
	case snobol.OnStatement:
		return fmt.Sprintf("Statement %d is in the interpretation area, to be obeyed next, and the registers are cleared for it.", e.Statement)
	case snobol.OnMatch:
		return "A match is over: " + m.outcome() + "."
	case snobol.OnTransfer:
		from := map[string]string{"statement": "the statement", "data": "the data area"}[e.From.Name]
		if from == "" {
			from = "register " + e.From.Name
		}
		return fmt.Sprintf("A transfer copies %s from %s to register %s, %s.", m.quote(e.To), from, e.To.Name, errands[e.To.Name].words)
	case snobol.OnStore:
		for _, v := range m.Names {
			if v.Value != "" && v.Head == e.To.Head && v.Tail == e.To.Tail {
				return fmt.Sprintf("A store copies %s from register I to word %d of the data area, as the value of %s.", quoted(v.Value), v.Head-m.Data.Head, v.Name)
			}
		}
		return "A store gives a name the null string, which takes no room."
	case snobol.OnCollect:
		return fmt.Sprintf("The collector drops the strings that no name holds any more, and closes up the rest, so the data area is free from word %d.", m.Mark-m.Data.Head)
	case snobol.OnSwapIn:
		return fmt.Sprintf("Statement %d is not in the buffer, so a swap-in reads it from the cassette, making %d there in all.", e.Statement, len(m.Cassette.Resident))
	}
	return "Phase I has put the program on the cassette."
}

func (m moment) outcome() string {
	first, second := m.quote(m.indicator("III1")), m.indicator("III2")
	if m.indicator("II1").Head == 0 {
		return first + " is not found"
	}
	found := fmt.Sprintf("%s is found at %d", first, m.offset(m.indicator("II1").Head))
	switch closer, balancer := m.indicator("IIC"), m.indicator("IIB"); {
	case second.Head == 0:
		return found
	case closer.Head == 0:
		return fmt.Sprintf("%s, but no %s after it", found, m.quote(second))
	case balancer.Head == 0:
		return fmt.Sprintf("%s, and the next %s at %d", found, m.quote(second), m.offset(closer.Head))
	default:
		return fmt.Sprintf("%s, the next %s at %d, and the one that balances it at %d", found, m.quote(second), m.offset(closer.Head), m.offset(balancer.Head))
	}
}

// comparands are the words of register III that a move has compared.
func (m moment) comparands(move snobol.Move) snobol.Indicator {
	first, second := m.indicator("III1"), m.indicator("III2")
	switch {
	case move.Kind == snobol.Claims || move.Kind == snobol.Refuses:
		return snobol.Indicator{}
	case move.Kind == snobol.Opens || move.Kind == snobol.CountsUp || m.indicator("II1").Head == 0:
		return first
	case move.Kind == snobol.Passes && move.Counter > 0:
		return snobol.Indicator{Head: first.Head, Tail: second.Tail}
	}
	return second
}

func (m moment) sayMove(move snobol.Move) string {
	at, first, second := m.offset(move.At.Head), m.quote(m.indicator("III1")), m.quote(m.indicator("III2"))
	switch move.Kind {
	case snobol.Passes:
		if move.Counter > 0 {
			return fmt.Sprintf("Neither %s nor %s stands at %d, and the counter stays at %d.", first, second, at, move.Counter)
		}
		return fmt.Sprintf("%s does not stand at %d, so the pass moves along the subject.", m.quote(m.comparands(move)), at)
	case snobol.Opens:
		return fmt.Sprintf("%s stands at %d: the counter becomes 1, and II1 marks where the match starts.", first, at)
	case snobol.CountsUp:
		return fmt.Sprintf("Another %s stands at %d, which will need closing too, so the counter goes up to %d.", first, at, move.Counter)
	case snobol.CountsDown:
		sentence := fmt.Sprintf("%s stands at %d, and the counter comes down to %d", second, at, move.Counter)
		if m.indicator("IIC").Head == move.At.Head {
			sentence += "; IIC marks it as the nearest, which is where a plain variable would end"
		}
		if move.Counter == 0 {
			sentence += "; IIB marks it as the one that balances the first"
		}
		return sentence + "."
	case snobol.Claims:
		return m.sayClaim(move) + "."
	}
	return m.sayRefusal(move) + "."
}

func (m moment) sayClaim(move snobol.Move) string {
	i, e := move.Element, m.pattern[move.Element]
	switch {
	case i == 0 && move.Again:
		return fmt.Sprintf("The search skips a character of the subject, and starts again at %d", m.offset(e.Tail))
	case i == 0:
		return "The search begins at the head of the subject"
	}
	sentence := fmt.Sprintf("%s claims %s at %d", clipped(e.Name), m.quote(e.Indicator), m.offset(e.Head))
	if move.Again {
		sentence = "Asked for another way, " + sentence
	}
	if before := m.pattern[i-1]; e.Shape == "constant" && before.Shape == "plain" && i > 1 {
		sentence += fmt.Sprintf(", which leaves %s to %s", m.quote(before.Indicator), before.Name)
	}
	if i == len(m.pattern)-1 {
		sentence += "; it is the last element, so the pattern has matched"
	}
	return sentence
}

func (m moment) sayRefusal(move snobol.Move) string {
	i := move.Element
	if i == 0 {
		return "No other starting place could help, so the pattern fails"
	}
	reason, back := "has no other way to match", "the start"
	if !move.Again {
		reason = fmt.Sprintf("cannot match from %d", m.offset(m.pattern[i-1].Tail))
	}
	if i > 1 {
		back = clipped(m.pattern[i-1].Name)
	}
	return fmt.Sprintf("%s %s, so the search backs up to %s", clipped(m.pattern[i].Name), reason, back)
}
