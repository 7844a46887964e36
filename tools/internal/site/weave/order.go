package weave

import (
	"io/fs"
	"path"

	"saigen/tools/internal/shared/repository"
)

// A Chapter lists the woven pages of one chapter, for those who bind them.
type Chapter struct {
	Label string
	Print string // the place of its page for printing, or "" if it is a single page already
	Pages []Page // in reading order
}

// A Page is one line of the contents.
type Page struct {
	Source string // in the repository
	Place  string // in the site
	Title  string
	Part   string // the heading over it, if it is one of our additions
	Nested bool   // it belongs under the opening page of a sub-folder
}

// Chapters reads the book's contents. The first chapter is the home page.
func Chapters(repo fs.FS) ([]Chapter, error) {
	book, err := readContents(repo, readPage)
	if err != nil {
		return nil, err
	}
	var chapters []Chapter
	for _, ch := range book.Chapters {
		listed := Chapter{Label: ch.Label(), Print: ch.Print()}
		for _, part := range append([]part{{Pages: ch.Pages[:1]}}, ch.Parts()...) {
			for _, p := range part.Pages {
				listed.Pages = append(listed.Pages, Page{p.Path, p.URL, p.Title, part.Title, p.Nested()})
			}
		}
		chapters = append(chapters, listed)
	}
	return chapters, nil
}

const printPage = "print.html"

// Print is the place of the page that has the chapter's whole main line. A chapter that is not a folder has none.
func (c *chapter) Print() string {
	if path.Ext(c.Name) == ".md" {
		return ""
	}
	return path.Join(repository.PapersDir, c.Name, printPage)
}

// IsPrint reports whether a place is where a chapter would have its page for printing.
func IsPrint(place string) bool {
	matched, _ := path.Match(path.Join(repository.PapersDir, "*", printPage), place) // the pattern is valid
	return matched
}

// Href is the relative address of one file of the site, as seen from another.
func Href(from, to string) string { return href(from, to) }
