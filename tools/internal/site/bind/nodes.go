package bind

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// element makes one, with a class unless that is "".
func element(tag, class string, children ...*html.Node) *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: tag}
	addClass(n, class)
	for _, child := range children {
		remove(child)
		n.AppendChild(child)
	}
	return n
}

func text(words string) *html.Node { return &html.Node{Type: html.TextNode, Data: words} }

// find lists the elements under root that match any of the selectors, in the order of the text.
// A selector is a tag, a .class, or a tag.class.
func find(root *html.Node, selectors ...string) (found []*html.Node) {
	for n := range root.Descendants() {
		if is(n, selectors...) {
			found = append(found, n)
		}
	}
	return found
}

func is(n *html.Node, selectors ...string) bool {
	return n.Type == html.ElementNode && slices.ContainsFunc(selectors, func(selector string) bool {
		tag, class, _ := strings.Cut(selector, ".")
		return (tag == "" || tag == n.Data) && (class == "" || hasClass(n, class))
	})
}

// within reports whether any element round n matches.
func within(n *html.Node, selectors ...string) bool {
	for outer := range n.Ancestors() {
		if is(outer, selectors...) {
			return true
		}
	}
	return false
}

func hasClass(n *html.Node, class string) bool {
	for name := range strings.FieldsSeq(attribute(n, "class")) {
		if name == class {
			return true
		}
	}
	return false
}

func addClass(n *html.Node, class string) {
	if class != "" {
		set(n, "class", strings.TrimSpace(attribute(n, "class")+" "+class))
	}
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// set gives an attribute a value, or takes it away if that is "". It returns n.
func set(n *html.Node, key, value string) *html.Node {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
	if value != "" {
		n.Attr = append(n.Attr, html.Attribute{Key: key, Val: value})
	}
	return n
}

func children(n *html.Node) []*html.Node { return slices.Collect(n.ChildNodes()) }

// texts lists the runs of text at or under n.
func texts(n *html.Node) []*html.Node {
	all := slices.AppendSeq([]*html.Node{n}, n.Descendants())
	return slices.DeleteFunc(all, func(n *html.Node) bool { return n.Type != html.TextNode })
}

func words(n *html.Node) string {
	var b strings.Builder
	for _, t := range texts(n) {
		b.WriteString(t.Data)
	}
	return b.String()
}

func remove(n *html.Node) {
	if n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
}

func replace(old *html.Node, with ...*html.Node) {
	for _, n := range with {
		remove(n)
		old.Parent.InsertBefore(n, old)
	}
	remove(old)
}
