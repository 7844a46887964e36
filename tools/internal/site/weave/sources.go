package weave

import (
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"strings"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// A source is the page of a file or a folder of the repository.
type source struct {
	Path    string // in the site
	Folders []link // those that lead to it
	Name    string
	Section *page // from which it was tangled, if it was
	Code    template.HTML
	Files   template.HTML
}

func (w *weaving) writeSource(name string, k kind) error {
	if k == prose {
		return w.writeProse(name)
	}
	s := source{Path: k.place(name), Name: path.Base(name), Section: w.contents.byTarget[name]}
	var err error
	if k == folder {
		s.Files, err = w.listFolder(name)
	} else {
		var data []byte
		if data, err = fs.ReadFile(w.repo, name); k == copied {
			w.put(s.Path, data)
			return err
		}
		s.Code = w.numbered(name, string(data))
	}
	if err != nil {
		return err
	}
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		target, err := w.want(dir)
		if err != nil {
			return err
		}
		s.Folders = append([]link{{href(s.Path, target), path.Base(dir)}}, s.Folders...)
	}
	body, err := render("source.html", s)
	if err != nil {
		return err
	}
	return w.putSheet(sheet{Path: s.Path, Title: name, Kind: "source", Body: body})
}

// numbered highlights a whole file. Its identifiers lead to the section that explains them.
func (w *weaving) numbered(name, text string) template.HTML {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	var b strings.Builder
	for i, line := range highlight(lexerFor("", name), text, func(line, column int) string {
		if d := w.symbols().definitionOf(name, spot{name, literate.Position{Line: line + 1, Column: column + 1}}); d != nil {
			return href(pageOf(name), pageOf(d.told.file)) + lineAnchor(d.told.Line)
		}
		return ""
	}) {
		fmt.Fprintf(&b, "<span id=\"L%d\">%s\n</span>", i+1, line)
	}
	return template.HTML(b.String())
}

// listFolder links to everything in a folder but its README and its scratch files.
func (w *weaving) listFolder(dir string) (template.HTML, error) {
	entries, err := fs.ReadDir(w.repo, dir)
	if err != nil {
		return "", err
	}
	var links []link
	for _, entry := range entries {
		name := entry.Name()
		if repository.IsScratch(name) || name == "README.md" || !entry.IsDir() && !entry.Type().IsRegular() {
			continue
		}
		target, err := w.want(path.Join(dir, name))
		if err != nil {
			return "", err
		}
		if entry.IsDir() {
			name += "/"
		}
		links = append(links, link{href(folder.place(dir), target), name})
	}
	return render("files.html", links)
}
