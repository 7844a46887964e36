// Package bench runs the five machines a step at a time, forwards and backwards, and describes
// what each holds. It is all of the workbenches but the drawing, and knows nothing of browsers.
package bench

import (
	"fmt"
	"strconv"
)

// A Setup is everything that decides a run. Links share it as JSON.
type Setup struct {
	Machine  string
	Files    []File
	Settings map[string]string `json:",omitempty"` // by the name of the command line's flag; a switch is "on"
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

// files lists the files that have a role.
func (s Setup) files(role Role) []File {
	var files []File
	for _, f := range s.Files {
		if f.Role == role {
			files = append(files, f)
		}
	}
	return files
}

// file is the first that has a role, or an empty one.
func (s Setup) file(role Role) File { return append(s.files(role), File{})[0] }

func (s Setup) on(name string) bool { return s.Settings[name] != "" }

// count reads a setting that is a number. An empty one is 0.
func (s Setup) count(name string) (int64, error) {
	text := s.Settings[name]
	n, err := strconv.ParseInt(text, 10, 64)
	if text != "" && (err != nil || n < 0) {
		return 0, fmt.Errorf("%s: %q is not a whole number", name, text)
	}
	return n, nil
}
