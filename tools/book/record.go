package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"

	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/weave"
)

// record adds the pages and the examples of the site in dir to the repository's lists of those that are released.
func record(root, dir string, stdout io.Writer) error {
	if _, err := os.Stat(filepath.Join(dir, marker)); err != nil {
		return fmt.Errorf("%s does not hold the book; give -record a folder that -out has written", dir)
	}
	site, folder := weave.Site{}, os.DirFS(dir)
	if err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && (path.Ext(name) == ".html" || path.Dir(name) == "bench") {
			site[name], err = fs.ReadFile(folder, name)
		}
		return err
	}); err != nil {
		return err
	}
	pages, err := weave.Released(os.DirFS(root), site)
	if err != nil {
		return err
	}
	if err := addExamples(root, site, stdout); err != nil {
		return err
	}
	return atomicfile.WriteDerived(filepath.Join(root, weave.ReleasedFile), pages)
}

// recordExamples adds the examples of the book as it stands. It weaves only the workbenches' menus.
func recordExamples(ctx context.Context, root string, stdout io.Writer) error {
	menus, cache := weave.Site{}, new(weave.Cache)
	for name := range spec.Workbenches() {
		menu, err := cache.Build(ctx, root, weave.Options{Only: "bench/" + name + ".json", Warn: func(error) {}})
		if err != nil {
			return err
		}
		maps.Copy(menus, menu)
	}
	return addExamples(root, menus, stdout)
}

func addExamples(root string, site weave.Site, stdout io.Writer) error {
	added, files, err := weave.AddExamples(os.DirFS(root), site)
	if err != nil {
		return err
	}
	for name, text := range files {
		if err := atomicfile.WriteDerived(filepath.Join(root, name), text); err != nil {
			return err
		}
	}
	for _, e := range added {
		fmt.Fprintf(stdout, "added %s's example %s: %s\n", e.Setup.Machine, e.ID, e.Title)
	}
	return nil
}
