package weave

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
)

// causesFolder has an Explanation for each workbench.
const causesFolder = "causes/"

// An Explanation is a workbench's spec.Citations, looked up in the text. Its addresses start at the site's root.
type Explanation struct {
	Blocks    []Block
	Causes    map[string]Place
	Registers map[string]string // what each is for
}

// A Block is a fence, or a paragraph, that a step may cite.
type Block struct {
	Page, Section string // the address and the title
	Paper         string // such as §4.1–4.3; or that it is not in the paper
	PaperPage     string `json:",omitempty"`
	Anchor        string `json:",omitempty"` // of a paragraph's heading
	First         int    // the first line's number in the Markdown
	IsTable       bool   `json:",omitempty"` // it is searched for rows
	Lines         []template.HTML
}

// A Place is a line of a block.
type Place struct{ Block, Line int }

func (w *weaving) writeCauses() error {
	var errs []error
	for _, b := range w.workbenches() {
		if name := causesFolder + b.Name + ".json"; w.needs(name) {
			e, err := w.explain(b)
			data, jsonErr := json.Marshal(e)
			w.put(name, data)
			errs = append(errs, err, jsonErr)
		}
	}
	return errors.Join(errs...)
}

// An explainer looks up the causes of one chapter's workbench.
type explainer struct {
	Explanation
	*weaving
	chapter  string
	blocks   map[ast.Node]int           // indexes in Blocks
	declared map[string]map[string]spot // by package
}

func (w *weaving) explain(b spec.Workbench) (Explanation, error) {
	chapter, book := b.Chapter, cmp.Or(b.Citations, new(spec.Citations))
	e := explainer{Explanation{Causes: map[string]Place{}}, w, chapter, map[ast.Node]int{}, map[string]map[string]spot{}}
	note := func(name string, err error) {
		if err != nil {
			w.warn(fmt.Errorf("the workbench of papers/%s cites %q, but %w", chapter, name, err))
		}
	}
	for _, name := range book.Cited {
		place, err := e.find(name)
		if err == nil || errors.Is(err, errNoLine) {
			e.Causes[name] = place
		}
		note(name, err)
	}
	for _, name := range book.Tables {
		p, fences := e.table(name)
		for _, f := range fences {
			i := e.fence(p, f)
			e.Blocks[i].IsTable = true
		}
		if fences == nil {
			note(name, errors.New("no fence is tangled to that file"))
		}
	}
	var err error
	e.Registers, err = w.purposes(chapter, b.Name, book.Registers)
	return e.Explanation, err
}

// splitCitation parts the name of what is cited from the text of a line to be lit in it.
func splitCitation(cited string) (name, text string) {
	if end := strings.Index(cited, ">>"); strings.HasPrefix(cited, "<<") && end > 0 { // a chunk's name may hold a colon
		return cited[:end+2], strings.TrimPrefix(cited[end+2:], ": ")
	}
	name, text, _ = strings.Cut(cited, ": ")
	return name, text
}

// errNoLine comes with a Place that can still be shown: the first line of what was named.
var errNoLine = errors.New("no line of it holds that text")

// find looks up a name as spec.Citations.Cite describes it.
func (e *explainer) find(cited string) (Place, error) {
	name, text := splitCitation(cited)
	if file, anchor, _ := strings.Cut(name, "#"); path.Ext(file) == ".md" {
		return e.paragraph(file, anchor)
	}
	p, fences := e.table(name)
	from := 0
	if ref, ok := (literate.Line{Text: name}).Reference(); ok {
		p, fences = e.chunk(ref.Name)
	} else if fences == nil {
		p, fences, from = e.declaration(name)
	}
	if len(fences) == 0 {
		return Place{}, errors.New("the chapter has no declaration, chunk or tangled table of that name, or has two")
	}
	for _, f := range fences {
		for i, line := range f.Lines {
			if line.Line >= from && holds(line.Text, text) {
				return Place{e.fence(p, f), i}, nil
			}
			if from > 0 && line.Line > from && strings.HasPrefix(line.Text, "}") { // the declaration has ended
				break
			}
		}
	}
	first := slices.IndexFunc(fences[0].Lines, func(line literate.Line) bool { return line.Line >= from })
	return Place{e.fence(p, fences[0]), max(first, 0)}, fmt.Errorf("%w in %s", errNoLine, p.Path)
}

// holds reports whether a line has a text, however the two are spaced.
func holds(line, text string) bool {
	line, text = strings.Join(strings.Fields(line), " "), strings.Join(strings.Fields(text), " ")
	if words, ok := strings.CutPrefix(text, "^"); ok {
		return strings.HasPrefix(line+" ", words+" ")
	}
	return strings.Contains(line, text)
}

func (e *explainer) table(name string) (*page, []literate.Fence) {
	name = path.Join(repository.ImplDir, e.chapter, name)
	var fences []literate.Fence
	p := e.contents.byTarget[name]
	if p != nil {
		for _, f := range p.Fences {
			if f.IsFile() && p.target(f) == name {
				fences = append(fences, f)
			}
		}
	}
	return p, fences
}

func (e *explainer) chunk(name string) (found *page, fences []literate.Fence) {
	for _, p := range e.contents.chapter(e.chapter).Pages {
		if parts := p.chunk(name); len(parts) > 0 && found != nil {
			return nil, nil
		} else if len(parts) > 0 {
			found, fences = p, parts
		}
	}
	return found, fences
}

