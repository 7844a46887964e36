package weave

import (
	"errors"
	"fmt"
	"html"
	"io/fs"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// ReleasedFile lists each page that a released site has had, and the anchors of its headings and exercises.
const ReleasedFile = "papers/released.txt"

const releasedHeader = "# Each page of a released site, then its anchors. All must keep answering. Written by tools/book -record; do not edit.\n"

// readList reads a file that need not exist.
func readList(repo fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(repo, name)
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return string(data), err
}

// listWords splits a line of either list, in which a space within a name is written %20. A comment has no words.
func listWords(line string) []string {
	if strings.HasPrefix(line, "#") {
		return nil
	}
	words := strings.Fields(line)
	for i, word := range words {
		if plain, err := url.PathUnescape(word); err == nil {
			words[i] = plain
		}
	}
	return words
}

// parseReleased gives the anchors of each page.
func parseReleased(list string) map[string][]string {
	pages := map[string][]string{}
	for line := range strings.Lines(list) {
		if words := listWords(line); len(words) > 0 {
			pages[words[0]] = words[1:]
		}
	}
	return pages
}

var lastingAnchor = regexp.MustCompile(`<(?:h[1-6]|p class="exercise") id="([^"]+)"`)

// Released gives the text of the repository's ReleasedFile with the pages of one more site added. Nothing leaves it.
func Released(repo fs.FS, site Site) ([]byte, error) {
	list, err := readList(repo, ReleasedFile)
	pages := parseReleased(list)
	for place, data := range site {
		if path.Ext(place) != ".html" {
			continue
		}
		if IsPrint(place) {
			data = nil // its anchors are made of the sections' names; the lasting ones are in the sections' own pages
		}
		anchors := pages[place]
		for _, match := range lastingAnchor.FindAllSubmatch(data, -1) {
			if anchor := html.UnescapeString(string(match[1])); !slices.Contains(anchors, anchor) {
				anchors = append(anchors, anchor)
			}
		}
		pages[place] = anchors
	}
	text, quote := []byte(releasedHeader), strings.NewReplacer("%", "%25", " ", "%20")
	for _, place := range slices.Sorted(maps.Keys(pages)) {
		text = fmt.Appendln(text, strings.Join(append([]string{quote.Replace(place)}, pages[place]...), " "))
	}
	return text, err
}
