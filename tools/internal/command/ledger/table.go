package ledger

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"golang.org/x/text/width"
)

// The table fits tableWidth columns; claims take the room that the other cells leave.
const (
	tableWidth     = 100
	maxSourceWidth = 20
)

// WriteTable prints the ledger: a table a chapter, what went wrong, a summary, and the chief examples.
func WriteTable(w io.Writer, results []Result) error {
	claimWidth, sourceWidth, statusWidth := len("claim"), len("section"), len("status")
	for _, r := range results {
		claimWidth = max(claimWidth, columns(r.Claim.Text))
		sourceWidth = max(sourceWidth, min(columns(r.Claim.Source), maxSourceWidth))
		statusWidth = max(statusWidth, len(r.Claim.Status))
	}
	claimWidth = min(claimWidth, tableWidth-sourceWidth-statusWidth-len("result")-4*len("  "))

	var out strings.Builder
	row := func(claim, source, status, result string) {
		claims, sources := wrap(claim, claimWidth, "  "), wrap(source, sourceWidth, "")
		for i := range max(len(claims), len(sources)) {
			line := "  " + cell(claims, i, claimWidth) + cell(sources, i, sourceWidth)
			if i == 0 {
				line += fmt.Sprintf("%-*s  %s", statusWidth, status, result)
			}
			out.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	for i, r := range results {
		if i == 0 || r.Chapter != results[i-1].Chapter {
			out.WriteString(r.Chapter + "\n")
			row("claim", "section", "status", "result")
			row(strings.Repeat("-", claimWidth), strings.Repeat("-", sourceWidth), strings.Repeat("-", statusWidth), "------")
		}
		row(r.Claim.Text, r.Claim.Source, string(r.Claim.Status), r.verdict())
		if i == len(results)-1 || r.Chapter != results[i+1].Chapter {
			out.WriteString("\n")
		}
	}
	_, err := io.WriteString(w, out.String()+failures(results)+summary(results)+headlines(results))
	return err
}

func (r Result) verdict() string {
	if r.OK {
		return "ok"
	}
	return "FAIL"
}

// headlines gives a line to each chapter's chief example.
func headlines(results []Result) string {
	var out strings.Builder
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, r := range results {
		if r.Claim.Headline != "" {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", r.Chapter, r.Claim.Headline, r.Claim.Status, r.verdict(), cmp.Or(r.Cost, "-"))
		}
	}
	if table.Flush() != nil || out.Len() == 0 {
		return ""
	}
	return "\nThe worked examples: what was compared, the result, and the cost on the emulated machine\n" + out.String()
}

// WriteFailures prints the log, with its diff, of each claim that failed.
func WriteFailures(w io.Writer, results []Result) error {
	text := failures(results)
	if text == "" {
		return nil
	}
	_, err := io.WriteString(w, text)
	return err
}

func failures(results []Result) string {
	var out strings.Builder
	for _, r := range results {
		if r.OK {
			continue
		}
		fmt.Fprintf(&out, "FAIL %s: %s\n%s\n", r.Path(), r.Claim.Text, indent(r.Log))
	}
	return out.String()
}

func summary(results []Result) string {
	passed, byStatus := 0, map[Status]int{}
	for _, r := range results {
		byStatus[r.Claim.Status]++
		if r.OK {
			passed++
		}
	}
	var counts []string
	for _, status := range Statuses() {
		if n := byStatus[status]; n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, status))
		}
	}
	noun := "claims"
	switch len(results) {
	case 0:
		return "no claims\n"
	case 1:
		noun = "claim"
	}
	return fmt.Sprintf("%d %s (%s): %d ok, %d failed\n", len(results), noun, strings.Join(counts, ", "), passed, len(results)-passed)
}

// wrap breaks text between words into lines of at most limit columns, indenting all but the first.
func wrap(text string, limit int, indent string) []string {
	var lines []string
	for i, word := range strings.Fields(text) {
		switch last := len(lines) - 1; {
		case i == 0:
			lines = append(lines, word)
		case columns(lines[last])+1+columns(word) <= limit:
			lines[last] += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return lines
}

// cell pads line i of a wrapped cell, and adds the gap to the next.
func cell(lines []string, i, limit int) string {
	text := ""
	if i < len(lines) {
		text = lines[i]
	}
	return text + strings.Repeat(" ", max(limit-columns(text), 0)+2)
}

// columns is the width of text on a terminal, where kanji and kana take two.
func columns(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
