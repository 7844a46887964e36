package literate

import (
	"errors"
	"fmt"
	"go/build"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"saigen/tools/internal/shared/repository"
)

var orderPrefix = regexp.MustCompile(`^[0-9]+[a-z]?-`)

// copyName matches what editors, file managers and git mergetool make of a name.
var copyName = regexp.MustCompile(`[^\pL\d_]|_(BACKUP|BASE|LOCAL|REMOTE)_\d+$`)

// goName turns 03-work-table into work_table.
func goName(name string) string {
	return strings.ReplaceAll(orderPrefix.ReplaceAllString(name, ""), "-", "_")
}

// PackageDir maps papers/col/03-parser.md to impl/col, and papers/col/ours/01-machine.md there too.
func PackageDir(section string) string {
	dir := repository.ImplDir
	for _, folder := range strings.Split(path.Dir(section), "/")[1:] {
		if folder != repository.OursDir {
			dir = path.Join(dir, goName(folder))
		}
	}
	return dir
}

// GoTarget maps papers/col/03-parser.md to impl/col/parser.go, and a README.md
// to doc.go. It refuses a name that Go would leave out of some builds.
func GoTarget(section string) (string, error) {
	stem := goName(strings.TrimSuffix(path.Base(section), path.Ext(section)))
	if stem == "README" {
		stem = "doc"
	}
	name := stem + ".go"
	var problem string
	switch {
	case copyName.MatchString(stem):
		return "", errors.New("this looks like a stray copy of a section; remove it, or name it with only letters, digits and dashes")
	case name[0] == '_' || name[0] == '.':
		problem = "ignores"
	case strings.HasSuffix(stem, "_test"):
		problem = "takes for a test"
	case isPlatformSpecific(name):
		problem = "builds for one operating system or processor only"
	default:
		return path.Join(PackageDir(section), name), nil
	}
	return "", fmt.Errorf("this section would give %s, which Go %s; rename the section", name, problem)
}

// isPlatformSpecific asks go/build whether an unknown platform would skip the file.
func isPlatformSpecific(name string) bool {
	nowhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p\n")), nil
	}}
	match, err := nowhere.MatchFile(".", name)
	return err == nil && !match
}

// FileTarget maps the file= of a fence in section to its path from the root.
// It refuses a name that leaves the package's folder on any operating system.
func FileTarget(section, file string) (string, error) {
	if !IsInside(file) {
		return "", fmt.Errorf("file=%s leaves the package %s; give a name inside it, with forward slashes", file, PackageDir(section))
	}
	return path.Join(PackageDir(section), file), nil
}

// IsInside reports whether name, joined to a folder, is a file below that folder.
func IsInside(name string) bool {
	clean := path.Clean(name)
	return fs.ValidPath(clean) && clean != "." && !strings.HasSuffix(name, "/") && !strings.ContainsAny(name, "\\:\t")
}
