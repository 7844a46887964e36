package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"saigen/tools/internal/weave"
)

// marker is the file by which a folder is known to hold a site of ours.
const marker = ".saigen-book"

// replaceable refuses a folder that holds anything but an earlier site.
func replaceable(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(dir, marker)); err != nil && len(entries) > 0 {
		return fmt.Errorf("%s is not empty and does not hold the book; give -out a new folder", dir)
	}
	if _, err := os.Stat(filepath.Join(dir, ".git")); err == nil {
		return fmt.Errorf("%s is replaced whole, and its .git would be lost; write the book elsewhere and copy it in", dir)
	}
	return nil
}

// write builds the new folder beside dir and then changes the two over, so that a failure leaves the old site whole.
func write(dir string, site weave.Site) (err error) {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o777); err != nil {
		return err
	}
	temp, err := os.MkdirTemp(filepath.Dir(dir), ".book-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(temp)) }()
	fresh, old := filepath.Join(temp, "new"), filepath.Join(temp, "old")
	site[marker] = []byte("This folder is written by saigen's tools/book, which replaces it whole.\n")
	site[".nojekyll"] = nil // or GitHub Pages would leave some files out
	for name, data := range site {
		name = filepath.Join(fresh, filepath.FromSlash(name))
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, data, 0o666)); err != nil {
			return err
		}
	}
	if err := os.Rename(dir, old); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(fresh, dir); err != nil {
		return errors.Join(err, os.Rename(old, dir))
	}
	return nil
}
