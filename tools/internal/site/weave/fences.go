package weave

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/tests/transcript"
)

// A link is an address and what to call it.
type link struct{ Href, Text string }

// A block is a fence as the reader sees it. Each line's anchor is its number in the Markdown.
type block struct {
	Line      int
	Class     string
	Chunk     string
	Continues bool   // the chunk was begun in an earlier fence
	Notes     []link // where the chunk is used, and where it goes on
	Tangled   link
	Code      template.HTML
}

func lineAnchor(line int) string { return fmt.Sprintf("#L%d", line) }

func (r *proseRenderer) fence(out util.BufWriter, _ []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	f := r.p.Fences[slices.IndexFunc(r.p.Fences, func(f literate.Fence) bool { return f.Node == n })]
	b := block{Line: f.Line, Class: "code"}
	if f.Language == "console" {
		b.Class, b.Code = "code console", r.console(f)
	} else {
		b.Code = r.code(f)
	}
	if f.IsGo() && f.Name != "" {
		r.describeChunk(&b, f)
	}
	if name := r.p.target(f); name != "" {
		target, err := r.w.want(name)
		if err != nil {
			return ast.WalkStop, r.p.ErrorAt(f.Position, "there is no "+name+"; run make")
		}
		b.Tangled = link{href(r.p.URL, target) + lineAnchor(r.tangledLine(f)), name}
	}
	if err := templates.ExecuteTemplate(out, "block.html", b); err != nil {
		return ast.WalkStop, err
	}
	return ast.WalkContinue, r.inset(out, f)
}

func (r *proseRenderer) code(f literate.Fence) template.HTML {
	tangled := r.p.target(f)
	lines := highlight(lexerFor(f.Language, f.File), f.Body(), func(line, column int) string {
		at := f.Lines[line].Position
		at.Column += column
		if d := r.w.symbols().definitionOf(tangled, spot{r.p.Path, at}); d != nil {
			return href(r.p.URL, pageOf(d.told.file)) + lineAnchor(d.told.Line)
		}
		return ""
	})
	var b strings.Builder
	for i, line := range f.Lines {
		if ref, ok := line.Reference(); ok && f.IsGo() {
			if parts := r.p.chunk(ref.Name); len(parts) > 0 {
				lines[i] = fmt.Sprintf(`%s<a class="chunk" href="%s">⟨%s⟩</a>`, ref.Indent, lineAnchor(parts[0].Line), escape(ref.Name))
			}
		}
		fmt.Fprintf(&b, "<span id=\"L%d\">%s\n</span>", line.Line, lines[i])
	}
	return template.HTML(b.String())
}

// console sets the commands of a transcript apart from their output.
func (r *proseRenderer) console(f literate.Fence) template.HTML {
	lines := strings.Split(strings.TrimSuffix(f.Body(), "\n"), "\n")
	var b strings.Builder
	for i := 0; i < len(lines); {
		n := transcript.CommandLength(lines[i:])
		if n == 0 {
			b.WriteString("<span>" + escape(lines[i]) + "\n</span>")
			i++
			continue
		}
		command := strings.TrimPrefix(strings.Join(lines[i:i+n], "\n"), "$ ")
		fmt.Fprintf(&b, `<span class="command" id="L%d"><kbd><span class="prompt">$ </span>%s`+"\n</kbd>", f.Lines[i].Line, escape(command))
		if e, ok := r.p.examples[f.Lines[i].Line]; ok {
			fmt.Fprintf(&b, `<a class="try scripted" href="%s#example=%s">Step through it</a>`, href(r.p.URL, benchPage(e.Setup.Machine)), e.ID)
		}
		b.WriteString("</span>")
		i += n
	}
	return template.HTML(b.String())
}

// chunk lists the fences that define a chunk.
func (p *page) chunk(name string) []literate.Fence {
	return slices.DeleteFunc(slices.Clone(p.Fences), func(f literate.Fence) bool { return !f.IsGo() || f.Name != name })
}

func (r *proseRenderer) describeChunk(b *block, f literate.Fence) {
	parts := r.p.chunk(f.Name)
	b.Chunk, b.Continues = f.Name, parts[0].Line != f.Line
	for _, other := range r.p.Fences {
		for _, line := range other.Lines {
			if ref, ok := line.Reference(); ok && other.IsGo() && ref.Name == f.Name {
				where := "used above"
				if line.Line > f.Line {
					where = "used below"
				}
				b.Notes = append(b.Notes, link{lineAnchor(line.Line), where})
			}
		}
	}
	if i := slices.IndexFunc(parts, func(part literate.Fence) bool { return part.Line > f.Line }); i >= 0 {
		b.Notes = append(b.Notes, link{lineAnchor(parts[i].Line), "continued"})
	}
}

// tangledLine is where a fence begins in its tangled file.
func (r *proseRenderer) tangledLine(f literate.Fence) int {
	first, lines := 1, r.w.symbols().in(r.p.target(f)).tangledLine
	if f.IsFile() {
		for _, earlier := range r.p.Fences {
			if earlier.Line < f.Line && earlier.IsFile() && earlier.File == f.File && len(f.Lines) > 0 {
				first += len(earlier.Lines)
			}
		}
	}
	for i, line := range f.Lines {
		if n := lines[line.Line]; n > 0 {
			return max(n-i, 1)
		}
	}
	return first
}
