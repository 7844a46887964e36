package weave

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
	"saigen/tools/internal/tests/transcript"
)

// lectureMark opens the title of a link to a run that is to be shown to a class:
//
//	[the example](col/06-parser.md#parsing-the-example "Lecture: xyz.txt; panels: Source, Parser; as in its day")
//
// The link names a heading, and the title has words of one command under it. In the site, a second link
// follows, which opens that run in the lecture view. Its first step and its panels are those of the command's live fence.
const lectureMark = "Lecture:"

// addLecture puts the second link after one that asks for it. It must be called before the first is resolved.
func (w *weaving) addLecture(p *page, link *ast.Link) error {
	title, isLecture := strings.CutPrefix(string(link.Title), lectureMark)
	if !isLecture {
		return nil
	}
	written := string(link.Destination)
	address, err := w.lectureAddress(p, written, title)
	if err != nil {
		return p.ErrorAt(p.find(written+` "`+string(link.Title)), fmt.Sprintf("the lecture at %s: %v", written, err))
	}
	second := ast.NewLink()
	second.Destination = []byte(address)
	second.SetAttributeString("class", []byte("try scripted to-lecture"))
	second.AppendChild(second, ast.NewString([]byte("Lecture view")))
	link.Title = nil
	link.Parent().InsertAfter(link.Parent(), link, second)
	return nil
}

func (w *weaving) lectureAddress(from *page, destination, title string) (string, error) {
	file, heading, _ := strings.Cut(destination, "#")
	p := from
	if file != "" {
		p = w.contents.byPath[path.Join(path.Dir(from.Path), file)]
	}
	if p == nil {
		return "", errors.New("that is not a page of the book")
	}
	clauses := strings.Split(title, ";")
	fence, setup, err := w.findRun(p, heading, strings.TrimSpace(clauses[0]))
	if err != nil {
		return "", err
	}
	if fence.Live == "" {
		fence.To = "1" // a run that the page does not step through is shown from its start, and may be of any length
	}
	var speed string
	for _, clause := range clauses[1:] {
		bench, _ := workbench.Find(setup.Machine)
		switch panels, ok := strings.CutPrefix(strings.TrimSpace(clause), "panels:"); {
		case ok:
			fence.Live = panels
		case panels == "as in its day" && bench.Timed:
			speed = "&speed=period"
		default:
			return "", fmt.Errorf(`%q is neither "panels: …" nor, for a machine with a clock, "as in its day"`, panels)
		}
	}
	if fence.Live == "" {
		return "", errors.New(`its fence is not marked live, so the title must say "; panels: …"`)
	}
	inset, err := w.prepare(setup, fence)
	return fmt.Sprintf("%s#example=%s&step=%d&lecture=%s%s", href(from.URL, benchPage(setup.Machine)), w.newExample("", "", setup).ID,
		inset.Start.Step, strings.ReplaceAll(url.QueryEscape(strings.Join(inset.Parts, ",")), "%2C", ","), speed), err
}

// findRun looks between a heading and the next for the one fence whose last run has the words in its command.
// If there are several, it is the one that is live.
func (w *weaving) findRun(p *page, heading, words string) (literate.Fence, spec.Setup, error) {
	setups, err := w.setupsOf(p, repository.Stamps(w.repo, repository.Folder(p.Path)))
	if err != nil {
		return literate.Fence{}, spec.Setup{}, err
	}
	type run struct {
		fence literate.Fence
		setup spec.Setup
	}
	var runs []run
	for _, f := range p.fencesUnder(heading) {
		lines := strings.Split(f.Body(), "\n")
		for i, line := range slices.Backward(f.Lines) {
			if setup, ok := setups[line.Line]; ok {
				if strings.Contains(strings.Join(lines[i:i+transcript.CommandLength(lines[i:])], "\n"), words) {
					runs = append(runs, run{f, setup})
				}
				break
			}
		}
	}
	if live := slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return r.fence.Live == "" }); len(live) > 0 {
		runs = live
	}
	if len(runs) != 1 || words == "" {
		return literate.Fence{}, spec.Setup{}, fmt.Errorf("%d fences under that heading end with a command that has %q and that a workbench can run; there must be one", len(runs), words)
	}
	return runs[0].fence, runs[0].setup, nil
}

// fencesUnder lists those between a heading, or the page's title if none is named, and the next.
func (p *page) fencesUnder(heading string) (fences []literate.Fence) {
	under := false
	for _, n := range childrenOf(p.Tree) {
		if n.Kind() == ast.KindHeading {
			under = anchorOf(n) == cmp.Or(heading, p.anchors[0])
		} else if i := slices.IndexFunc(p.Fences, func(f literate.Fence) bool { return f.Node == n }); under && i >= 0 {
			fences = append(fences, p.Fences[i])
		}
	}
	return fences
}
