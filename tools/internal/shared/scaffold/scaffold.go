// Package scaffold writes the first files of a new chapter or experiment.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"saigen/tools/internal/shared/atomicfile"
)

//go:embed template
var templates embed.FS

// Main is the command that starts a "chapter" or an "experiment". Its one argument is the name.
func Main(kind string) {
	if len(os.Args) != 2 || os.Args[1] == "" {
		fmt.Fprintln(os.Stderr, "usage: make chapter NAME=lisp, or make experiment NAME=my-question")
		os.Exit(2)
	}
	written, err := create(".", kind, os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	for _, name := range written {
		fmt.Println("wrote", name)
	}
}

// kinds has the rules for a name, for each folder of templates.
var kinds = map[string]struct {
	form    *regexp.Regexp
	allowed string
	kept    []string
}{
	"experiment": {regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`), "lower-case letters, digits and single dashes", nil},
	"chapter": {regexp.MustCompile(`^[a-z][a-z0-9]*$`), "lower-case letters and digits",
		[]string{"completion", "exercise", "experiment", "help", "verify", "index"}}, // saigen's own commands, and the workbenches' first page
}

// reserved matches names with a meaning to Go, to the tangler, or to Windows.
var reserved = regexp.MustCompile(`^(main|init|documentation|internal|vendor|testdata|examples|figures|answers|ours|con|prn|aux|nul|(com|lpt)\d)$`)

// names is what the templates know. In their paths, NAME and FOLDER stand for two of them.
type names struct{ Name, Package, Folder string }

func named(kind, name string) (names, error) {
	n, rules := names{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "-", "_")}, kinds[kind]
	switch {
	case !rules.form.MatchString(name) || len(name) > 40:
		return n, fmt.Errorf("%q cannot name a new %s: use up to 40 %s, starting with a letter", name, kind, rules.allowed)
	case token.IsKeyword(n.Package) || reserved.MatchString(n.Package) || slices.Contains(rules.kept, name):
		return n, fmt.Errorf("%q cannot name a new %s: Go, saigen or Windows keeps that name for itself", name, kind)
	}
	return n, nil
}

// A file is a template, filled in.
type file struct {
	name string
	text []byte
}

// plan fills in the templates of a kind. It also lists the outermost places that bear the name, which must be new.
func (n names) plan(kind string) (files []file, own []string, err error) {
	top, fill := "template/"+kind, strings.NewReplacer("NAME", n.Name, "FOLDER", n.Folder).Replace
	err = fs.WalkDir(templates, top, func(source string, entry fs.DirEntry, err error) error {
		name := strings.TrimSuffix(strings.TrimPrefix(source, top+"/"), ".tmpl")
		if fill(name) != name && fill(path.Dir(name)) == path.Dir(name) {
			own = append(own, fill(name))
		}
		if err != nil || entry.IsDir() {
			return err
		}
		var text bytes.Buffer
		err = template.Must(template.ParseFS(templates, source)).Execute(&text, n)
		files = append(files, file{fill(name), text.Bytes()})
		return err
	})
	return files, own, err
}

// create writes all the files of a chapter or an experiment in the repository at root, or none.
func create(root, kind, name string) (written []string, err error) {
	n, err := named(kind, name)
	if err != nil {
		return nil, err
	}
	files, own, err := n.plan(kind)
	if err != nil {
		return nil, err
	}
	for _, place := range own {
		if _, err := os.Stat(filepath.Join(root, path.Dir(place))); err != nil {
			return nil, fmt.Errorf("run this from the top of the repository: %w", err)
		}
		if _, err := os.Lstat(filepath.Join(root, place)); err == nil {
			return nil, fmt.Errorf("the name %q is taken: %s exists", name, place)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	for _, f := range files {
		target := filepath.Join(root, f.name)
		if err = os.MkdirAll(filepath.Dir(target), 0o777); err == nil {
			err = atomicfile.Write(target, f.text)
		}
		if err != nil {
			for _, place := range own {
				err = errors.Join(err, os.RemoveAll(filepath.Join(root, place)))
			}
			return nil, err
		}
		written = append(written, f.name)
	}
	return written, nil
}
