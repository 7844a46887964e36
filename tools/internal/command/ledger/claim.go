package ledger

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// A Claim is the header of a script that checks something a paper prints or asserts.
type Claim struct {
	Text     string
	Source   string // the section of the paper
	Status   Status
	Headline string // for a chapter's chief example, what is compared
}

// parseHeader reads the claim from the comment that opens a script, or returns nil
// if there is none. A comment line between two fields continues the first of them;
// after the last field, or after an empty "#", comments are only comments.
func parseHeader(file string, data []byte) (*Claim, error) {
	var c Claim
	keys := []string{"claim", "source", "status", "headline"}
	values := []*string{&c.Text, &c.Source, (*string)(&c.Status), &c.Headline}
	const required = 3 // the fields before the headline
	var lines [4]int   // where each field stands
	var open *string   // the field that a further line would continue
	inHeader := true
	for i, line := range commandLines(data) {
		comment, isComment := strings.CutPrefix(line, "#")
		comment = strings.TrimSpace(comment)
		key, value, hasColon := strings.Cut(comment, ":")
		field := slices.Index(keys, strings.ToLower(key))
		switch {
		case !isComment:
			inHeader, open = inHeader && line == "", nil
		case hasColon && field >= 0 && inHeader:
			if lines[field] != 0 {
				return nil, fmt.Errorf("%s:%d: a second \"# %s:\"; a script makes one claim", file, i+1, key)
			}
			lines[field], open = i+1, values[field]
			*open = strings.TrimSpace(value)
		case hasColon && key == "claim":
			return nil, fmt.Errorf("%s:%d: \"# claim:\" must come before the first command", file, i+1)
		case comment == "" || !slices.Contains(lines[:required], 0):
			open = nil
		case open != nil:
			*open = strings.TrimSpace(*open + " " + comment)
		}
	}
	if lines == [4]int{} {
		return nil, nil
	}
	for field, value := range values[:required] {
		if *value == "" {
			return nil, fmt.Errorf("%s:%d: the claim's header needs a \"# %s:\" line with a value", file, max(lines[field], 1), keys[field])
		}
	}
	if !slices.Contains(Statuses(), c.Status) {
		return nil, fmt.Errorf("%s:%d: unknown status %q; want exact, stated, erratum, reconstructed or modelled", file, lines[2], c.Status)
	}
	if inHeader {
		return nil, fmt.Errorf("%s:%d: the claim has no commands to check it", file, lines[0])
	}
	return &c, nil
}

// checkStdin refuses testscript's stdin command before saigen, which it cannot reach.
func checkStdin(file string, data []byte) error {
	pending := false
	for i, line := range commandLines(data) {
		switch word, _, _ := strings.Cut(strings.TrimPrefix(line, "! "), " "); {
		case word == "stdin":
			pending = true
		case word == "saigen" && pending:
			return fmt.Errorf("%s:%d: stdin feeds only exec; write \"saigen ARGS < FILE\"", file, i+1)
		case strings.Contains(line, "exec "):
			pending = false
		}
	}
	return nil
}

// commandLines returns the lines of a script up to its first file.
func commandLines(data []byte) []string {
	lines := strings.Split(string(txtar.Parse(data).Comment), "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return lines
}

// section is the first section number in the claim's source, for sorting:
// "§10.3.1, Fig. 2" gives 10, 3, 1. What has none sorts last.
func (c *Claim) section() []int {
	var numbers []int
	if c != nil {
		_, rest, _ := strings.Cut(c.Source, "§")
		rest = strings.TrimLeft(rest, "§ ")
		tail := strings.TrimLeft(rest, "0123456789.")
		for part := range strings.SplitSeq(rest[:len(rest)-len(tail)], ".") {
			if n, err := strconv.Atoi(part); err == nil {
				numbers = append(numbers, n)
			}
		}
	}
	if numbers == nil {
		return []int{math.MaxInt}
	}
	return numbers
}
