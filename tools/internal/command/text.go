package command

import (
	"io"
	"os"

	"golang.org/x/term"

	"saigen/tools/internal/shared/spec"
)

// ReadText reads a text file. Every command reads its text through here.
func (env *Env) ReadText(name string) (string, error) {
	data, err := env.ReadBytes(name)
	if err != nil {
		return "", err
	}
	return env.Text.Decode(name, data)
}

// ReadFiles reads several text files.
func (env *Env) ReadFiles(names ...string) (files []spec.File, err error) {
	files = make([]spec.File, len(names))
	for i, name := range names {
		files[i].Name = name
		if files[i].Text, err = env.ReadText(name); err != nil {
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
