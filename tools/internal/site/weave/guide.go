package weave

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"

	"saigen/tools/internal/shared/spec"
)

const (
	guideFile    = "guide.json"
	glossaryPage = "papers/glossary.md"
)

// A guide is what the book knows of a paper. With it, assets/copy finds its way in a reader's copy, which the weaver never sees.
// Its addresses start at the site's root.
type guide struct {
	Name, Label string
	Page        string   // the chapter's first
	Titles      []string // the paper's own, and its English
	Parts       []guidePart
	Terms       []guideTerm
}

// A guidePart is a row of the concordance.
type guidePart struct {
	Part, Subject    string
	Sections, Claims []guideLink `json:",omitempty"`
}

type guideLink struct{ Text, Address string }

type guideTerm struct{ Japanese, English, Meaning string }

// papers lists the chapters that have the outline of a paper.
func (c *contents) papers() []*chapter {
	return slices.DeleteFunc(slices.Clone(c.Chapters), func(ch *chapter) bool { return ch.Opening().outline() == nil })
}

func (w *weaving) writeGuide() error {
	terms, err := readTerms(w.repo)
	if err != nil {
		return err
	}
	guides := []guide{}
	for _, c := range w.contents.papers() {
		first := c.Opening()
		table, _ := w.concordanceOf(first) // the first page reports its faults
		g := guide{Name: c.Name, Label: c.Label(), Page: first.URL, Titles: first.paperTitles(), Terms: append([]guideTerm{}, terms[c.Name]...)}
		for _, row := range table.Rows {
			g.Parts = append(g.Parts, table.guidePart(row))
		}
		guides = append(guides, g)
	}
	data, err := json.Marshal(guides)
	w.put(guideFile, data)
	return err
}

// guidePart gives a row that is only a title the sections and claims of the rows under it.
func (c *concordance) guidePart(of *concordanceRow) guidePart {
	part := guidePart{Part: of.Part, Subject: of.Subject}
	add := func(links *[]guideLink, link guideLink) {
		if !slices.Contains(*links, link) {
			*links = append(*links, link)
		}
	}
	for _, row := range c.Rows {
		if row == of || of.IsTitle() && strings.HasPrefix(row.Part, of.Part+".") {
			for _, p := range row.Pages {
				add(&part.Sections, guideLink{p.Title, p.URL})
			}
			for _, claim := range row.Claims {
				add(&part.Claims, guideLink{claim.Claim.Text, ledgerPage + "#" + claim.Anchor()})
			}
		}
	}
	return part
}

// citedTitle matches “題” [Its English].
var citedTitle = regexp.MustCompile(`“([^”]+)”(?: \[([^\]]+)\])?`)

// paperTitles reads them from the quotation with which a chapter's first page cites its paper.
func (p *page) paperTitles() []string {
	if quotations := nodesOf[*ast.Blockquote](p.Tree); len(quotations) > 0 {
		if match := citedTitle.FindStringSubmatch(p.text(quotations[0])); match != nil {
			return slices.DeleteFunc(match[1:], func(title string) bool { return title == "" })
		}
	}
	return []string{}
}

// readTerms returns the glossary's Japanese terms, by the chapter to which each leads. A book may have no glossary.
func readTerms(repo fs.FS) (map[string][]guideTerm, error) {
	terms := map[string][]guideTerm{}
	p, err := readPage(repo, glossaryPage) // afresh, since weaving a page changes its links
	if errors.Is(err, fs.ErrNotExist) {
		return terms, nil
	} else if err != nil {
		return nil, err
	}
	for _, row := range nodesOf[*east.TableRow](p.Tree) {
		cells, links := childrenOf(row), nodesOf[*ast.Link](row)
		if len(cells) != 3 || len(links) == 0 {
			continue
		}
		chapter, _, _ := strings.Cut(string(links[0].Destination), "/")
		spelling, _, _ := strings.Cut(p.text(cells[1]), "(")
		spellings, english := strings.Split(strings.TrimSpace(spelling), ", "), strings.Split(p.text(cells[0]), ", ")
		for i, word := range spellings {
			term := guideTerm{word, p.text(cells[0]), p.text(cells[2])}
			if len(english) == len(spellings) {
				term.English = english[i]
			}
			if japanese.MatchString(word) {
				terms[chapter] = append(terms[chapter], term)
			}
		}
	}
	return terms, nil
}

// namedPaper matches the “ALGOL §7” with which a page outside a chapter cites its paper.
var namedPaper = regexp.MustCompile(`(\w+) §\d`)

// paperAt names the chapter whose paper a bare § means at a place in the site, or returns "".
// Besides a chapter's pages, its workbenches and its claims have one. So has an experiment: the first that its folder names.
func (w *weaving) paperAt(place string) string {
	papers, folders := w.contents.papers(), strings.Split(path.Dir(place), "/")
	for _, c := range papers {
		isBench := slices.ContainsFunc(c.workbenches(), func(b spec.Workbench) bool { return benchPage(b.Name) == place })
		if isBench || len(folders) > 1 && folders[1] == c.Name {
			return c.Name
		}
	}
	if len(folders) < 3 || folders[1] != "experiments" {
		return ""
	}
	for _, p := range w.contents.pages {
		if !strings.HasPrefix(p.URL, path.Join(folders[:3]...)+"/") {
			continue
		}
		for _, match := range namedPaper.FindAllSubmatch(p.Source, -1) {
			if i := slices.IndexFunc(papers, func(c *chapter) bool { return c.Label() == string(match[1]) }); i >= 0 {
				return papers[i].Name
			}
		}
	}
	return ""
}
