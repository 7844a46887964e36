package spec

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Setup is everything that decides a run. Links share it as JSON.
type Setup struct {
	Machine  string
	Files    []File
	Settings map[string]string `json:",omitempty"` // by the name of the command line's flag; a switch is "on"

	Interrupts []int64 `json:",omitempty"` // the steps at which the reader pressed Stop, on a machine that hears it
}

// A File is a text that the student may edit.
type File struct {
	Name string
	Role Role
	Text string
}

// A Role says what a machine does with a file.
type Role string

// The roles.
const (
	Program      Role = "program"
	Input        Role = "input"        // SNOBOL's data
	Description  Role = "description"  // COL's compiler; any after the first amends it
	Microprogram Role = "microprogram" // the ALGOL machine's
	Library      Role = "library"      // APL that is entered before the first step
)

// All lists the files that have a role.
func (s Setup) All(role Role) []File {
	var files []File
	for _, f := range s.Files {
		if f.Role == role {
			files = append(files, f)
		}
	}
	return files
}

// One is the first that has a role, or an empty one.
func (s Setup) One(role Role) File { return append(s.All(role), File{})[0] }

// A Line is a command line on its way to being a Setup.
type Line struct {
	Setup
	Dir   fs.FS
	Stdin string
	Other map[string]string // the flags that no declaration accounts for; Complete deletes those that it does
}

// Open adds a file.
func (l *Line) Open(name string, role Role) error {
	data, err := fs.ReadFile(l.Dir, path.Clean(name))
	if err == nil && (len(data) == 0 || !utf8.Valid(data) || slices.Contains(data, 0)) {
		err = fmt.Errorf("%s holds no text to edit", name)
	}
	l.Add(path.Base(name), role, strings.ReplaceAll(string(data), "\r\n", "\n"))
	return err
}

// Add adds a text that is in no file.
func (l *Line) Add(name string, role Role, text string) {
	l.Files = append(l.Files, File{name, role, text})
}
