package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// tangling writes all of impl/ afresh. Noweb is given the same chunks as one
// file, without the prose, and writes into one folder, which gofmt then formats.
func (b *bench) tangling() race {
	var targets []string
	setUp := func(_ context.Context, dir string) error {
		if err := os.CopyFS(filepath.Join(dir, repository.PapersDir), os.DirFS(filepath.Join(b.root, repository.PapersDir))); err != nil {
			return err
		}
		var web strings.Builder
		var err error
		if targets, err = writeNoweb(&web, os.DirFS(dir)); err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, "book.nw"), []byte(web.String()), 0o666)
	}
	wrote := func(place func(string) string) check {
		return func(_, dir string) error {
			var errs []error
			for _, name := range targets {
				errs = append(errs, sameCode(filepath.Join(b.root, name), filepath.Join(dir, place(name))))
			}
			return errors.Join(errs...)
		}
	}
	return race{"Tangling the book", setUp, []entrant{{
		name:     "tangle",
		commands: [][]string{{filepath.Join(b.ours, "tangle")}},
		reset:    func(dir string) error { return emptyFolder(filepath.Join(dir, repository.ImplDir)) },
		check:    wrote(func(name string) string { return name }),
	}, {
		name: "noweb and gofmt", goal: 1,
		commands: [][]string{{"noweb", "-t", "book.nw"}, {"gofmt", "-w", nowebDir}},
		reset:    func(dir string) error { return emptyFolder(filepath.Join(dir, nowebDir)) },
		check:    wrote(nowebName),
	}}}
}

const nowebDir = "out"

func nowebName(target string) string { return nowebDir + "/" + strings.ReplaceAll(target, "/", "-") }

func emptyFolder(name string) error { return errors.Join(os.RemoveAll(name), os.Mkdir(name, 0o777)) }

// writeNoweb spells the book's chunks as noweb does, and lists the files that they make.
func writeNoweb(web *strings.Builder, root fs.FS) (targets []string, err error) {
	sections, err := repository.Sections(root)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{}
	for _, section := range sections {
		source, err := fs.ReadFile(root, section)
		if err != nil {
			return nil, err
		}
		page, err := literate.Parse(section, source)
		if err != nil {
			return nil, err
		}
		for _, fence := range page.Fences {
			target, err := writeChunk(web, section, fence)
			if err != nil {
				return nil, err
			}
			if target != "" && !seen[target] {
				seen[target], targets = true, append(targets, target)
			}
		}
	}
	return targets, nil
}

var nowebEscapes = strings.NewReplacer("<<", "@<<", ">>", "@>>")

// writeChunk returns the fence's file, if it goes straight to one. Noweb takes
// a chunk with no space in its name for a file.
func writeChunk(web *strings.Builder, section string, fence literate.Fence) (target string, err error) {
	switch {
	case fence.IsFile():
		target, err = literate.FileTarget(section, fence.File)
	case !fence.IsGo():
		return "", nil
	case fence.Name == "":
		target, err = literate.GoTarget(section)
	}
	if target != "" {
		fmt.Fprintf(web, "<<%s>>=\n", nowebName(target))
	} else {
		fmt.Fprintf(web, "<<%s %s>>=\n", section, fence.Name)
	}
	for _, line := range fence.Lines {
		if ref, ok := line.Reference(); ok && fence.IsGo() {
			fmt.Fprintf(web, "%s<<%s %s>>\n", ref.Indent, section, ref.Name)
			continue
		}
		if strings.HasPrefix(line.Text, "@") {
			web.WriteByte('@')
		}
		fmt.Fprintln(web, nowebEscapes.Replace(line.Text))
	}
	fmt.Fprintln(web, "@")
	return target, err
}

// sameCode compares two files, leaving aside the tangler's header and the spacing.
func sameCode(want, got string) error {
	var texts [2]string
	for i, name := range []string{want, got} {
		data, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		text := string(data)
		if strings.HasPrefix(text, "// Code generated") {
			_, text, _ = strings.Cut(text, "\n\n")
		}
		texts[i] = strings.Join(strings.Fields(text), " ")
	}
	if texts[0] != texts[1] {
		return fmt.Errorf("%s differs from %s", filepath.Base(got), want)
	}
	return nil
}
