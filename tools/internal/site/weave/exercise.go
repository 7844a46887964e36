package weave

import (
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/command/exercise"
	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
)

// checksFolder has each check as ID.json, which a page fetches when the reader asks for it.
const checksFolder = "exercises/"

// exerciseAnchor, with a number after it, is the anchor of an exercise.
const exerciseAnchor = "Exercise-"

var (
	exerciseNumber = regexp.MustCompile(`^\*\*Exercise (\d+)\.\*\*`)
	lineID         = regexp.MustCompile(` id="L\d+"`)
)

// exerciseAt gives the number of the exercise that a node is, or nothing.
func (p *page) exerciseAt(n ast.Node) string {
	if n.Kind() == ast.KindParagraph {
		if match := exerciseNumber.FindSubmatch(n.Lines().Value(p.Source)); match != nil {
			return string(match[1])
		}
	}
	return ""
}

func (w *weaving) papers() fs.FS {
	papers, _ := fs.Sub(w.repo, repository.PapersDir) // the name is valid
	return papers
}

// An answerView is what follows an exercise in its page.
type answerView struct {
	exercise.Exercise
	Path   string // of the page, in the site
	Answer template.HTML

	Task       *exercise.Task // nil if there is no check
	Asks, Ours template.HTML
	Rows       int
	Keys       []string // to click, for a machine whose symbols are hard to type
}

// answer writes the editor and the folded answer of the exercise that n is, if it is one.
func (r *proseRenderer) answer(out io.Writer, n ast.Node) error {
	number := r.p.exerciseAt(n)
	if number == "" {
		return nil
	}
	all := exercise.InSection(r.w.papers(), r.p.Path, string(r.p.Source))
	i := slices.IndexFunc(all, func(e exercise.Exercise) bool { return strconv.Itoa(e.Number) == number })
	if i < 0 {
		return nil
	}
	v := answerView{Exercise: all[i], Path: r.p.URL}
	text, err := v.Exercise.Answer(r.w.papers())
	if err != nil {
		return nil //nolint:nilerr // a question may be read before its answer is written; the tests want one
	}
	if v.Answer, err = r.fragment(v.AnswerFile(), text); err != nil {
		return err
	}
	if v.Checked {
		if v.Task, err = v.Exercise.Task(r.w.papers()); err != nil {
			return err
		}
		if v.Asks, err = r.fragment(v.CheckFile(), v.Task.Asks); err != nil {
			return err
		}
		v.Ours = template.HTML(strings.Join(highlight(lexerFor("", v.Task.File), v.Task.Ours, func(int, int) string { return "" }), "\n"))
		v.Rows = min(max(strings.Count(v.Task.Starter, "\n")+2, 6), 16)
		for _, key := range spec.Workbenches()[v.Task.Cases[0].Setup.Machine].Keys {
			v.Keys = append(v.Keys, string(key.Symbol))
		}
	}
	return templates.ExecuteTemplate(out, "exercise.html", v)
}

// fragment weaves the Markdown of another file into this page, whose lines keep their anchors to themselves.
func (r *proseRenderer) fragment(name, markdown string) (template.HTML, error) {
	parsed, err := literate.Parse(name, []byte(markdown))
	if err != nil {
		return "", err
	}
	if i := slices.IndexFunc(parsed.Fences, func(f literate.Fence) bool { return f.IsGo() || f.IsFile() }); i >= 0 {
		return "", parsed.ErrorAt(parsed.Fences[i].Position, "an answer is not tangled; mark this fence ignore")
	}
	p := &page{Page: parsed, URL: r.p.URL, Chapter: r.p.Chapter}
	linkErr := r.w.relink(p)
	html, err := (&proseRenderer{w: r.w, p: p}).render()
	return template.HTML(lineID.ReplaceAllString(string(html), "")), errors.Join(linkErr, err)
}

func (w *weaving) writeChecks() error {
	all, err := exercise.All(w.papers())
	for _, e := range all {
		name := fmt.Sprintf("%s%s.json", checksFolder, e.ID)
		if !e.Checked || !w.needs(name) {
			continue
		}
		task, fault := e.Task(w.papers())
		if fault != nil {
			continue // its page reports it
		}
		data, _ := json.Marshal(task.Check) // it holds nothing but strings and numbers
		w.put(name, data)
	}
	return err
}
