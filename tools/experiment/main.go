// Experiment writes the first files of a new experiment. Run it by make experiment NAME=x,
// which goes on to tangle them and fill in the results.
package main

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
	"strings"
	"text/template"

	"saigen/tools/internal/atomicfile"
	"saigen/tools/internal/literate"
)

//go:embed template
var templates embed.FS

func main() {
	if len(os.Args) != 2 || os.Args[1] == "" {
		fmt.Fprintln(os.Stderr, "usage: make experiment NAME=my-question")
		os.Exit(2)
	}
	written, err := create(".", os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	for _, name := range written {
		fmt.Println("wrote", name)
	}
}

var (
	wellFormed = regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`)
	// Names with a meaning to Go, to the tangler, or to Windows.
	reserved = regexp.MustCompile(`^(main|init|documentation|internal|vendor|testdata|examples|figures|con|prn|aux|nul|(com|lpt)\d)$`)
)

// An experiment is what the templates know.
type experiment struct{ Name, Package, Papers, Impl, Entry string }

func named(name string) (experiment, error) {
	e := experiment{Name: name, Package: strings.ReplaceAll(name, "-", ""), Papers: "papers/experiments/" + name}
	switch {
	case !wellFormed.MatchString(name) || len(name) > 40:
		return e, fmt.Errorf("%q cannot name an experiment: use up to 40 lower-case letters, digits and single dashes, starting with a letter", name)
	case token.IsKeyword(e.Package) || reserved.MatchString(e.Package):
		return e, fmt.Errorf("%q cannot name an experiment: Go, the tangler or Windows keeps that name for itself", name)
	}
	e.Impl = literate.PackageDir(e.Papers + "/README.md")
	e.Entry = "tools/internal/catalogue/" + path.Base(e.Impl) + "_entry.go"
	return e, nil
}

// create writes all of an experiment's files in the repository at root, or none.
func create(root, name string) (written []string, err error) {
	e, err := named(name)
	if err != nil {
		return nil, err
	}
	own := []string{e.Papers, e.Impl, e.Entry}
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
	var made []string
	defer func() {
		if err != nil {
			for _, folder := range made {
				err = errors.Join(err, os.RemoveAll(folder))
			}
		}
	}()
	for _, folder := range own[:2] {
		if err := os.Mkdir(filepath.Join(root, folder), 0o777); err != nil {
			return nil, err
		}
		made = append(made, filepath.Join(root, folder))
	}
	return e.write(root)
}

// write leaves the entry until last, since only that lies outside the new folders.
func (e experiment) write(root string) (written []string, err error) {
	for _, file := range []struct{ template, name string }{
		{"README.md", e.Papers + "/README.md"},
		{"method.md", e.Papers + "/01-method.md"},
		{"test.go", e.Impl + "/method_test.go"},
		{"entry.go", e.Entry},
	} {
		var text bytes.Buffer
		if err := template.Must(template.ParseFS(templates, "template/"+file.template+".tmpl")).Execute(&text, e); err != nil {
			return nil, err
		}
		if err := atomicfile.Write(filepath.Join(root, file.name), text.Bytes()); err != nil {
			return nil, err
		}
		written = append(written, file.name)
	}
	return written, nil
}
