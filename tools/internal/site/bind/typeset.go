package bind

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

const (
	tabStop       = 4
	deepestIndent = 5   // in tab stops; the style sheet has a class for each
	wideListing   = 104 // columns that fit on paper in the usual type
	shortListing  = 16  // lines that are kept on one page
	wideTable     = 6   // columns
	shortTable    = 6   // rows that are kept on one page
)

// typeset marks what the style sheet must know to fit a text to pages, which end and cannot scroll.
func typeset(body *html.Node) {
	for _, n := range find(body, "pre, table, p") {
		switch n.Data {
		case "pre":
			setListing(n)
		case "table":
			setTable(n)
		case "p":
			if strings.HasSuffix(words(n), ":") {
				addClass(n, "lead") // it stays with what it leads to
			}
		}
	}
	for _, n := range find(body, ".concordance td > a:not(.status) + *") {
		n.Parent.InsertBefore(element("br", ""), n)
	}
	for _, n := range find(body, ".concordance p") { // a plain reader loses its place at a block in a cell
		rename(n, "span")
	}
	markSigns(body)
}

// setListing makes each line a block of its own, so that a line that wraps can hang under its own beginning.
func setListing(pre *html.Node) {
	expandTabs(pre)
	for _, code := range find(pre, "code") {
		setLines(code)
	}
	lines, columns := 0, 0
	for line := range strings.Lines(words(pre)) {
		lines, columns = lines+1, max(columns, utf8.RuneCountInString(strings.TrimSuffix(line, "\n")))
	}
	if !is(pre.Parent, ".code") {
		return
	}
	// Go reads well when it wraps. Anything else may be in columns, and is first made smaller.
	isGo := slices.ContainsFunc(find(pre.Parent, ".tangled"), func(n *html.Node) bool { return strings.HasSuffix(words(n), ".go") })
	if columns > wideListing && !isGo {
		addClass(pre, "wide")
	}
	if lines <= shortListing {
		addClass(pre.Parent, "short")
	}
}

func setLines(code *html.Node) {
	divide(code)
	for _, line := range children(code) {
		all := words(line)
		if strings.Count(all, "\n") > 1 { // a command, with a file typed in
			setLines(line)
			continue
		}
		indent := (len(all) - len(strings.TrimLeft(all, " "))) / tabStop
		addClass(line, fmt.Sprintf("line in%d", min(indent, deepestIndent)))
	}
}

// expandTabs is for readers whose tab stops cannot be set.
func expandTabs(pre *html.Node) {
	column := 0
	for _, t := range texts(pre) {
		var b strings.Builder
		for _, r := range t.Data {
			switch r {
			case '\t':
				spaces := tabStop - column%tabStop
				b.WriteString(strings.Repeat(" ", spaces))
				column += spaces
				continue
			case '\n':
				column = -1
			}
			b.WriteRune(r)
			column++
		}
		t.Data = b.String()
	}
}

// divide gives each line of a listing one element, where the site has not done so already.
func divide(code *html.Node) {
	var pieces []*html.Node
	for _, n := range children(code) {
		remove(n)
		if n.Type != html.TextNode {
			pieces = append(pieces, n)
			continue
		}
		for line := range strings.Lines(n.Data) {
			pieces = append(pieces, text(line))
		}
	}
	start := 0
	for i, n := range pieces {
		switch whole := strings.HasSuffix(words(n), "\n"); {
		case whole && start == i && n.Type == html.ElementNode:
			code.AppendChild(n)
		case whole || i == len(pieces)-1:
			code.AppendChild(element("span", "", pieces[start:i+1]...))
		default:
			continue
		}
		start = i + 1
	}
}

func setTable(table *html.Node) {
	rows := find(table, "tr")
	if len(rows) > 0 && len(find(rows[0], "th, td")) >= wideTable {
		addClass(table, "wide")
	}
	if len(rows) <= shortTable {
		addClass(table, "short")
	}
}

// signs are arrows, APL's symbols and the like, which a face for prose may lack.
var signs = regexp.MustCompile(`[\x{2190}-\x{23FF}\x{25A0}-\x{25FF}\x{2713}\x{27E8}\x{27E9}]+`)

// markSigns has them set in the book's own font, as code is.
func markSigns(body *html.Node) {
	for _, t := range texts(body) {
		matches := signs.FindAllStringIndex(t.Data, -1)
		if matches == nil || is(t.Parent, "code, code *") {
			continue
		}
		var pieces []*html.Node
		done := 0
		for _, at := range matches {
			pieces, done = append(pieces, text(t.Data[done:at[0]]), element("span", "sign", text(t.Data[at[0]:at[1]]))), at[1]
		}
		replace(t, append(pieces, text(t.Data[done:]))...)
	}
}
