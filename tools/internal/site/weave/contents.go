package weave

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
)

// A page is a Markdown file.
type page struct {
	*literate.Page
	Title          string
	URL            string // its path in the site
	Chapter        *chapter
	previous, next *page
	examples       map[int]Example // by the line of the prompt
	anchors        []string        // of its headings and its exercises
}

// Ours reports whether the page is one of our additions, which stand apart from the main line.
func (p *page) Ours() bool { return strings.Contains(p.Path, oursFolder) }

// oursFolder is as it stands in the middle of a path.
const oursFolder = "/" + repository.OursDir + "/"

// Nested reports whether the page is a section of a sub-folder that has an opening page, as an experiment does.
func (p *page) Nested() bool {
	dir := path.Dir(p.Path)
	opening := path.Join(dir, "README.md")
	return path.Dir(dir) != repository.PapersDir && path.Base(dir) != repository.OursDir && p.Path != opening &&
		slices.ContainsFunc(p.Chapter.Pages, func(other *page) bool { return other.Path == opening })
}

// A chapter is a folder of papers/, or a single page that lies beside the folders.
type chapter struct {
	Name  string // of the folder or the file
	Pages []*page
}

// Label is the chapter's short name.
func (c *chapter) Label() string { return label(c.Name) }

// home is the folder in which a machine that shares its chapter has its sections.
func home(b spec.Workbench) string { return path.Join(repository.PapersDir, b.Chapter, b.Name) + "/" }

// workbenches are the chapter's, in the order of their sections.
func (c *chapter) workbenches() (all []spec.Workbench) {
	for _, b := range spec.Workbenches() {
		if b.Chapter == c.Name {
			all = append(all, b)
		}
	}
	place := func(b spec.Workbench) int {
		return slices.IndexFunc(c.Pages, func(p *page) bool { return strings.HasPrefix(p.Path, home(b)) })
	}
	slices.SortFunc(all, func(a, b spec.Workbench) int { return cmp.Or(place(a)-place(b), cmp.Compare(a.Name, b.Name)) })
	return all
}

// Workbench names the workbench for one of the chapter's pages: that of its folder, or else the first. It is "" if there is none.
func (c *chapter) Workbench(page string) (name string) {
	for _, b := range c.workbenches() {
		if name == "" || strings.HasPrefix(page, home(b)) {
			name = b.Name
		}
	}
	return name
}

func label(chapter string) string {
	switch name := strings.TrimSuffix(chapter, ".md"); name {
	case "README":
		return "Contents"
	case "pdp8":
		return "PDP-8"
	case "hitac":
		return "HITAC-10"
	case "col", "algol", "snobol", "apl":
		return strings.ToUpper(name)
	default:
		letters := []rune(strings.ReplaceAll(name, "-", " "))
		return string(unicode.ToUpper(letters[0])) + string(letters[1:])
	}
}

// Opening is the chapter's first page.
func (c *chapter) Opening() *page { return c.Pages[0] }

// Sections are the pages after the first.
func (c *chapter) Sections() []*page { return c.Pages[1:] }

// A part is a run of a chapter's sections in the contents: the main line, which has no title, or one folder ours/.
type part struct {
	Title string
	Pages []*page
}

// Parts divides the sections. The main line comes first.
func (c *chapter) Parts() (parts []part) {
	for _, p := range c.Sections() {
		var title string
		if folder, _, ours := strings.Cut(p.Path, oursFolder); ours && path.Base(folder) == c.Name {
			title = "Our additions"
		} else if ours {
			title = label(path.Base(folder)) + ": our additions"
		}
		if len(parts) == 0 || parts[len(parts)-1].Title != title {
			parts = append(parts, part{Title: title})
		}
		last := &parts[len(parts)-1]
		last.Pages = append(last.Pages, p)
	}
	return parts
}

// contents is the book in reading order, with each chapter's additions after the rest of it.
type contents struct {
	Chapters []*chapter
	pages    []*page
	byPath   map[string]*page
	byTarget map[string]*page // by tangled file
}

func readContents(repo fs.FS, read func(fs.FS, string) (*page, error)) (*contents, error) {
	names, err := repository.Sections(repo)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(names, frontPage) {
		return nil, errors.New("there is no " + frontPage + " to open the book")
	}
	order := ledger.ReadOrder(repo, frontPage)
	keys := map[string][]string{}
	for _, name := range names {
		keys[name] = sortKey(order, name)
	}
	slices.SortFunc(names, func(a, b string) int { return slices.Compare(keys[a], keys[b]) })
	c := &contents{byPath: map[string]*page{}, byTarget: map[string]*page{}}
	var errs []error
	for _, name := range names {
		p, err := read(repo, name)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		c.add(p)
	}
	return c, errors.Join(errs...)
}

