package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// An output is a file that the book asks for.
type output struct {
	path string // from the root, with slashes
	data []byte
	page *literate.Page
	at   literate.Position // of its first fence
	code program           // of a section's Go file; nil for a file= target

	saved []byte // the page's file, byte for byte
}

// tangleBook computes the outputs of all sections, or all their errors.
func tangleBook(root fs.FS) ([]output, error) {
	sections, err := repository.Sections(root)
	if err != nil {
		return nil, err
	}
	var outputs []output
	var errs []error
	for _, section := range sections {
		found, err := tangleSection(root, section)
		outputs = append(outputs, found...)
		errs = append(errs, err)
	}
	return outputs, errors.Join(append(errs, collisions(outputs))...)
}

func tangleSection(root fs.FS, section string) ([]output, error) {
	source, err := fs.ReadFile(root, section)
	if err != nil {
		return nil, err
	}
	return tangleSaved(section, source)
}

func tangleSaved(section string, source []byte) ([]output, error) {
	page, err := literate.ParseBlocks(section, source)
	if err != nil {
		// With a fence missing, further messages would mislead.
		return nil, err
	}
	code, goErr := goOutput(page)
	files, fileErr := fileOutputs(page)
	outputs := append(code, files...)
	for i := range outputs {
		outputs[i].saved = source
	}
	return outputs, errors.Join(goErr, fileErr)
}

// fileOutputs gathers the page's file= fences, verbatim.
func fileOutputs(page *literate.Page) ([]output, error) {
	var outputs []output
	var errs []error
	index := map[string]int{}
	for _, fence := range page.Fences {
		if !fence.IsFile() {
			continue
		}
		target, err := literate.FileTarget(page.Path, fence.File)
		if err == nil && strings.Contains(strings.ToLower(target)+"/", "/"+manifestName+"/") {
			err = fmt.Errorf("the name %s is reserved for the tangler's list of files", manifestName)
		}
		if err != nil {
			errs = append(errs, page.ErrorAt(fence.Position, err.Error()))
			continue
		}
		i, ok := index[target]
		if !ok {
			i, index[target] = len(outputs), len(outputs)
			outputs = append(outputs, output{path: target, page: page, at: fence.Position})
		}
		outputs[i].data = append(outputs[i].data, fence.Body()...)
	}
	return outputs, errors.Join(errs...)
}

// collisions finds outputs that cannot both exist. It ignores case, as the
// file systems of macOS and Windows do.
func collisions(outputs []output) error {
	var errs []error
	report := func(o, other output, relation string) {
		errs = append(errs, o.page.ErrorAt(o.at, fmt.Sprintf("%s %s the target of %s:%d; rename one of them",
			o.path, relation, other.page.Path, other.at.Line)))
	}
	taken := map[string]output{}
	for _, o := range outputs {
		if other, ok := taken[strings.ToLower(o.path)]; ok {
			report(o, other, "is already")
			continue
		}
		taken[strings.ToLower(o.path)] = o
	}
	for _, o := range outputs {
		for dir := path.Dir(o.path); dir != "."; dir = path.Dir(dir) {
			if other, ok := taken[strings.ToLower(dir)]; ok {
				report(o, other, "needs a folder in place of")
			}
		}
	}
	return errors.Join(errs...)
}
