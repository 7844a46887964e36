package command

import (
	"errors"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/shared/textfile"
)

// ReadText reads a text file. Every command reads its text through here.
func (env *Env) ReadText(name string) (string, error) {
	data, err := env.ReadBytes(name)
	if err != nil {
		return "", err
	}
	return env.Text.Decode(name, data)
}

// ReadSource reads a program, whose comments may hold bytes that are not text.
func (env *Env) ReadSource(name string, comments textfile.Comments) (string, error) {
	data, err := env.ReadBytes(name)
	if err != nil {
		return "", err
	}
	return env.Text.DecodeSource(name, data, comments)
}

// StrayFree is a help in writing textfile.Comments for a language whose own compiler must find the comments.
// It reports that the compiler has not stumbled over a stray character: it did not fail, or failed elsewhere.
func StrayFree(err error) bool {
	at, placed := errors.AsType[*hardware.SourceError](err)
	if !placed {
		return true
	}
	line := []rune(at.Text)
	return !strings.Contains(at.Err.Error(), textfile.Stray) && !strings.HasPrefix(string(line[min(max(at.Column-1, 0), len(line)):]), textfile.Stray)
}

// ReadFiles reads several text files.
func (env *Env) ReadFiles(names ...string) (files []spec.File, err error) {
	return env.ReadSources(func(string) bool { return false }, names...)
}

// ReadSources reads several programs of one language.
func (env *Env) ReadSources(comments textfile.Comments, names ...string) (files []spec.File, err error) {
	files = make([]spec.File, len(names))
	for i, name := range names {
		files[i].Name = name
		if files[i].Text, err = env.ReadSource(name, comments); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// IsTyped reports whether someone is typing r.
func IsTyped(r io.Reader) bool {
	f, ok := r.(*os.File)
	return ok && IsTerminal(f)
}

// IsTerminal reports whether someone is watching w.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
