// Package command is what the machines' subcommands are made of: files, streams, progress and pacing.
// It stays out of the browser, so a file that imports it is marked //go:build !js.
package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/shared/textfile"
)

// maxFileSize is the largest file that a command reads.
const maxFileSize = 64 << 20

// Env is all that a command may see of the world.
type Env struct {
	Dir    string // relative file names start here; empty is the process's own folder
	Stdin  io.Reader
	Stdout io.Writer
	Stderr io.Writer

	Text       textfile.Decoder
	interrupts *interrupts // nil unless the command has a process to itself
}

// Path locates a file that the user named.
func (env *Env) Path(name string) string {
	if env.Dir == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(env.Dir, name)
}

// ReadBytes reads a file as it is.
func (env *Env) ReadBytes(name string) ([]byte, error) {
	f, err := os.Open(env.Path(name))
	if err != nil {
		return nil, FileError(name, "read", err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if err != nil {
		return nil, FileError(name, "read", err)
	}
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", name, maxFileSize>>20)
	}
	return data, nil
}

// FindFile adds ext to a name that lacks it: in capitals, if only that file is there.
func (env *Env) FindFile(name, ext string) string {
	if strings.EqualFold(filepath.Ext(name), ext) {
		return name
	}
	for _, found := range []string{name + ext, name + strings.ToUpper(ext)} {
		if _, err := os.Stat(env.Path(found)); err == nil {
			return found
		}
	}
	return name + ext
}

// WriteFile replaces a file whole, or leaves it as it was.
func (env *Env) WriteFile(name string, data []byte) error {
	if len(data) > maxFileSize {
		return fmt.Errorf("%s: the file would be larger than the limit of %d MiB, and could not be read again", name, maxFileSize>>20)
	}
	if err := atomicfile.Write(env.Path(name), data); err != nil {
		return FileError(name, "write", err)
	}
	return nil
}

// PrintJSON writes v to standard output as one line of JSON.
func (env *Env) PrintJSON(v any) error {
	enc := json.NewEncoder(env.Stdout)
	enc.SetEscapeHTML(false)
	return enc.Encode(v)
}

// FileError names the file as the user typed it, in place of the path the system saw.
func FileError(name, verb string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("%s: cannot %s: %w", name, verb, err)
}
