package main

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"golang.org/x/mod/module"

	"saigen/tools/internal/shared/repository"
)

var (
	// embedded is what the patterns in papers/papers.go and golden/embed.go may take in.
	embedded = regexp.MustCompile(`^papers/(.*\.md$|(.*/)?(examples|figures|answers)/)|^golden/.*/.*/`)
	backup   = regexp.MustCompile(`(?i)\.(bak|orig|rej|tmp|old|save|sw[op])$`)
	strayGo  = regexp.MustCompile(`^papers/.*\.go$`)
)

// strays finds the files that would stop go:embed with a message that names no cure, or would be compiled into saigen
// by accident. The patterns themselves leave out an editor's scratch files.
func strays(root fs.FS) error {
	var errs []error
	for _, folder := range []string{repository.PapersDir, "golden"} {
		_ = fs.WalkDir(root, folder, func(name string, entry fs.DirEntry, err error) error { // golden/ may be absent
			var fault string
			switch {
			case err != nil:
			case repository.IsScratch(entry.Name()) && entry.IsDir():
				return fs.SkipDir
			case repository.IsScratch(entry.Name()), name == "papers/papers.go":
			case strayGo.MatchString(name):
				fault = "Go would compile this file as it stands; put its code in a section, or a test under impl/"
			case !embedded.MatchString(name):
			case backup.MatchString(name):
				fault = "this backup would be compiled into saigen; remove it"
			case module.CheckFilePath(entry.Name()) != nil:
				fault = "go:embed cannot take this name; rename the file with letters, digits, dots and dashes, or remove it"
			case entry.Type() == fs.ModeSymlink && !strings.HasSuffix(name, ".md"):
				fault = "go:embed cannot take a link; put the file itself here, or remove it"
			}
			if fault != "" {
				errs = append(errs, fmt.Errorf("%s: %s", name, fault))
			}
			return nil
		})
	}
	return errors.Join(errs...)
}
