package weave

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"path"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// writeProse weaves a Markdown file, whether of the book or from elsewhere in the repository.
func (w *weaving) writeProse(name string) (err error) {
	p := w.contents.byPath[name]
	if p == nil {
		if p, err = readPage(w.repo, name); err != nil {
			return err
		}
	}
	linkErr := w.relink(p)
	r := &proseRenderer{w: w, p: p}
	body, err := r.render()
	if err != nil {
		return err
	}
	appendix, err := r.appendix()
	if err != nil {
		return err
	}
	s := sheet{Path: p.URL, Title: p.Title, Kind: "prose", Chapter: p.Chapter, Previous: p.previous, Next: p.next}
	if p.Path == frontPage {
		s.Kind = "home"
	}
	s.Ours, s.Body = p.Ours(), body+appendix
	if err := w.putSheet(s); err != nil {
		return err
	}
	return linkErr
}

func (r *proseRenderer) render() (template.HTML, error) {
	var body bytes.Buffer
	const ours, tables, standard = 100, 500, 1000 // the lowest comes first
	r.whole = renderer.NewRenderer(renderer.WithNodeRenderers(
		util.Prioritized(r, ours),
		util.Prioritized(extension.NewTableHTMLRenderer(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)), tables),
		util.Prioritized(html.NewRenderer(html.WithWriter(curlingWriter{html.DefaultWriter})), standard),
	))
	if r.p.Path == frontPage {
		return r.home()
	}
	err := r.whole.Render(&body, r.p.Source, r.p.Tree)
	return template.HTML(emptyHeading.ReplaceAllString(body.String(), "<td></td>")), err
}

// emptyHeading is the blank corner of a table. A screen reader would announce it as a heading with no name.
var emptyHeading = regexp.MustCompile(`<th(?: align="\w+")?></th>`)

// appendix is what the site adds at the foot of a README.
func (r *proseRenderer) appendix() (template.HTML, error) {
	w, p := r.w, r.p
	switch {
	case p.Path == frontPage:
		return render("contents.html", w.contents)
	case path.Base(p.Path) != "README.md" || p.Path == "README.md":
		return "", nil
	case p.Chapter == nil:
		return w.listFolder(path.Dir(p.Path))
	case p == p.Chapter.Opening() && p.outline() == nil:
		return r.concordance()
	}
	return "", nil
}

// A proseRenderer draws the nodes for which goldmark's own HTML will not do.
type proseRenderer struct {
	w     *weaving
	p     *page
	whole renderer.Renderer // this and goldmark's own, together
}

// html draws some of the page's nodes.
func (r *proseRenderer) html(nodes []ast.Node) (template.HTML, error) {
	var out bytes.Buffer
	for _, n := range nodes {
		if err := r.whole.Render(&out, r.p.Source, n); err != nil {
			return "", err
		}
	}
	return template.HTML(out.String()), nil
}

// RegisterFuncs implements renderer.NodeRenderer.
func (r *proseRenderer) RegisterFuncs(funcs renderer.NodeRendererFuncRegisterer) {
	register := func(kind ast.NodeKind, around func(ast.Node) (before, after string)) {
		funcs.Register(kind, func(out util.BufWriter, _ []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
			before, after := around(n)
			if !entering {
				before = after
			}
			_, err := out.WriteString(before)
			if err == nil && !entering {
				err = r.answer(out, n)
			}
			return ast.WalkContinue, err
		})
	}
	register(ast.KindHeading, r.heading)
	register(ast.KindParagraph, r.paragraph)
	register(ast.KindBlockquote, r.quotation)
	register(ast.KindHTMLBlock, r.rawBlock)
	register(ast.KindRawHTML, r.rawInline)
	funcs.Register(east.KindTable, r.table)
	funcs.Register(ast.KindFencedCodeBlock, r.fence)
}

// table lets a table scroll, and puts the concordance in place of a paper's outline.
func (r *proseRenderer) table(out util.BufWriter, _ []byte, n ast.Node, entering bool) (status ast.WalkStatus, err error) {
	switch isOutline := n == r.p.outline(); {
	case isOutline && entering:
		table, err := r.concordance()
		_, writeErr := out.WriteString(string(table))
		return ast.WalkSkipChildren, errors.Join(err, writeErr)
	case entering:
		_, err = out.WriteString(`<div class="scroll"><table>`)
	case !isOutline:
		_, err = out.WriteString("</table></div>\n")
	}
	return ast.WalkContinue, err
}

func (r *proseRenderer) heading(n ast.Node) (before, after string) {
	level, id := n.(*ast.Heading).Level, escape(anchorOf(n))
	if level > 1 {
		after = fmt.Sprintf(`<a class="anchor" href="#%s" aria-label="Link to this heading">#</a>`, id)
	}
	return fmt.Sprintf(`<h%d id="%s">`, level, id), fmt.Sprintf("%s</h%d>\n", after, level)
}

// paragraph makes a figure of a picture that stands alone, and sets an exercise apart.
func (r *proseRenderer) paragraph(n ast.Node) (before, after string) {
	if image, ok := n.FirstChild().(*ast.Image); ok && n.ChildCount() == 1 {
		return `<figure><div class="scroll">`, `</div><figcaption aria-hidden="true">` + escape(r.p.text(image)) + "</figcaption></figure>\n"
	}
	if number := r.p.exerciseAt(n); number != "" {
		return `<p class="exercise" id="` + exerciseAnchor + number + `">`, "</p>\n"
	}
	return "<p>", "</p>\n"
}

// asides has the class of each kind of aside, by the words in bold with which it opens.
var asides = map[string]string{"What the scan lost.": "lost", "Where the paper slips.": "slip", "Our choice.": "choice"}

// quotation sets apart a block quote that is an aside. It is not an <aside>, which would be a landmark of the whole page.
func (r *proseRenderer) quotation(n ast.Node) (before, after string) {
	if first := n.FirstChild(); first != nil {
		if lead, ok := first.FirstChild().(*ast.Emphasis); ok && lead.Level == 2 && asides[r.p.text(lead)] != "" {
			return `<div class="digression ` + asides[r.p.text(lead)] + `" role="note">` + "\n", "</div>\n"
		}
	}
	return "<blockquote>\n", "</blockquote>\n"
}

// rawBlock and rawInline show HTML as the text that it is. In this book <block> is a metavariable.
func (r *proseRenderer) rawBlock(n ast.Node) (before, after string) {
	return "<p>" + escape(r.p.rawText(n.(*ast.HTMLBlock))), "</p>\n"
}

func (p *page) rawText(block *ast.HTMLBlock) string {
	lines := text.NewSegments()
	lines.AppendAll(block.Lines().Sliced(0, block.Lines().Len()))
	if block.HasClosure() {
		lines.Append(block.ClosureLine)
	}
	return string(lines.Value(p.Source))
}

func (r *proseRenderer) rawInline(n ast.Node) (before, after string) {
	return escape(string(n.(*ast.RawHTML).Segments.Value(r.p.Source))), ""
}

func escape(text string) string { return template.HTMLEscapeString(text) }

// A curlingWriter gives prose, but not code, the typographer's apostrophe.
type curlingWriter struct{ html.Writer }

// Write implements html.Writer.
func (c curlingWriter) Write(out util.BufWriter, source []byte) { c.Writer.Write(out, curl(source)) }

var apostrophe = regexp.MustCompile(`([\pL\d])'|^'(s\b)`)

func curl(prose []byte) []byte {
	if bytes.IndexByte(prose, '\'') < 0 {
		return prose
	}
	return apostrophe.ReplaceAll(prose, []byte("$1’$2"))
}
