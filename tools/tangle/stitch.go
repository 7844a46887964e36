package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/format"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
)

// A stitching is what -stitch would do. Nothing has been written yet.
type stitching struct {
	sections []change        // pages with the edits in them
	outputs  []output        // of the book with those pages
	carried  map[string]bool // edited files whose edits those outputs hold
}

// stitchBook carries the hand edits of all tangled files into their sections,
// or reports each one that it cannot carry.
func stitchBook(root fs.FS, outputs []output) (stitching, error) {
	s := stitching{carried: map[string]bool{}}
	found, err := surveyImpl(root)
	if err != nil {
		return s, err
	}
	var errs []error
	for len(outputs) > 0 {
		n := 1
		for n < len(outputs) && outputs[n].page == outputs[0].page {
			n++
		}
		errs = append(errs, s.stitchSection(root, found, outputs[:n]))
		outputs = outputs[n:]
	}
	if err := errors.Join(errs...); err != nil {
		return s, fmt.Errorf("%w\nnothing was changed; make those edits in the sections, put back the files that hold them, and stitch again", err)
	}
	return s, nil
}

func (s *stitching) stitchSection(root fs.FS, found survey, outputs []output) error {
	edits := map[string][]byte{}
	var errs []error
	for _, o := range outputs {
		if file := found.owned[o.path]; file.edited {
			edited, err := readEdit(root, o, file.sum)
			edits[o.path], s.carried[o.path], errs = edited, true, append(errs, err)
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	saved, after, err := stitchPage(outputs, edits)
	if err == nil && !bytes.Equal(saved, outputs[0].saved) {
		s.sections = append(s.sections, change{path: outputs[0].page.Path, data: saved, replaces: outputs[0].saved})
	}
	s.outputs = append(s.outputs, after...)
	return err
}

// body is an output without its header.
func (o output) body() []byte {
	if o.code == nil {
		return o.data
	}
	_, body, _ := bytes.Cut(o.data, []byte("\n\n"))
	return body
}

// readEdit returns an edited file's body, in the form that tangling would give it.
// The file was tangled from a body with the checksum sum.
func readEdit(root fs.FS, o output, sum string) ([]byte, error) {
	data, err := fs.ReadFile(root, o.path)
	if err != nil {
		return nil, err
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	if len(data) > maxBytes || bytes.Count(data, []byte("\n")) > maxLines {
		return nil, fmt.Errorf("%s: more than %d lines or %d MiB is too much to stitch", o.path, maxLines, maxBytes>>20)
	}
	if o.code != nil {
		header := wholeHeader.FindSubmatch(data)
		if header == nil {
			return nil, fmt.Errorf("%s:1: the header was edited, and has no place in %s; restore its two lines and the blank line below", o.path, o.page.Path)
		}
		// The header is formatted too, so that errors have the file's line numbers.
		sum = string(header[1])
		if data, err = format.Source(data); err != nil {
			return nil, fmt.Errorf("%s:%w; only Go that parses can be stitched", o.path, err)
		}
		_, data, _ = bytes.Cut(data, []byte("\n\n"))
	} else if len(data) > 0 && !bytes.HasSuffix(data, []byte("\n")) {
		data = append(data, '\n')
	}
	switch {
	case checksum(data) == sum:
		return o.body(), nil // the edit was only to the layout
	case checksum(o.body()) != sum && !bytes.Equal(data, o.body()):
		return nil, fmt.Errorf("%s: edited by hand, and its code in %s has changed too", o.path, o.page.Path)
	}
	return data, nil
}

// stitchPage rewrites the page that gave outputs so that it gives the edited bodies.
// It tangles the new page to be sure, and returns it with its outputs.
func stitchPage(outputs []output, edits map[string][]byte) ([]byte, []output, error) {
	page, saved := outputs[0].page, outputs[0].saved
	fences := map[*literate.Fence][]newLine{}
	var names []string
	for _, o := range outputs {
		if edited, ok := edits[o.path]; ok && !bytes.Equal(edited, o.body()) {
			changed, err := newLayout(o).carry(splitLines(o.body()), splitLines(edited))
			if err != nil {
				return nil, nil, fmt.Errorf("%s: the edit is ambiguous\n%w", o.path, err)
			}
			maps.Copy(fences, changed)
			names = append(names, o.path)
		}
	}
	if names == nil {
		return saved, outputs, nil
	}
	saved = rewrite(saved, page, fences)
	after, err := tangleSaved(page.Path, saved)
	if err == nil {
		err = sameBodies(outputs, after, edits)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: the edit cannot be written in the fences of %s: %w", strings.Join(names, ", "), page.Path, err)
	}
	return saved, after, nil
}

func sameBodies(before, after []output, edits map[string][]byte) error {
	if !slices.EqualFunc(before, after, func(a, b output) bool { return a.path == b.path }) {
		return errors.New("it would change which files the section gives")
	}
	for i, o := range after {
		wanted, ok := edits[o.path]
		if !ok {
			wanted = before[i].body()
		}
		if want, got := splitLines(wanted), splitLines(o.body()); !slices.Equal(want, got) {
			n := 0
			for n < min(len(want), len(got)) && want[n] == got[n] {
				n++
			}
			return fmt.Errorf("tangling would not give back %q", strings.Join(want[max(n-1, 0):min(n+1, len(want))], "\n"))
		}
	}
	return nil
}

func splitLines(data []byte) []string {
	var lines []string
	for line := range bytes.Lines(data) {
		lines = append(lines, strings.TrimSuffix(string(line), "\n"))
	}
	return lines
}
