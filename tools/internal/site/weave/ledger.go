package weave

import (
	"html/template"
	"io/fs"
	"strings"

	"saigen/tools/internal/command/ledger"
)

// A claim is one result, as the ledger's page shows it.
type claim struct {
	ledger.Result
	Script template.HTML // highlighted
}

// Anchor is the claim's place on the page.
func (c claim) Anchor() string { return c.Chapter + "-" + c.Name }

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

func (w *weaving) writeLedger() error {
	view := ledgerView{Statuses: ledger.Statuses(), Total: len(w.Ledger)}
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

func (w *weaving) describeClaim(result ledger.Result) (claim, error) {
	c := claim{Result: result}
	script, err := fs.ReadFile(w.repo, result.Path())
	if err != nil {
		return c, err
	}
	c.Script = template.HTML(strings.Join(highlight(lexerFor("txtar", ""), string(script), nil), "\n"))
	_, err = w.want(result.Path())
	return c, err
}