// declaration gives the fence that holds one, and its line.
func (e *explainer) declaration(name string) (*page, []literate.Fence, int) {
	for _, full := range []string{e.chapter + "." + name, name} {
		pkg, _, _ := strings.Cut(full, ".")
		if e.declared[pkg] == nil {
			e.declared[pkg] = e.contents.declarations(pkg)
		}
		if at, ok := e.declared[pkg][full]; ok {
			p := e.contents.byPath[at.file]
			i := slices.IndexFunc(p.Fences, func(f literate.Fence) bool { return f.Line+len(f.Lines) >= at.Line })
			return p, p.Fences[i : i+1], at.Line
		}
	}
	return nil, nil, 0
}

// placing matches the parts of a section's path that change when a chapter is put in another order.
var placing = regexp.MustCompile(`/(` + repository.OursDir + `/)?(\d+[a-z]?-)?`)

// section finds a page by its path from the chapter's folder; or else the only one that differs from that in its placing.
func (e *explainer) section(file string) (found *page) {
	name := path.Join(repository.PapersDir, e.chapter, file)
	if p := e.contents.byPath[name]; p != nil {
		return p
	}
	name = placing.ReplaceAllString(name, "/")
	for _, p := range e.contents.pages {
		if placing.ReplaceAllString(p.Path, "/") != name {
			continue
		}
		if found != nil {
			return nil
		}
		found = p
	}
	return found
}

func (e *explainer) paragraph(file, anchor string) (Place, error) {
	p := e.section(file)
	if p == nil {
		return Place{}, errors.New("the chapter has no section of that name, or has two")
	}
	for _, heading := range nodesOf[*ast.Heading](p.Tree) {
		if anchor != "" && anchorOf(heading) != anchor {
			continue
		}
		for n := heading.NextSibling(); n != nil; n = n.NextSibling() {
			if n.Kind() == ast.KindParagraph {
				words := strings.TrimSpace(strings.TrimPrefix(p.text(n), p.opening()))
				return Place{Block: e.add(p, n, Block{Anchor: anchorOf(heading), Lines: []template.HTML{template.HTML(escape(words))}})}, nil
			}
		}
	}
	return Place{}, fmt.Errorf("%s has no such heading with a paragraph under it", p.Path)
}

func (e *explainer) fence(p *page, f literate.Fence) int {
	if i, ok := e.blocks[f.Node]; ok {
		return i
	}
	b := Block{First: f.Line + 1}
	for _, line := range highlight(lexerFor(f.Language, f.File), f.Body(), nil) {
		b.Lines = append(b.Lines, template.HTML(line))
	}
	return e.add(p, f.Node, b)
}

func (e *explainer) add(p *page, n ast.Node, b Block) int {
	b.Page, b.Section = p.URL, p.Title
	if opening := p.opening(); strings.HasPrefix(opening, "Not in the paper") {
		b.Paper = "Not in the paper"
	} else if b.Paper = strings.TrimSuffix(opening, "."); len(partsCited(p.citation())) > 0 && p != p.Chapter.Opening() {
		const anchor = "beside-the-paper"
		first := p.Chapter.Opening()
		b.PaperPage = first.URL + "#" + anchor
		e.mu.Lock()
		defer e.mu.Unlock()
		if !slices.ContainsFunc(e.jumps, func(j jump) bool { return j.target == first.URL && j.anchor == anchor }) {
			e.jumps = append(e.jumps, jump{first.URL, anchor, fmt.Errorf("%s has no heading “Beside the paper” for the workbench to link to", first.Path)})
		}
	}
	e.blocks[n], e.Blocks = len(e.Blocks), append(e.Blocks, b)
	return len(e.Blocks) - 1
}

// opening is the words in italics with which a section says where it stands in the paper, or "".
func (p *page) opening() string {
	if paragraphs := nodesOf[*ast.Paragraph](p.Tree); len(paragraphs) > 0 {
		if first, ok := paragraphs[0].FirstChild().(*ast.Emphasis); ok && strings.Contains(strings.ToLower(p.text(first)), "paper") {
			return p.text(first)
		}
	}
	return ""
}

// checkedSteps is how far each of a workbench's own examples is followed.
const checkedSteps = 300

// checkExplained sees that the first steps of a run each have a sentence and a cause, if the workbench has a Book.
func checkExplained(b spec.Workbench, setup spec.Setup) (err error) {
	if b.Citations == nil {
		return nil
	}
	cited := slices.Clone(b.Citations.Cited) // a Cite that is made during the run is too late for the site
	walk(setup, checkedSteps, func(f spec.Frame) bool {
		if (f.Caption == "" || len(f.Causes) == 0) && len(f.Problems) == 0 {
			err = fmt.Errorf("step %d has no sentence, or no cause", f.Step)
		}
		for _, c := range f.Causes {
			if len(c.Lines) == 0 && !slices.Contains(cited, c.Name) {
				err = fmt.Errorf("step %d has the cause %q, which was not declared by Cite beforehand", f.Step, c.Name)
			}
		}
		registers, _ := f.View.(spec.Registers)
		for _, r := range registers {
			if !slices.Contains(b.Citations.Registers, r.Name) {
				err = fmt.Errorf("step %d shows the register %s, which is not in the Book's Registers", f.Step, r.Name)
			}
		}
		return err == nil
	})
	return err
}

// walk visits the frames of a run up to a step, for as long as visit says true.
func walk(setup spec.Setup, last int64, visit func(spec.Frame) bool) {
	s := workbench.NewSession(setup)
	defer s.Close()
	for step := range last + 1 {
		if f := s.Move(workbench.Move{To: step}, func() bool { return false }); !visit(f) || f.Ended {
			return
		}
	}
}
