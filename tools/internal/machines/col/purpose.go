package col

import (
	"cmp"
	_ "embed"
	"strings"
	"sync"

	"saigen/impl/col"
)

// purposesText says what the labels of the built-in descriptions mean for the program that is compiled.
// Under “of FILE”, a line has some labels, a bar, and their words: for a unit, what it is; for a [routine], what it is there to do.
//
//go:embed purposes.txt
var purposesText string

type labelled struct{ file, label string }

var purposes = sync.OnceValue(func() map[labelled]string {
	all, file := map[labelled]string{}, ""
	for line := range strings.Lines(purposesText) {
		if name, ok := strings.CutPrefix(line, "of "); ok {
			file = strings.TrimSpace(name)
		} else if labels, words, ok := strings.Cut(line, "|"); ok {
			for label := range strings.FieldsSeq(labels) {
				all[labelled{file, label}] = strings.TrimSpace(words)
			}
		}
	}
	return all
})

// called is the unit that a step's row calls, or "".
func called(step col.Step) string {
	test := strings.TrimLeft(step.Text, "* ")
	if step.Phase != col.Parsing || len(test) < len("CALL") || !strings.EqualFold(test[:len("CALL")], "CALL") {
		return ""
	}
	return strings.Trim(test[len("CALL"):], "( )")
}

// followCalls keeps the list of the units that are being looked for.
func (c *stepper) followCalls() {
	if unit := called(c.step); unit != "" && c.step.Verdict == "" {
		c.sought = append(c.sought, unit)
	} else if unit != "" && len(c.sought) > 0 {
		c.sought = c.sought[:len(c.sought)-1]
	}
}

// unit says what a unit of the syntax table is.
func (c *stepper) unit(label string) string {
	var file string
	if len(c.files) > 0 {
		file = c.files[0].Name
	}
	return cmp.Or(purposes()[labelled{file, label}], "a unit "+label)
}

// within says, between commas, what the row in hand is helping to find.
func (c *stepper) within() string {
	sought := c.sought
	if called(c.step) != "" && c.step.Verdict == "" {
		sought = sought[:len(sought)-1]
	}
	if len(sought) == 0 {
		return ""
	}
	return ", looking for " + c.unit(sought[len(sought)-1]) + ","
}
