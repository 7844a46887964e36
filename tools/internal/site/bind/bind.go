// Package bind makes the book's other editions from the pages of the woven site: a page to print for
// each chapter, and an e-book. It reads no Markdown, so they say whatever the site says.
package bind

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"slices"
	"time"

	"saigen/tools/internal/site/weave"
)

// EbookFile is the e-book's place in the site.
const EbookFile = "saigen.epub"

// A book is a woven site, and the order of its pages.
type book struct {
	site     weave.Site
	chapters []weave.Chapter
	modified time.Time // when its newest page was saved
}

func open(repo fs.FS, site weave.Site) (*book, error) {
	chapters, err := weave.Chapters(repo)
	b := &book{site: site, chapters: chapters}
	for _, c := range chapters {
		for _, p := range c.Pages {
			info, err := fs.Stat(repo, p.Source)
			if err != nil {
				return nil, err
			}
			if p.Place == c.Print {
				return nil, fmt.Errorf("%s would be woven as %s, which is the chapter's page for printing; rename it", p.Source, p.Place)
			}
			if info.ModTime().After(b.modified) {
				b.modified = info.ModTime().UTC()
			}
		}
	}
	return b, err
}

// Makes reports whether a place in the site is for a bound edition, and not a woven page.
func Makes(place string) bool { return place == EbookFile || weave.IsPrint(place) }

// Bind makes the editions that belong at the given places, or all of them if there are none. The site must have its assets.
func Bind(repo fs.FS, site weave.Site, places ...string) (weave.Site, error) {
	b, err := open(repo, site)
	if err != nil {
		return nil, err
	}
	bound := weave.Site{}
	var errs []error
	add := func(place string, edition func() ([]byte, error)) {
		if place == "" || len(places) > 0 && !slices.Contains(places, place) {
			return
		}
		if data, err := edition(); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", place, err))
		} else {
			bound[place] = data
		}
	}
	for _, c := range b.chapters {
		add(c.Print, func() ([]byte, error) { return b.print(c) })
	}
	add(EbookFile, b.ebook)
	return bound, errors.Join(errs...)
}

// file returns a file of the site.
func (b *book) file(place string) ([]byte, error) {
	data, ok := b.site[place]
	if !ok {
		return nil, errors.New("the site has no " + place)
	}
	return data, nil
}

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"href": weave.Href}).ParseFS(templateFiles, "templates/*"))

func render[T any](name string, data T) ([]byte, error) {
	var out bytes.Buffer
	err := templates.ExecuteTemplate(&out, name, data)
	return out.Bytes(), err
}
