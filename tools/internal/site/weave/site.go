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
	"maps"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"saigen/tools/internal/command/ledger"
)

// A Site is the contents of each file, by its path from the site's root.
type Site map[string][]byte

// Options are what Build needs besides the repository.
type Options struct {
	Ledger   []ledger.Result // a run of the claims
	WasmSize int             // the bytes that a workbench fetches, for its progress bar

	// Only names the one file of the site that is wanted, for speed. Build then leaves out what it can,
	// with its faults. A name that no part of Build claims with needs gives nothing: try a whole build.
	Only string

	// Retabled has the old and the new text of each table that has changed since this program was compiled.
	// An example that holds a built-in table is given the new one.
	Retabled []string

	// Warn is told, once and in order, of each flaw that leaves the site fit to read, such as a citation that is not found.
	// If it is nil, those are errors too.
	Warn func(error)
}

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").
	Funcs(template.FuncMap{"href": href, "pageOf": pageOf, "label": label}).ParseFS(templateFiles, "templates/*.html"))

// A weaving holds one build. Its methods may run side by side.
type weaving struct {
	Options
	ctx      context.Context
	root     string
	repo     fs.FS
	cache    *Cache
	contents *contents
	past     *past
	symbols  func() *symbols // found when they are first needed

	work  sync.WaitGroup
	slots chan struct{}

	mu       sync.Mutex // guards the rest
	site     Site
	wanted   map[string]bool // the repository's files and folders that have been given a page
	jumps    []jump
	errs     []error
	warnings map[string]error // by their words
}

// Build weaves the repository at root. The error joins one for each broken link or faulty page.
func Build(ctx context.Context, root string, options Options) (Site, error) {
	return new(Cache).Build(ctx, root, options)
}

// Build gives the same result as the function Build, sooner.
func (c *Cache) Build(ctx context.Context, root string, options Options) (Site, error) {
	w := &weaving{
		Options: options, ctx: ctx, root: root, repo: os.DirFS(root), cache: c,
		slots: make(chan struct{}, runtime.GOMAXPROCS(0)), site: Site{}, wanted: map[string]bool{}, warnings: map[string]error{},
	}
	origin, kind := originOf(w.repo, w.Only)
	if kind == copied {
		data, err := fs.ReadFile(w.repo, origin)
		return Site{w.Only: data}, err
	}
	var err error
	if w.contents, err = readContents(w.repo, func(repo fs.FS, name string) (*page, error) {
		if w.needs(pageOf(name)) {
			return readPage(repo, name)
		}
		return c.page(repo, name)
	}); err != nil {
		return nil, err
	}
	if w.past, err = c.past(w.repo); err != nil {
		return nil, err
	}
	w.symbols = sync.OnceValue(w.findSymbols)
	w.findExamples()
	for place, job := range map[string]func() error{
		benchFolder: w.writeWorkbenches, checksFolder: w.writeChecks, causesFolder: w.writeCauses,
		searchIndex: w.writeSearchIndex, ledgerPage: w.writeLedger, guideFile: w.writeGuide,
	} {
		if w.needs(place) {
			w.start(job)
		}
	}
	for _, p := range w.contents.pages {
		if w.Only == "" {
			w.start(func() error { _, err := w.want(p.Path); return err })
		}
	}
	if origin != "" {
		w.start(func() error { _, err := w.want(origin); return err })
	}
	for _, place := range w.past.places() {
		if w.Only == "" || w.Only == place {
			w.start(func() error { return w.answerAt(place) })
		}
	}
	w.work.Wait()
	if w.Only == "" {
		w.errs = append(w.errs, w.checkJumps()...)
	}
	for _, words := range slices.Sorted(maps.Keys(w.warnings)) {
		if w.Warn == nil {
			w.report(w.warnings[words])
		} else {
			w.Warn(w.warnings[words])
		}
	}
	return w.site, errors.Join(ctx.Err(), joinSorted(w.errs))
}

// needs reports whether this build must make a file of the site, or the files of a folder that ends in a slash.
func (w *weaving) needs(place string) bool { return w.Only == "" || strings.HasPrefix(w.Only, place) }

// start does a job as soon as a processor is free.
func (w *weaving) start(job func() error) {
	w.work.Go(func() {
		w.slots <- struct{}{}
		defer func() { <-w.slots }()
		if w.ctx.Err() == nil {
			w.report(job())
		}
	})
}

func (w *weaving) report(err error) {
	if err != nil {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.errs = append(w.errs, err)
	}
}

// warn notes a flaw for Options.Warn.
func (w *weaving) warn(err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.warnings[err.Error()] = err
}

// want sees to it that a file or folder of the repository appears in the site, and returns its place there.
func (w *weaving) want(name string) (string, error) {
	name, kind, err := classify(w.repo, name)
	if err != nil {
		return "", err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.wanted[name] && w.needs(kind.place(name)) {
		w.wanted[name] = true
		w.start(func() error { return w.writeSource(name, kind) })
	}
	return kind.place(name), nil
}

func (w *weaving) put(name string, data []byte) {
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
	Ours           bool   // it is one of the chapter's additions
	Moved          string // for assets/moved.js: where its anchors of old are now
	Paper          string // for assets/copy: the chapter whose paper a bare § means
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

func (w *weaving) putSheet(s sheet) error {
	s.Contents, s.Body = w.contents, template.HTML(markJapanese([]byte(s.Body)))
	s.Moved, s.Paper = w.movedAnchors(s.Path, s.Path), w.paperAt(s.Path)
	html, err := render("frame.html", s)
	w.put(s.Path, []byte(html))
	return err
}
