// Package repository knows the book's folders, and which files in them count. It reads no Markdown, so the command starts without a parser.
package repository

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// The folders, under the root, of the book and of the code tangled from it.
const (
	PapersDir = "papers"
	ImplDir   = "impl"
)

// AnswersDir is the folder, in a chapter or an experiment, of the answers to its exercises.
const AnswersDir = "answers"

// OursDir is the folder, beside a main line, of the sections that are our additions. They belong to the same package.
const OursDir = "ours"

// IsScratch reports whether a file's name is hidden, or is of the kind that an editor gives to its own copies.
func IsScratch(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "#") || strings.HasSuffix(name, "~")
}

// Sections lists the Markdown files under papers/ in lexical order, leaving
// out scratch files and the folders examples, figures and answers.
func Sections(root fs.FS) ([]string, error) {
	var sections []string
	err := fs.WalkDir(root, PapersDir, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := IsScratch(entry.Name())
		switch {
		case entry.IsDir() && (hidden || entry.Name() == "examples" || entry.Name() == "figures" || entry.Name() == AnswersDir):
			return fs.SkipDir
		case !entry.IsDir() && !hidden && strings.EqualFold(path.Ext(name), ".md"):
			sections = append(sections, name)
		}
		return nil
	})
	return sections, err
}

// Folder is where the reader of a page is taken to stand, given the page's path in the repository.
func Folder(name string) string {
	switch parts := strings.Split(name, "/"); {
	case parts[0] != PapersDir:
		return "."
	case len(parts) == 2 || parts[1] == "experiments":
		return strings.TrimSuffix(path.Dir(name), "/"+AnswersDir)
	default:
		return path.Join(parts[:2]...)
	}
}

// Stamps changes whenever a file in the folders does, other than a page or a scratch file.
func Stamps(root fs.FS, folders ...string) string {
	var all strings.Builder
	for _, folder := range folders {
		_ = fs.WalkDir(root, folder, func(name string, entry fs.DirEntry, err error) error { // whatever needs a missing file reports it
			if err == nil && !entry.IsDir() && path.Ext(name) != ".md" && !IsScratch(entry.Name()) {
				if info, err := entry.Info(); err == nil {
					fmt.Fprintln(&all, name, info.Size(), info.ModTime().UnixNano())
				}
			}
			return nil
		})
	}
	return all.String()
}