func (c *contents) add(p *page) {
	name := strings.Split(p.Path, "/")[1]
	if p.Chapter = c.chapter(name); p.Chapter == nil {
		p.Chapter = &chapter{Name: name}
		c.Chapters = append(c.Chapters, p.Chapter)
	}
	p.Chapter.Pages = append(p.Chapter.Pages, p)
	c.link(p)
	c.pages, c.byPath[p.Path] = append(c.pages, p), p
	for _, f := range p.Fences {
		if name := p.target(f); name != "" {
			c.byTarget[name] = p
		}
	}
}

// link joins a new page to those before it. The main line passes over our additions.
// Those lead one to another, and the last leads back to the main line.
func (c *contents) link(p *page) {
	for _, before := range slices.Backward(c.pages) {
		if before.next == nil && (before.Ours() || !p.Ours()) {
			before.next = p
		}
		if p.Ours() || !before.Ours() {
			p.previous = before
			return
		}
	}
}

// chapter returns the chapter of that name, or nil.
func (c *contents) chapter(name string) *chapter {
	if i := slices.IndexFunc(c.Chapters, func(ch *chapter) bool { return ch.Name == name }); i >= 0 {
		return c.Chapters[i]
	}
	return nil
}

// sortKey puts a folder's README first, then its numbered sections and sub-folders, then the rest,
// with the reference and the errata at the end. After all those come the chapter's additions, in the same order.
func sortKey(order ledger.Order, name string) []string {
	parts := strings.Split(name, "/")[1:]
	var ours string // those of the chapter itself come before those of a sub-folder
	if i := slices.Index(parts, repository.OursDir); i > 0 {
		ours = strings.Join(parts[:i], "/")
	}
	for i, part := range parts {
		rank := 2
		switch {
		case i == 0:
			rank = order.Rank(part)
		case part == "README.md":
			rank = 0
		case unicode.IsDigit(rune(part[0])), i < len(parts)-1:
			rank = 1
		case part == "reference.md":
			rank = 3
		case part == "errata.md":
			rank = 4
		}
		parts[i] = fmt.Sprintf("%02d %s", rank, part)
	}
	return slices.Insert(parts, 1, ours)
}

func readPage(repo fs.FS, name string) (*page, error) {
	source, err := fs.ReadFile(repo, name)
	if err != nil {
		return nil, err
	}
	return parsePage(name, source)
}

func parsePage(name string, source []byte) (*page, error) {
	parsed, err := literate.Parse(name, source)
	if err != nil {
		return nil, err
	}
	p := &page{Page: parsed, URL: pageOf(name)}
	taken := map[string]int{}
	for _, heading := range nodesOf[*ast.Heading](p.Tree) {
		p.Title = cmp.Or(p.Title, p.text(heading))
		id := slug(p.words(heading, false)) // GitHub takes a <metavariable> for a tag, and drops it
		if taken[id]++; taken[id] > 1 {
			id = fmt.Sprintf("%s-%d", id, taken[id]-1)
		}
		heading.SetAttributeString("id", []byte(id))
		p.anchors = append(p.anchors, id)
	}
	for _, paragraph := range nodesOf[*ast.Paragraph](p.Tree) {
		if number := p.exerciseAt(paragraph); number != "" {
			p.anchors = append(p.anchors, exerciseAnchor+number)
		}
	}
	p.Title = cmp.Or(p.Title, path.Base(name))
	return p, nil
}

// slug makes a heading's anchor as GitHub does, so that one link serves woven and unwoven.
func slug(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

func anchorOf(heading ast.Node) string {
	value, _ := heading.AttributeString("id")
	id, _ := value.([]byte)
	return string(id)
}

// nodesOf lists the nodes of one type at or under root, in the order of the text.
func nodesOf[T ast.Node](root ast.Node) []T {
	var nodes []T
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		if node, ok := n.(T); ok && entering {
			nodes = append(nodes, node)
		}
		return ast.WalkContinue, nil
	})
	return nodes
}

// childrenOf lists the nodes directly under one.
func childrenOf(parent ast.Node) (children []ast.Node) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		children = append(children, n)
	}
	return children
}

// text is the words under a node, without their markup.
func (p *page) text(root ast.Node) string {
	return strings.Join(strings.Fields(p.words(root, true)), " ")
}

func (p *page) words(root ast.Node, withMetavariables bool) string {
	var b strings.Builder
	for _, n := range nodesOf[ast.Node](root) {
		switch n := n.(type) {
		case *ast.RawHTML:
			if withMetavariables {
				b.Write(n.Segments.Value(p.Source))
			}
		case *ast.HTMLBlock:
			b.WriteString(" " + p.rawText(n))
		case *ast.AutoLink:
			b.Write(n.Label(p.Source))
		case *ast.Text:
			if n.IsRaw() {
				b.Write(n.Value(p.Source))
			} else {
				b.Write(curl(util.ResolveEntityNames(util.UnescapePunctuations(n.Value(p.Source)))))
			}
			if n.SoftLineBreak() || n.HardLineBreak() {
				b.WriteByte(' ')
			}
		default:
			if n.Type() == ast.TypeBlock {
				b.WriteByte(' ')
			}
		}
	}
	return strings.TrimSpace(b.String())
}
