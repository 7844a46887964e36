package weave

import (
	"errors"
	"fmt"
	"html/template"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// A concordance leads from each part of a paper to what the book makes of it.
type concordance struct {
	Path    string // of the page that it stands on
	Outline bool   // the page has the paper's outline, and a heading for it
	Rows    []*concordanceRow
}

type concordanceRow struct {
	Part    string // such as §4.1 or Appendix B
	Subject string
	Note    template.HTML
	Pages   []*page
	Claims  []claim

	note []ast.Node // before it is drawn
}

// IsTitle reports whether the row only stands over those of its subsections.
func (r *concordanceRow) IsTitle() bool { return len(r.note)+len(r.Pages)+len(r.Claims) == 0 }

var (
	// paperSection matches §10.3, §4.1–4.3 and §10.2 to §10.5.
	paperSection  = regexp.MustCompile(`§\s*(\d+(?:\.\d+)*)(?:(?:–| to §)(\d+(?:\.\d+)*))?`)
	paperAppendix = regexp.MustCompile(`Appendi(?:x|ces) ((?:I+|[A-Z])\b(?:(?:, | and )(?:I+|[A-Z])\b)*)`)
)

// partsCited lists the sections and appendices that a citation names, with those inside a range.
func partsCited(citation string) (parts []string) {
	for _, match := range paperSection.FindAllStringSubmatch(citation, -1) {
		parts = append(parts, "§"+match[1])
		if match[2] == "" {
			continue
		}
		stem, first := splitPart("§" + match[1])
		if lastStem, last := splitPart("§" + match[2]); lastStem == stem {
			for n := first + 1; n < last; n++ {
				parts = append(parts, stem+strconv.Itoa(n))
			}
		}
		parts = append(parts, "§"+match[2])
	}
	for _, match := range paperAppendix.FindAllStringSubmatch(citation, -1) {
		for _, letter := range strings.Fields(strings.NewReplacer(",", "", "and", "").Replace(match[1])) {
			parts = append(parts, "Appendix "+letter)
		}
	}
	return parts
}

// splitPart divides §4.3 into "§4." and 3. An appendix has the number 0.
func splitPart(part string) (stem string, number int) {
	stem = strings.TrimRight(part, "0123456789")
	number, _ = strconv.Atoi(part[len(stem):])
	return stem, number
}

// outline is the table, on a chapter's first page, of the parts of its paper; or nil.
func (p *page) outline() ast.Node {
	if p.Chapter == nil || p != p.Chapter.Opening() {
		return nil
	}
	for _, table := range nodesOf[*east.Table](p.Tree) {
		if p.text(table.FirstChild()) == "Paper Its subject Note" {
			return table
		}
	}
	return nil
}

// concordance draws the chapter's, if it has any rows.
func (r *proseRenderer) concordance() (html template.HTML, err error) {
	table, faults := r.w.concordanceOf(r.p)
	for _, row := range table.Rows {
		if row.Note, err = r.html(row.note); err != nil {
			return "", err
		}
	}
	if len(table.Rows) > 0 {
		html, err = render("concordance.html", table)
	}
	return html, errors.Join(faults, err)
}

// concordanceOf joins the outline to the words with which sections open, and to the headers of the claims.
// With no outline, it has a row for each part that those cite.
func (w *weaving) concordanceOf(first *page) (*concordance, error) {
	table := &concordance{Path: first.URL, Outline: first.outline() != nil}
	if table.Outline {
		for _, row := range childrenOf(first.outline())[1:] {
			cells := childrenOf(row)
			table.Rows = append(table.Rows, &concordanceRow{Part: first.text(cells[0]), Subject: first.text(cells[1]), note: childrenOf(cells[2])})
		}
	}
	var errs []error
	fault := func(near, cause string) {
		errs = append(errs, first.ErrorAt(first.find("| "+near+" |"), cause))
	}
	rowsFor := func(citation, file string) (rows []*concordanceRow) {
		for _, part := range partsCited(citation) {
			if table.row(part) == nil {
				if table.Outline {
					fault("Its subject", fmt.Sprintf("%s cites %s, which is not in the paper's outline", file, part))
				}
				table.Rows = append(table.Rows, &concordanceRow{Part: part})
			}
			if row := table.row(part); !slices.Contains(rows, row) {
				rows = append(rows, row)
			}
		}
		return rows
	}
	for _, p := range first.Chapter.Sections() {
		for _, row := range rowsFor(p.citation(), p.Path) {
			row.Pages = append(row.Pages, p)
		}
	}
	if len(table.Rows) == 0 {
		return table, nil
	}
	for _, result := range w.Ledger {
		if result.Chapter == first.Chapter.Name {
			for _, row := range rowsFor(result.Claim.Source, result.Path()) {
				row.Claims = append(row.Claims, claim{Result: result})
			}
		}
	}
	if table.Outline {
		table.complete(fault)
	} else {
		slices.SortStableFunc(table.Rows, func(a, b *concordanceRow) int { return slices.Compare(a.numbers(), b.numbers()) })
	}
	return table, errors.Join(errs...)
}

// row finds a part's row, or returns nil.
func (c *concordance) row(part string) *concordanceRow {
	if i := slices.IndexFunc(c.Rows, func(r *concordanceRow) bool { return r.Part == part }); i >= 0 {
		return c.Rows[i]
	}
	return nil
}

// complete gives a subsection that nothing cites the pages of the section that it is in, and reports what is still passed over.
func (c *concordance) complete(fault func(near, cause string)) {
	for i, row := range c.Rows {
		stem, number := splitPart(row.Part)
		if before := stem + strconv.Itoa(number-1); i > 0 && number > 1 && c.row(before) == nil {
			fault(row.Part, "the outline has "+row.Part+" but no "+before)
		}
		if len(row.Pages) > 0 || c.row(row.Part+".1") != nil {
			continue
		}
		if parent := c.row(strings.TrimSuffix(stem, ".")); parent != nil && parent != row {
			row.Pages = parent.Pages
		}
		if len(row.Pages) == 0 && len(row.note) == 0 {
			fault(row.Part, "no section opens by citing "+row.Part+"; cite it, or say why not in its note")
		}
	}
}

// citation is the "Paper §4.2." with which a section opens, or "".
func (p *page) citation() string {
	if paragraphs := nodesOf[*ast.Paragraph](p.Tree); len(paragraphs) > 0 {
		if opening, ok := paragraphs[0].FirstChild().(*ast.Emphasis); ok && strings.HasPrefix(p.text(opening), "Paper") {
			return p.text(opening)
		}
	}
	return ""
}

// numbers orders sections by their numbers, with the appendices after them.
func (r *concordanceRow) numbers() (numbers []int) {
	section, ok := strings.CutPrefix(r.Part, "§")
	if !ok {
		return []int{math.MaxInt}
	}
	for part := range strings.SplitSeq(section, ".") {
		n, _ := strconv.Atoi(part) // the pattern admits only digits
		numbers = append(numbers, n)
	}
	return numbers
}
