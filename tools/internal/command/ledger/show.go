package ledger

import (
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// A Pair is a line of the paper beside ours. One that differs may have nothing on one side.
type Pair struct {
	Printed, Ours *string
	Differs       bool
}

// Lines puts equal lines side by side, and each run of changed lines beside the run that replaces it.
func (c Comparison) Lines() []Pair {
	differ := diffmatchpatch.New()
	a, b, table := differ.DiffLinesToRunes(c.Printed, c.Ours)
	var lines []Pair
	left, right := 0, 0 // the next free row on each side
	for _, d := range differ.DiffCharsToLines(differ.DiffMainRunes(a, b, false), table) {
		if d.Type == diffmatchpatch.DiffEqual {
			left, right = len(lines), len(lines)
		}
		for text := range strings.Lines(d.Text) {
			text = strings.TrimSuffix(text, "\n")
			if d.Type == diffmatchpatch.DiffInsert && right == len(lines) || d.Type != diffmatchpatch.DiffInsert && left == len(lines) {
				lines = append(lines, Pair{Differs: d.Type != diffmatchpatch.DiffEqual})
			}
			if d.Type != diffmatchpatch.DiffInsert {
				lines[left].Printed = &text
				left++
			}
			if d.Type != diffmatchpatch.DiffDelete {
				lines[right].Ours = &text
				right++
			}
		}
	}
	return lines
}

// Matches reports whether text is in a claim's name, sentence, headline or source, in either case.
func (s Script) Matches(text string) bool {
	about := []string{s.Chapter + "/" + s.Name, s.Claim.Text, s.Claim.Headline, s.Claim.Source}
	return strings.Contains(strings.ToLower(strings.Join(about, "\n")), strings.ToLower(text))
}

// Show prints each claim with its evidence: the paper's text beside ours, or the script where the paper prints none.
func (b Book) Show(w io.Writer, results []Result) error {
	var out strings.Builder
	for _, r := range results {
		fmt.Fprintf(&out, "%s/%s  %s  %s  %s\n%s\n\n", r.Chapter, r.Name, r.Claim.Source, r.Claim.Status, r.verdict(), r.Claim.Text)
		for _, c := range r.Comparisons {
			out.WriteString(c.sideBySide() + "\n")
		}
		if len(r.Comparisons) == 0 {
			script, err := fs.ReadFile(b.Testscripts, r.Chapter+"/"+r.Name+".txtar")
			if err != nil {
				return err
			}
			out.WriteString("  No printed text is set beside ours. This script is the check:\n" + indent(string(script)) + "\n")
		}
	}
	_, err := io.WriteString(w, out.String()+failures(results)+summary(results))
	return err
}

// sideBySide marks lines as diff -y does: | changed, < only the paper's, > only ours.
func (c Comparison) sideBySide() string {
	paper, marks, ours := []string{"the paper (" + c.Name + ")"}, []string{" "}, []string{"ours"}
	for _, pair := range c.Lines() {
		mark := " "
		switch {
		case pair.Printed == nil:
			mark, pair.Printed = ">", new("")
		case pair.Ours == nil:
			mark, pair.Ours = "<", new("")
		case pair.Differs:
			mark = "|"
		}
		paper, marks, ours = append(paper, expandTabs(*pair.Printed)), append(marks, mark), append(ours, expandTabs(*pair.Ours))
	}
	width := 0
	for _, line := range paper {
		width = max(width, columns(line))
	}
	var out strings.Builder
	for i := range paper {
		out.WriteString(strings.TrimRight("  "+cell(paper, i, width)+marks[i]+"  "+ours[i], " ") + "\n")
	}
	return out.String()
}

// expandTabs keeps a line's look when it is moved into a column.
func expandTabs(line string) string {
	const stop = 8
	fields := strings.Split(line, "\t")
	line = fields[0]
	for _, field := range fields[1:] {
		line += strings.Repeat(" ", stop-columns(line)%stop) + field
	}
	return line
}

func indent(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		if line != "\n" {
			out.WriteString("    ")
		}
		out.WriteString(line)
	}
	return out.String()
}
