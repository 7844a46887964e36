package weave

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A concordance leads from each section of a paper to what the book makes of it.
type concordance struct {
	Path string // of the page that it stands on
	Rows []*concordanceRow
}

type concordanceRow struct {
	Section string // such as 4.1–4.3
	Pages   []*page
	Claims  []claim
}

// paperSection matches §10.3 and §4.1–4.3.
var paperSection = regexp.MustCompile(`§\s*(\d+(?:\.\d+)*(?:–\d+(?:\.\d+)*)?)`)

// concordance is read from the words with which sections open, and from the headers of the claims.
func (w *weaver) concordance(c *chapter) concordance {
	table := concordance{Path: c.Opening().URL}
	rowsFor := func(citation string) (rows []*concordanceRow) {
		for _, match := range paperSection.FindAllStringSubmatch(citation, -1) {
			i := slices.IndexFunc(table.Rows, func(r *concordanceRow) bool { return r.Section == match[1] })
			if i < 0 {
				i, table.Rows = len(table.Rows), append(table.Rows, &concordanceRow{Section: match[1]})
			}
			if !slices.Contains(rows, table.Rows[i]) {
				rows = append(rows, table.Rows[i])
			}
		}
		return rows
	}
	for _, p := range c.Sections() {
		for _, row := range rowsFor(p.citation()) {
			row.Pages = append(row.Pages, p)
		}
	}
	if len(table.Rows) == 0 {
		return table
	}
	for _, result := range w.Ledger {
		if result.Chapter == c.Name {
			for _, row := range rowsFor(result.Claim.Source) {
				row.Claims = append(row.Claims, claim{Result: result})
			}
		}
	}
	slices.SortStableFunc(table.Rows, func(a, b *concordanceRow) int { return slices.Compare(a.numbers(), b.numbers()) })
	return table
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

func (r *concordanceRow) numbers() (numbers []int) {
	first, _, _ := strings.Cut(r.Section, "–")
	for part := range strings.SplitSeq(first, ".") {
		n, _ := strconv.Atoi(part) // the pattern admits only digits
		numbers = append(numbers, n)
	}
	return numbers
}
