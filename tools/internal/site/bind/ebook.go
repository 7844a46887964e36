package bind

import (
	"fmt"
	"html/template"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"saigen/tools/internal/site/weave"
)

const (
	ledgerPage  = "ledger.html"
	licenceFile = "assets/DejaVu-licence.txt"
)

// An entry is a line of the e-book's contents, and those under it.
type entry struct {
	ID, Title, Href string
	Entries         []*entry
}

func (e *entry) add(title, place string) *entry {
	under := &entry{ID: fmt.Sprintf("%s-%d", e.ID, len(e.Entries)+1), Title: title, Href: weave.Href("", documentOf(place))}
	e.Entries = append(e.Entries, under)
	return under
}

// addChapter lists leaves under the first of them, as the site's contents do.
func (e *entry) addChapter(leaves []*leaf) {
	chapter := e.add(leaves[0].Title, leaves[0].Place)
	part := chapter
	for i, l := range leaves[1:] {
		switch {
		case l.Part == "":
			part = chapter
		case l.Part != leaves[i].Part:
			part = chapter.add(l.Part, l.Place)
		}
		if l.Nested && len(part.Entries) > 0 {
			part.Entries[len(part.Entries)-1].add(l.Title, l.Place)
		} else {
			part.add(l.Title, l.Place)
		}
	}
}

// documentOf is the place in the e-book of a page of the site. Some readers take only these letters in a name.
func documentOf(place string) string { return safeName(strings.TrimSuffix(place, ".html")) + ".xhtml" }

var unsafeInName = regexp.MustCompile(`[^\w./-]|\B\.`)

func safeName(place string) string {
	return unsafeInName.ReplaceAllStringFunc(place, func(c string) string { return fmt.Sprintf("_%x", c) })
}

// ebook binds every chapter with its answers, then the ledger, and last the files that the text links to.
func (b *book) ebook() ([]byte, error) {
	contents := entry{ID: "entry"}
	var leaves []*leaf
	for _, c := range b.chapters {
		chapter, err := b.leaves(c.Pages)
		if err != nil {
			return nil, err
		}
		chapter = withAnswers(chapter)
		contents.addChapter(chapter)
		leaves = append(leaves, chapter...)
	}
	ledger, err := b.ledger(leaves)
	if err != nil {
		return nil, err
	}
	files, err := b.linkedFiles(leaves, ledger)
	if err != nil {
		return nil, err
	}
	contents.addChapter(ledger)
	if len(files) > 0 {
		contents.addChapter(files)
	}
	colophon, err := b.colophon()
	if err != nil {
		return nil, err
	}
	contents.add(colophon.Title, colophon.Place)
	return b.pack(contents.Entries, slices.Concat(leaves, ledger, files, []*leaf{colophon}))
}

// ledger divides the claims by their chapters, since an older reader cannot open so large a file, and mends the book's links to them.
func (b *book) ledger(pages []*leaf) ([]*leaf, error) {
	opening, err := b.leaf(weave.Page{Place: ledgerPage, Title: "The ledger"})
	if err != nil {
		return nil, err
	}
	parts := []*leaf{opening}
	for _, n := range children(opening.body) {
		if is(n, "h2") {
			parts = append(parts, &leaf{weave.Page{Place: "ledger-" + attribute(n, "id") + ".html", Title: words(n)}, element("main", "")})
		}
		remove(n)
		parts[len(parts)-1].body.AppendChild(n)
	}
	placeOf := map[string]string{}
	for _, part := range parts[1:] {
		for _, n := range find(part.body, "h2, .evidence") {
			id := attribute(n, "id")
			if placeOf[id] = part.Place; is(n, ".evidence") { // a link is to show the claim's words too, which stand above
				set(n.Parent, "id", id)
				set(n, "id", "")
			}
		}
	}
	for _, l := range slices.Concat(pages, parts) {
		for _, r := range l.references() {
			if place := placeOf[r.to.anchor]; r.to.place == ledgerPage && place != "" {
				r.relink(address{place, r.to.anchor}.rooted())
			}
		}
	}
	return parts, nil
}

// linkedFiles has a leaf for each example, manual or other file that the prose links to, after one that lists them.
// A tangled file is left out, as its section has the same text, and so are a folder and a workbench.
func (b *book) linkedFiles(pages, ledger []*leaf) ([]*leaf, error) {
	linked := map[string]bool{}
	for _, l := range pages {
		for _, r := range l.references() {
			if !is(r.node, ".code *") && path.Ext(r.to.place) == ".html" && !strings.HasPrefix(r.to.place, "bench/") {
				linked[r.to.place] = true
			}
		}
	}
	for _, l := range slices.Concat(pages, ledger) {
		delete(linked, l.Place)
	}
	const title = "Files that the text links to"
	list := element("ul", "")
	files := []*leaf{{weave.Page{Place: "linked-files.html", Title: title}, element("main", "", element("h1", "", text(title)), list)}}
	for _, place := range slices.Sorted(maps.Keys(linked)) {
		l, err := b.leaf(weave.Page{Place: place, Title: strings.TrimSuffix(strings.TrimSuffix(place, ".html"), "index")})
		if err != nil {
			return nil, err
		}
		if len(find(l.body, "h1.path")) == 0 || len(find(l.body, "pre")) > 0 {
			list.AppendChild(element("li", "", set(element("a", "", text(l.Title)), "href", address{place: place}.rooted())))
			files = append(files, l)
		}
	}
	if len(files) == 1 {
		return nil, nil
	}
	return files, nil
}

// colophon says how the e-book differs from the site, and has the font's licence, which must go with each copy.
func (b *book) colophon() (*leaf, error) {
	licence, err := b.file(licenceFile)
	if err != nil {
		return nil, err
	}
	page, err := render("colophon.html", string(licence))
	if err != nil {
		return nil, err
	}
	return parseLeaf(weave.Page{Place: "colophon.html", Title: "About this e-book"}, page)
}

// document makes a leaf into a file of the e-book. A link to what is not there becomes plain words.
func (l *leaf) document(bound map[string]*leaf) (data []byte, pictures []string, err error) {
	for _, r := range l.references() {
		switch {
		case is(r.node, "img"):
			pictures = append(pictures, r.to.place)
			r.relink(weave.Href(l.Place, safeName(r.to.place)))
		case bound[r.to.place] != nil:
			r.relink(address{documentOf(r.to.place), r.to.anchor}.from(documentOf(l.Place)))
		default:
			r.unlink()
		}
	}
	body, err := l.HTML()
	if err != nil {
		return nil, nil, err
	}
	data, err = renderXML("page.xhtml", struct {
		Place, Title string
		Body         template.HTML
	}{documentOf(l.Place), l.Title, body})
	return data, pictures, err
}
