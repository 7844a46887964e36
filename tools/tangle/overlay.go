package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// writeOverlay writes a copy of each tangled Go file with //line directives,
// and the overlay.json that makes the go command compile the copies instead.
func writeOverlay(root, dir string, outputs []output) error {
	root, err := filepath.Abs(root)
	if err != nil {
		return err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	replace := map[string]string{}
	for _, o := range outputs {
		if o.code == nil {
			continue
		}
		// The suffix keeps ./... from taking the copies for packages.
		name := filepath.Join(dir, o.path+".overlay")
		if err := refresh(name, annotate(o.code, filepath.Join(root, o.page.Path))); err != nil {
			return err
		}
		replace[filepath.Join(root, o.path)] = name
	}
	index, err := json.MarshalIndent(map[string]map[string]string{"Replace": replace}, "", "\t")
	if err != nil {
		return err
	}
	return refresh(filepath.Join(dir, "overlay.json"), append(index, '\n'))
}

// refresh writes a file unless it already holds data.
func refresh(name string, data []byte) error {
	if old, err := os.ReadFile(name); err == nil && bytes.Equal(old, data) {
		return nil
	}
	return writeFile(name, data)
}

// annotate puts a directive before each line. It drops the indentation added
// by references, so that columns are those of the Markdown too.
func annotate(code program, section string) []byte {
	inside := continuedLines(code.text())
	var b []byte
	for i, line := range code {
		if inside[i+1] {
			b = fmt.Appendf(b, "%s%s\n", line.indent, line.Text)
		} else {
			b = fmt.Appendf(b, "//line %s:%d:%d\n%s\n", section, line.Line.Line, line.Column, line.Text)
		}
	}
	return b
}

// continuedLines returns the numbers of the lines that begin inside a raw
// string or a comment, where a directive would become part of the text.
func continuedLines(source []byte) map[int]bool {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, source, nil, scanner.ScanComments)
	inside := map[int]bool{}
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if tok == token.STRING || tok == token.COMMENT {
			for i := range strings.Count(text, "\n") {
				inside[file.Line(pos)+i+1] = true
			}
		}
	}
	return inside
}
