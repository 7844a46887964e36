// Package ledger reads the claims in the headers of the test scripts, runs the
// scripts, and prints the results. Both saigen verify and go test run scripts through it.
package ledger

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"saigen/golden"
	"saigen/papers"
	"saigen/testscripts"
)

// A Book is the three folders of the repository that scripts need.
type Book struct {
	Testscripts fs.FS
	Golden      fs.FS
	Papers      fs.FS
}

// Embedded returns the book that is compiled into this program.
func Embedded() Book {
	return Book{Testscripts: testscripts.Files, Golden: golden.Files, Papers: papers.Files}
}

// A Script is the file testscripts/<Chapter>/<Name>.txtar.
type Script struct {
	Chapter string
	Name    string
	Claim   *Claim // nil for an ordinary test
}

// Path is the script's place in the repository.
func (s Script) Path() string {
	return path.Join("testscripts", s.Chapter, s.Name+".txtar")
}

// Scripts lists every script: chapters in the book's order, and within one, the
// claims in the order of the paper's sections. A faulty header is an error.
func (b Book) Scripts() ([]Script, error) {
	files, err := fs.Glob(b.Testscripts, "*/*.txtar")
	if err != nil {
		return nil, err
	}
	var scripts []Script
	var errs []error
	for _, file := range files {
		data, err := fs.ReadFile(b.Testscripts, file)
		if err != nil {
			return nil, err
		}
		s := Script{Chapter: path.Dir(file), Name: strings.TrimSuffix(path.Base(file), ".txtar")}
		s.Claim, err = parseHeader(s.Path(), data)
		scripts, errs = append(scripts, s), append(errs, err, checkStdin(s.Path(), data))
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	order := ReadOrder(b.Papers, "README.md")
	slices.SortStableFunc(scripts, func(a, b Script) int {
		return cmp.Or(
			cmp.Compare(order.Rank(a.Chapter), order.Rank(b.Chapter)),
			cmp.Compare(a.Chapter, b.Chapter),
			slices.Compare(a.Claim.section(), b.Claim.section()),
		)
	})
	return scripts, nil
}

// Claims lists the scripts that are claims.
func (b Book) Claims() ([]Script, error) {
	scripts, err := b.Scripts()
	return slices.DeleteFunc(scripts, func(s Script) bool { return s.Claim == nil }), err
}

// Chapters lists the chapters of scripts that are in the book's order.
func Chapters(scripts []Script) []string {
	var chapters []string
	for _, s := range scripts {
		chapters = append(chapters, s.Chapter)
	}
	return slices.Compact(chapters)
}

// An Order lists the folders and pages that lie directly in papers/, as the book's contents do.
type Order []string

var contentsRow = regexp.MustCompile(`(?m)^\| *\[.*?\]\((?:\./)?([^/)#]+)`)

// ReadOrder reads the table of contents on the book's first page: the rows that open with a link.
func ReadOrder(files fs.FS, firstPage string) Order {
	text, _ := fs.ReadFile(files, firstPage) // without the page, chapters go by name
	order := Order{path.Base(firstPage)}
	for _, row := range contentsRow.FindAllSubmatch(text, -1) {
		order = append(order, string(row[1]))
	}
	return order
}

// Rank is the place of a folder or a page. Those that are not listed share the last.
func (o Order) Rank(name string) int { return slices.Index(append(slices.Clip(o), name), name) }
