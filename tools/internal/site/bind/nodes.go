package bind

import (
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// element makes one, with a class unless that is "".
func element(tag, class string, children ...*html.Node) *html.Node {
	n := &html.Node{Type: html.ElementNode}
	rename(n, tag)
	addClass(n, class)
	for _, child := range children {
		remove(child)
		n.AppendChild(child)
	}
	return n
}

func text(words string) *html.Node { return &html.Node{Type: html.TextNode, Data: words} }

func rename(n *html.Node, tag string) { n.Data, n.DataAtom = tag, atom.Lookup([]byte(tag)) }

var compiled sync.Map // each selector, by its text

func compile(selector string) cascadia.Selector {
	kept, ok := compiled.Load(selector)
	if !ok {
		kept, _ = compiled.LoadOrStore(selector, cascadia.MustCompile(selector))
	}
	return kept.(cascadia.Selector)
}

// find lists the elements under root that match a CSS selector, in the order of the text.
func find(root *html.Node, selector string) []*html.Node {
	return cascadia.QueryAll(root, compile(selector))
}

func is(n *html.Node, selector string) bool { return compile(selector).Match(n) }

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
