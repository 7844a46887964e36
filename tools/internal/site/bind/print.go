package bind

import (
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"saigen/tools/internal/site/weave"
)

// A printout is one chapter on one page.
type printout struct {
	Place, Label, Ebook string
	Sections            []*printed // the chapter's first page is section 0
}

// A printed is a leaf in a printout. Its number stands for a page number, which only the printer knows.
type printed struct {
	*leaf
	Number int
	Anchor string // and the start of each anchor in it
}

// print binds a chapter's first page, its main line and its errata, and then the answers to their exercises.
func (b *book) print(c weave.Chapter) ([]byte, error) {
	leaves, err := b.leaves(slices.DeleteFunc(slices.Clone(c.Pages), func(p weave.Page) bool {
		return p.Part != "" || path.Base(p.Source) == "reference.md"
	}))
	if err != nil {
		return nil, err
	}
	out, byPlace := printout{Place: c.Print, Label: c.Label, Ebook: EbookFile}, map[string]*printed{}
	if len(leaves) > 0 {
		leaves = withAnswers(leaves)
	}
	for i, l := range leaves {
		name := strings.TrimSuffix(strings.TrimPrefix(l.Place, path.Dir(c.Print)+"/"), ".html")
		byPlace[l.Place] = &printed{l, i, name}
		out.Sections = append(out.Sections, byPlace[l.Place])
	}
	for _, s := range out.Sections {
		for _, n := range find(s.body, "*") {
			if id := attribute(n, "id"); id != "" {
				set(n, "id", s.anchor(id))
			}
		}
		if titles := find(s.body, "h1"); s.Number > 0 && len(titles) > 0 {
			titles[0].InsertBefore(element("span", "number", text(strconv.Itoa(s.Number)+" ")), titles[0].FirstChild)
		}
		for _, r := range s.references() {
			s.relink(r, byPlace[r.to.place], c.Print)
		}
	}
	return render("print.html", out)
}

// anchor is what one of the section's own becomes, among those of all the others.
func (s *printed) anchor(id string) string {
	if id == "" {
		return s.Anchor
	}
	return s.Anchor + ":" + id
}

// relink leads a reference to a section of the printout, if it has one there, and otherwise to the site.
func (s *printed) relink(r reference, target *printed, place string) {
	if target == nil {
		r.relink(r.to.from(place))
		return
	}
	r.relink((&url.URL{Fragment: target.anchor(r.to.anchor)}).String())
	if target != s && target.Number > 0 && !is(r.node, "pre *") {
		set(r.node, "data-section", strconv.Itoa(target.Number))
	}
}
