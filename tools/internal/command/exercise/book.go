//go:build !js

package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"saigen/tools/internal/shared/repository"
)

// An Exercise is a paragraph of a section that opens with **Exercise N.**
type Exercise struct {
	ID       string `json:"id"`      // the chapter and the number: turing-4
	Section  string `json:"section"` // from the root of the repository
	Checked  bool   `json:"checked"`
	Chapter  string `json:"-"`
	Number   int    `json:"-"`
	Line     int    `json:"-"`
	Question string `json:"-"` // in Markdown
}

var opening = regexp.MustCompile(`(?m)^\*\*Exercise (\d{1,4})\.\*\*\s((?:.+\n?)+)`)

// All lists the exercises of the folder papers, by chapter and number.
func All(papers fs.FS) ([]Exercise, error) {
	var all []Exercise
	err := fs.WalkDir(papers, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".md" || repository.IsScratch(entry.Name()) {
			return err
		}
		page, err := fs.ReadFile(papers, name)
		all = append(all, InSection(papers, path.Join(repository.PapersDir, name), string(page))...)
		return err
	})
	slices.SortStableFunc(all, func(a, b Exercise) int { return cmp.Or(cmp.Compare(a.Chapter, b.Chapter), a.Number-b.Number) })
	for i := 1; i < len(all); i++ {
		if a, b := all[i-1], all[i]; a.ID == b.ID {
			err = errors.Join(err, fmt.Errorf("%s:%d: there is already an exercise %d, at %s:%d", b.Section, b.Line, b.Number, a.Section, a.Line))
		}
	}
	return all, err
}

// InSection lists the exercises of one page, given its path from the root of the repository and its text.
func InSection(papers fs.FS, section, page string) (found []Exercise) {
	chapter, _, ok := strings.Cut(strings.TrimPrefix(section, repository.PapersDir+"/"), "/")
	if !ok || !strings.HasPrefix(section, repository.PapersDir+"/") {
		return nil
	}
	page = strings.ReplaceAll(page, "\r\n", "\n")
	for _, at := range opening.FindAllStringSubmatchIndex(page, -1) {
		e := Exercise{Section: section, Chapter: chapter, Line: 1 + strings.Count(page[:at[0]], "\n"), Question: strings.TrimSpace(page[at[4]:at[5]])}
		e.Number, _ = strconv.Atoi(page[at[2]:at[3]]) // four digits at most
		e.ID = fmt.Sprintf("%s-%d", chapter, e.Number)
		_, err := fs.Stat(papers, inPapers(e.CheckFile()))
		e.Checked = err == nil
		found = append(found, e)
	}
	return found
}

func inPapers(name string) string { return strings.TrimPrefix(name, repository.PapersDir+"/") }

// Folder holds the answers of the exercise's chapter or experiment. Like the next two, it is a path from the root.
func (e Exercise) Folder() string {
	return path.Join(repository.Folder(e.Section), repository.AnswersDir)
}

// AnswerFile is the worked answer.
func (e Exercise) AnswerFile() string { return fmt.Sprintf("%s/%d.md", e.Folder(), e.Number) }

// CheckFile describes the check, if there is one.
func (e Exercise) CheckFile() string { return fmt.Sprintf("%s/%d.txtar", e.Folder(), e.Number) }

// Answer is the worked answer, in Markdown.
func (e Exercise) Answer(papers fs.FS) (string, error) {
	text, err := fs.ReadFile(papers, inPapers(e.AnswerFile()))
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s:%d: exercise %d has no answer; write %s", e.Section, e.Line, e.Number, e.AnswerFile())
	}
	return string(text), err
}
