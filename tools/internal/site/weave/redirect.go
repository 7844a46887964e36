package weave

import (
	"encoding/json"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
)

// A redirect is the page that stands at an old address. It needs no server, and so works from disk too.
type redirect struct {
	Path    string // in the site
	To      string // as seen from there
	Anchors string // as sheet.Moved
}

// answerAt sees to it that an address of the past has a page: its own, though nothing may link to it now, or a redirect.
func (w *weaving) answerAt(place string) error {
	if origin, _ := originOf(w.repo, place); origin != "" {
		_, err := w.want(origin)
		return err
	}
	to, ok := w.pageNow(place)
	if _, released := w.past.released[place]; !ok && released {
		w.warn(fmt.Errorf("the released page %s is gone; add a line to %s that says where its readers should go", place, movedFile))
	}
	if !ok || to.place == place {
		return nil
	}
	w.wantPlace(to.place)
	html, err := render("redirect.html", redirect{place, to.from(place), w.movedAnchors(place, to.place)})
	w.put(place, []byte(html))
	return err
}

// from is the address as a link in another page.
func (a address) from(place string) string {
	return href(place, a.place) + (&url.URL{Fragment: a.anchor}).String()
}

func (w *weaving) wantPlace(place string) {
	if origin, _ := originOf(w.repo, place); origin != "" {
		_, err := w.want(origin)
		w.report(err)
	}
}

// hasPage reports whether the site has a page of its own at a place, as against a redirect.
func (w *weaving) hasPage(place string) bool {
	if place == ledgerPage || place == benchPage("index") || place == benchPage("compare") {
		return true
	}
	if IsPrint(place) && w.contents.chapter(path.Base(path.Dir(place))) != nil {
		return true
	}
	for _, b := range w.workbenches() {
		if place == benchPage(b.Name) {
			return true
		}
	}
	origin, kind := originOf(w.repo, place)
	return origin != "" && kind != copied
}

// hasAnchor reports whether a page of Markdown has a heading or an exercise with that anchor.
func (w *weaving) hasAnchor(a address) bool {
	origin, kind := originOf(w.repo, a.place)
	if origin == "" || kind != prose {
		return false
	}
	p := w.contents.byPath[origin]
	if p == nil {
		p, _ = w.cache.page(w.repo, origin) // its fault is reported when it is woven
	}
	return p != nil && slices.Contains(p.anchors, a.anchor)
}

// pageNow follows a page to where it is now.
func (w *weaving) pageNow(place string) (address, bool) {
	for s := range w.past.trail(address{place: place}) {
		if w.hasPage(s.place) {
			return s.address, true
		}
	}
	return address{}, false
}

// anchorNow follows an anchor to where it is now, given the page that has taken the place of its own.
func (w *weaving) anchorNow(old address, home string) (address, bool) {
	var named *move // the first line that names the anchor
	var top address // where that leads, if it names no heading
	for s := range w.past.trail(old) {
		if named == nil && s.by.from.anchor != "" {
			named = &s.by
		}
		if s.anchor != "" && w.hasAnchor(s.address) {
			return s.address, true
		}
		if s.anchor == "" && top.place == "" && w.hasPage(s.place) {
			top = s.address
		}
	}
	if top.place != "" {
		return top, true
	}
	if p := w.exercisePage(home, old.anchor); p != nil {
		return address{p.URL, old.anchor}, true
	}
	if named != nil && slices.Contains(w.past.released[old.place], old.anchor) {
		w.warn(fmt.Errorf("%s:%d: the released heading %s#%s is sent to one that is not there; add a line that sends it on", movedFile, named.line, old.place, old.anchor))
	}
	return address{}, false
}

// exercisePage finds an exercise in the chapter of a page. Its number is its own throughout the chapter, so it needs no line when it moves.
func (w *weaving) exercisePage(place, anchor string) *page {
	if parts := strings.Split(place, "/"); len(parts) > 2 && strings.HasPrefix(anchor, exerciseAnchor) {
		for _, p := range w.contents.pages {
			if strings.HasPrefix(p.URL, path.Join(parts[:2]...)+"/") && slices.Contains(p.anchors, anchor) {
				return p
			}
		}
	}
	return nil
}

// movedAnchors gives a JSON object with a link for each old anchor of a page that is not at home, or "" if there is none.
func (w *weaving) movedAnchors(place, home string) string {
	links := map[string]string{}
	for _, anchor := range w.past.anchors(place) {
		if to, ok := w.anchorNow(address{place, anchor}, home); ok && to != (address{home, anchor}) {
			w.wantPlace(to.place)
			links[anchor] = to.from(place)
		}
	}
	if len(links) == 0 {
		return ""
	}
	data, _ := json.Marshal(links) // it holds nothing but strings
	return string(data)
}
