package weave

import (
	"html/template"
	"io/fs"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"

	"saigen/tools/internal/ledger"
)

// A claim is one result, as the ledger's page shows it.
type claim struct {
	ledger.Result
	Script template.HTML // highlighted
	Pairs  []pair
}

// Anchor is the claim's place on the page.
func (c claim) Anchor() string { return c.Chapter + "-" + c.Name }

// A pair is the paper's text beside ours, line against line.
type pair struct {
	Name  string
	Lines []pairLine
}

// A pairLine that differs may have nothing on one side.
type pairLine struct {
	Printed, Ours *string
	Differs       bool
}

// A ledgerChapter is the claims of one chapter, and their tally.
type ledgerChapter struct {
	Name, Label string
	Errata      *page
	Claims      []claim
	Tally       map[ledger.Status]int
	Failed      int
}

type ledgerView struct {
	Chapters      []*ledgerChapter
	Statuses      []ledger.Status
	Total, Failed int
}

func (w *weaver) writeLedger() error {
	view := ledgerView{Statuses: []ledger.Status{ledger.Exact, ledger.Erratum, ledger.Reconstructed, ledger.Modelled}, Total: len(w.Ledger)}
	var current *ledgerChapter
	for _, result := range w.Ledger {
		if name := result.Chapter; current == nil || current.Name != name {
			current = &ledgerChapter{
				Name: name, Label: label(name),
				Errata: w.contents.byPath["papers/"+name+"/errata.md"], Tally: map[ledger.Status]int{},
			}
			view.Chapters = append(view.Chapters, current)
		}
		c, err := w.describeClaim(result)
		if err != nil {
			return err
		}
		current.Claims = append(current.Claims, c)
		current.Tally[result.Claim.Status]++
		if !result.OK {
			current.Failed++
			view.Failed++
		}
	}
	body, err := render("ledger.html", view)
	if err != nil {
		return err
	}
	return w.putSheet(sheet{Path: ledgerPage, Title: "The ledger", Kind: "ledger", Body: body})
}

func (w *weaver) describeClaim(result ledger.Result) (claim, error) {
	c := claim{Result: result}
	script, err := fs.ReadFile(w.repo, result.Path())
	if err != nil {
		return c, err
	}
	c.Script = template.HTML(strings.Join(highlight(lexerFor("txtar", ""), string(script), nil), "\n"))
	for _, comparison := range result.Comparisons {
		c.Pairs = append(c.Pairs, pair{comparison.Name, align(comparison.Printed, comparison.Ours)})
	}
	_, err = w.want(result.Path())
	return c, err
}

// align puts equal lines side by side, and each run of changed lines beside the run that replaces it.
func align(printed, ours string) []pairLine {
	differ := diffmatchpatch.New()
	a, b, table := differ.DiffLinesToRunes(printed, ours)
	var lines []pairLine
	left, right := 0, 0 // the next free row on each side
	for _, d := range differ.DiffCharsToLines(differ.DiffMainRunes(a, b, false), table) {
		if d.Type == diffmatchpatch.DiffEqual {
			left, right = len(lines), len(lines)
		}
		for text := range strings.Lines(d.Text) {
			text = strings.TrimSuffix(text, "\n")
			if d.Type == diffmatchpatch.DiffInsert && right == len(lines) || d.Type != diffmatchpatch.DiffInsert && left == len(lines) {
				lines = append(lines, pairLine{Differs: d.Type != diffmatchpatch.DiffEqual})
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
