package transcript

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// utility stands in for the few Unix commands that transcripts use beside saigen.
func utility(dir, name string, args []string, stdin string) (string, error) {
	switch name {
	case "cat":
		return cat(dir, args, stdin)
	case "head", "tail":
		return cutLines(name, args, stdin)
	case "grep":
		return grep(args, stdin)
	}
	return "", errors.New("transcripts cannot run this command")
}

func cat(dir string, names []string, stdin string) (string, error) {
	if len(names) == 0 {
		return stdin, nil
	}
	var out strings.Builder
	for _, name := range names {
		text, err := fs.ReadFile(os.DirFS(dir), path.Clean(name))
		if err != nil {
			return "", err
		}
		out.Write(text)
	}
	return out.String(), nil
}

func cutLines(end string, args []string, text string) (string, error) {
	option := strings.Replace(strings.Join(args, " "), "-n ", "-", 1)
	digits, ok := strings.CutPrefix(option, "-")
	count, err := strconv.ParseUint(digits, 10, 31)
	if !ok || err != nil {
		return "", errors.New("transcripts have only -N or -n N, on a pipe")
	}
	lines := slices.Collect(strings.Lines(text))
	n := min(int(count), len(lines))
	if end == "head" {
		return strings.Join(lines[:n], ""), nil
	}
	return strings.Join(lines[len(lines)-n:], ""), nil
}

func grep(args []string, text string) (string, error) {
	var extended, invert bool
	for ; len(args) > 1 && (args[0] == "-E" || args[0] == "-v"); args = args[1:] {
		extended, invert = extended || args[0] == "-E", invert || args[0] == "-v"
	}
	if len(args) != 1 || strings.HasPrefix(args[0], "-") {
		return "", errors.New("transcripts have only grep [-E] [-v] PATTERN, on a pipe")
	}
	// Without -E these mean one thing to grep and another to Go.
	if !extended && strings.ContainsAny(args[0], "|+?(){}") {
		return "", errors.New("a pattern with any of |+?(){} needs -E")
	}
	pattern, err := regexp.CompilePOSIX(args[0])
	if err != nil {
		return "", err
	}
	var out strings.Builder
	for line := range strings.Lines(text) {
		if line = strings.TrimSuffix(line, "\n"); pattern.MatchString(line) != invert {
			out.WriteString(line + "\n")
		}
	}
	return out.String(), nil
}
