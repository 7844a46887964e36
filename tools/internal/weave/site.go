// Package weave turns the book into a static site. The site mirrors the repository,
// and every link in it is relative, so it works under any path of any host.
package weave

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"html/template"
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"sync"

	"saigen/tools/internal/ledger"
)

// A Site is the contents of each file, by its path from the site's root.
type Site map[string][]byte

// Options are what Build needs besides the repository.
type Options struct {
	Ledger   []ledger.Result // a run of the claims
	WasmSize int             // the bytes that a workbench fetches, for its progress bar
}

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").
	Funcs(template.FuncMap{"href": href, "pageOf": pageOf, "label": label}).ParseFS(templateFiles, "templates/*.html"))

// A weaver holds one build. Its methods may run side by side.
type weaver struct {
	Options
	ctx      context.Context
	root     string
	repo     fs.FS
	contents *contents
	symbols  *symbols

	work  sync.WaitGroup
	slots chan struct{}

	mu     sync.Mutex // guards the rest
	site   Site
	wanted map[string]bool // the repository's files and folders that have been given a page
	jumps  []jump
	errs   []error
}

// Build weaves the repository at root. The error joins one for each broken link or faulty page.
func Build(ctx context.Context, root string, options Options) (Site, error) {
	w := &weaver{
		Options: options, ctx: ctx, root: root, repo: os.DirFS(root),
		slots: make(chan struct{}, runtime.GOMAXPROCS(0)), site: Site{}, wanted: map[string]bool{},
	}
	var err error
	if w.contents, err = readContents(w.repo); err != nil {
		return nil, err
	}
	if w.symbols, err = findSymbols(ctx, root, w.contents.pages); err != nil {
		return nil, err
	}
	for _, p := range w.contents.pages {
		w.start(func() error { return w.findExamples(p) })
	}
	w.work.Wait()
	w.start(w.writeWorkbenches)
	w.start(w.writeSearchIndex)
	for _, p := range w.contents.pages {
		w.start(func() error { _, err := w.want(p.Path); return err })
	}
	w.start(w.writeLedger)
	w.work.Wait()
	return w.site, errors.Join(ctx.Err(), joinSorted(append(w.errs, w.checkJumps()...)))
}

// start does a job as soon as a processor is free.
func (w *weaver) start(job func() error) {
	w.work.Go(func() {
		w.slots <- struct{}{}
		defer func() { <-w.slots }()
		if w.ctx.Err() != nil {
			return
		}
		if err := job(); err != nil {
			w.mu.Lock()
			defer w.mu.Unlock()
			w.errs = append(w.errs, err)
		}
	})
}

// want sees to it that a file or folder of the repository appears in the site, and returns its place there.
func (w *weaver) want(name string) (string, error) {
	name, kind, err := classify(w.repo, name)
	if err != nil {
		return "", err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.wanted[name] {
		w.wanted[name] = true
		w.start(func() error { return w.writeSource(name, kind) })
	}
	return kind.place(name), nil
}

func (w *weaver) put(name string, data []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.site[name] = data
}

// A sheet is one HTML page, ready for its frame.
type sheet struct {
	Path           string // in the site
	Title          string
	Kind           string // the class of its body
	Script         string // a module to load besides the usual one
	Chapter        *chapter
	Previous, Next *page
	Body           template.HTML
	Contents       *contents
}

// japanese matches a tag, which is to be left alone, or a run of kana and kanji.
var japanese = regexp.MustCompile(`<[^>]*>|[\p{Han}\p{Hiragana}\p{Katakana}][\p{Han}\p{Hiragana}\p{Katakana}ー・、。]*`)

// markJapanese tells the browser which language the kanji are in, lest it choose their Chinese forms.
func markJapanese(html []byte) []byte {
	if !bytes.ContainsFunc(html, func(r rune) bool { return '぀' <= r && r <= '鿿' }) {
		return html
	}
	return japanese.ReplaceAllFunc(html, func(match []byte) []byte {
		if match[0] == '<' {
			return match
		}
		return []byte(`<span lang="ja">` + string(match) + `</span>`)
	})
}

// render fills in a template.
func render[T any](name string, data T) (template.HTML, error) {
	var out bytes.Buffer
	err := templates.ExecuteTemplate(&out, name, data)
	return template.HTML(out.String()), err
}

func (w *weaver) putSheet(s sheet) error {
	s.Contents, s.Body = w.contents, template.HTML(markJapanese([]byte(s.Body)))
	html, err := render("frame.html", s)
	w.put(s.Path, []byte(html))
	return err
}
