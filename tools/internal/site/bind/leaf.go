package bind

import (
	"bytes"
	"fmt"
	"html/template"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"saigen/tools/internal/site/weave"
)

// A leaf is the text of one woven page, with nothing in it that moves or folds.
// Until it is relinked, its addresses start at the root of the site, so that a part of it can go to another leaf.
type leaf struct {
	weave.Page
	body *html.Node
}

// onlyOnScreen is what a leaf leaves out. A machine in a page is .scripted, and so its transcript stands alone.
const onlyOnScreen = "script, link, button, nav, .scripted, .anchor, .editions, .seal, div.verdict, main > .kicker"

// keptAttributes are those that mean something in any edition.
var keptAttributes = []string{"id", "class", "href", "src", "alt", "title", "lang", "start", "colspan", "rowspan", "role", "aria-hidden"}

func (b *book) leaf(p weave.Page) (*leaf, error) {
	woven, err := b.file(p.Place)
	if err != nil {
		return nil, err
	}
	return parseLeaf(p, woven)
}

func parseLeaf(p weave.Page, woven []byte) (*leaf, error) {
	document, err := html.Parse(bytes.NewReader(woven))
	if err != nil {
		return nil, err
	}
	mains := find(document, "main")
	if len(mains) != 1 {
		return nil, fmt.Errorf("%s has %d <main> elements, and must have one", p.Place, len(mains))
	}
	l := &leaf{p, mains[0]}
	for _, n := range find(l.body, onlyOnScreen) {
		remove(n)
	}
	l.unfold()
	for _, n := range find(l.body, "*") {
		addClass(n, attribute(n, "align"))
		n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return !slices.Contains(keptAttributes, a.Key) })
	}
	typeset(l.body)
	return l, l.root()
}

func (b *book) leaves(pages []weave.Page) (leaves []*leaf, err error) {
	for _, p := range pages {
		l, err := b.leaf(p)
		if err != nil {
			return nil, err
		}
		leaves = append(leaves, l)
	}
	return leaves, nil
}

// unfold opens what is folded, and makes a listing of the text in an editor.
func (l *leaf) unfold() {
	for _, n := range find(l.body, "details, summary, label, textarea") {
		switch n.Data {
		case "summary":
			addClass(n, "summary")
		case "label":
			addClass(n, "code starter")
		case "textarea":
			replace(n, element("pre", "", element("code", "", children(n)...)))
		}
		rename(n, "div")
	}
}

// root makes every address within the site start at its root.
func (l *leaf) root() error {
	for _, n := range find(l.body, "a, img") {
		key := addressKey(n)
		u, err := url.Parse(attribute(n, key))
		if err != nil {
			return fmt.Errorf("%s: %w", l.Place, err)
		}
		if u.Scheme == "" && u.Host == "" {
			to := address{l.Place, u.Fragment}
			if u.Path != "" {
				to.place = path.Join(path.Dir(l.Place), u.Path)
			}
			set(n, key, to.rooted())
		}
	}
	return nil
}

// An address is a file of the site, and perhaps a place in it.
type address struct{ place, anchor string }

func (a address) rooted() string { return (&url.URL{Path: "/" + a.place, Fragment: a.anchor}).String() }

// from is the address as a link in another file.
func (a address) from(place string) string {
	return weave.Href(place, a.place) + (&url.URL{Fragment: a.anchor}).String()
}

func addressKey(n *html.Node) string {
	if n.Data == "img" {
		return "src"
	}
	return "href"
}

// A reference is a link or a picture, and where in the site it leads.
type reference struct {
	node *html.Node
	to   address
}

// references lists those of the leaf that have not yet been relinked.
func (l *leaf) references() (all []reference) {
	for _, n := range find(l.body, "a, img") {
		u, err := url.Parse(attribute(n, addressKey(n)))
		if err == nil && u.Host == "" && strings.HasPrefix(u.Path, "/") {
			all = append(all, reference{n, address{u.Path[1:], u.Fragment}})
		}
	}
	return all
}

func (r reference) relink(to string) { set(r.node, addressKey(r.node), to) }

// unlink leaves only the words of a link.
func (r reference) unlink() {
	rename(r.node, "span")
	set(r.node, "href", "")
}

// HTML is the leaf's text. It is well-formed XML too.
func (l *leaf) HTML() (template.HTML, error) {
	var b strings.Builder
	for n := range l.body.ChildNodes() {
		if err := html.Render(&b, n); err != nil {
			return "", err
		}
	}
	return template.HTML(strings.Map(visible, b.String())), nil
}

// visible replaces a control character, which XML forbids, by its picture: ␇ for the bell.
func visible(r rune) rune {
	if r < ' ' && r != '\n' && r != '\t' {
		return '␀' + r
	}
	return r
}
