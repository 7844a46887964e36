package weave

import (
	"bytes"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"saigen/tools/internal/shared/repository"
)

const (
	frontPage   = "papers/README.md"
	ledgerPage  = "ledger.html"
	searchIndex = "search.json"
	benchFolder = "bench/"
)

// A kind says how something in the repository appears in the site.
type kind int

const (
	prose   kind = iota // Markdown, woven
	listing             // other text, highlighted
	folder              // a list of its files
	copied              // a picture, a file of released examples, or anything that is not text
)

// classify finds out what name is. A folder with a README.md is that page.
func classify(repo fs.FS, name string) (string, kind, error) {
	if name == "." {
		name = frontPage
	}
	info, err := fs.Stat(repo, name)
	switch {
	case err != nil:
		return "", 0, err
	case info.IsDir():
		readme := path.Join(name, "README.md")
		if _, err := fs.Stat(repo, readme); err == nil {
			return readme, prose, nil
		}
		return name, folder, nil
	case path.Ext(name) == ".md":
		return name, prose, nil
	case path.Ext(name) == ".go":
		return name, listing, nil
	case slices.Contains([]string{".svg", ".png", ".jpg", ".jpeg", ".gif"}, path.Ext(name)), path.Dir(name) == ReleasedExamplesDir:
		return name, copied, nil
	}
	data, err := fs.ReadFile(repo, name)
	if !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return name, copied, err
	}
	return name, listing, err
}

// originOf finds what in the repository would appear at a place in the site, or returns "".
func originOf(repo fs.FS, place string) (string, kind) {
	stem := strings.TrimSuffix(place, ".html")
	for _, guess := range []string{place, stem, stem + ".md", path.Dir(place)} {
		name, k, err := classify(repo, guess)
		if err == nil && k.place(name) == place && !slices.ContainsFunc(strings.Split(name, "/"), repository.IsScratch) {
			return name, k
		}
	}
	return "", prose
}

// place is the path in the site of the repository's name.
func (k kind) place(name string) string {
	switch k {
	case folder:
		return path.Join(name, "index.html")
	case copied:
		return name
	}
	return pageOf(name)
}

// pageOf is the path in the site of a text file of the repository.
func pageOf(name string) string {
	switch {
	case name == frontPage:
		return "index.html"
	case strings.HasSuffix(name, "/README.md"):
		return path.Join(path.Dir(name), "index.html")
	}
	return strings.TrimSuffix(name, ".md") + ".html"
}

// href is the relative address of one file of the site, as seen from another.
func href(from, to string) string {
	here, there := strings.Split(from, "/"), strings.Split(to, "/")
	for len(here) > 1 && len(there) > 1 && here[0] == there[0] {
		here, there = here[1:], there[1:]
	}
	return (&url.URL{Path: strings.Repeat("../", len(here)-1) + strings.Join(there, "/")}).String()
}
