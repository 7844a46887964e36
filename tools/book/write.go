package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/site/weave"
)

// marker is the file by which a folder is known to hold a site of ours. Below its first line it lists the site's files.
const marker = ".saigen-book"

// replaceable refuses a folder that holds no earlier site, unless it has only what a host needs, such as .git.
func replaceable(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	foreign := func(e fs.DirEntry) bool { return e.Name()[0] != '.' && e.Name() != "CNAME" }
	if _, missing := os.Stat(filepath.Join(dir, marker)); missing != nil && slices.ContainsFunc(entries, foreign) {
		return fmt.Errorf("%s is not empty and does not hold the book; give -out a new folder", dir)
	}
	return err
}

// write brings dir up to date. It replaces and removes only the files that the marker lists.
func write(dir string, site weave.Site) error {
	site[".nojekyll"] = nil // or GitHub Pages would leave some files out
	list, err := os.ReadFile(filepath.Join(dir, marker))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	ours := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(list), "\r", "")), "\n")[1:]
	unlisted := len(list) > 0 && len(ours) == 0 // the first release kept no list
	names := slices.Sorted(maps.Keys(site))
	var changed []string
	for _, name := range names {
		switch old, err := os.ReadFile(filepath.Join(dir, name)); {
		case err == nil && bytes.Equal(old, site[name]):
		case err == nil && name == ".nojekyll": // whatever it holds
		case err == nil && !unlisted && !slices.Contains(ours, name):
			return fmt.Errorf("%s was not written by book, and is in the way; move it", filepath.Join(dir, name))
		default:
			changed = append(changed, name)
		}
	}
	put := func(name string, data []byte) error {
		if err := os.MkdirAll(filepath.Join(dir, filepath.Dir(name)), 0o777); err != nil {
			return err
		}
		return atomicfile.WriteDerived(filepath.Join(dir, name), data)
	}
	for _, name := range ours {
		if _, kept := site[name]; !kept && filepath.IsLocal(name) {
			if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			for empty := filepath.Dir(name); empty != "." && os.Remove(filepath.Join(dir, empty)) == nil; {
				empty = filepath.Dir(empty)
			}
		}
	}
	// The list comes first, so that the next run can finish an interrupted one.
	err = put(marker, []byte("saigen's tools/book wrote these files, and will replace or remove them:\n"+strings.Join(names, "\n")+"\n"))
	for i := 0; err == nil && i < len(changed); i++ {
		err = put(changed[i], site[changed[i]])
	}
	return err
}
