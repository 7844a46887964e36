package literate

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/text"
)

// infoWord matches a word of a fence's opening line; quotes protect spaces.
var infoWord = regexp.MustCompile(`(?:[^\s"]|"[^"]*"?)+`)

// readInfo fills in f from the words after the opening backticks.
func (p *Page) readInfo(f *Fence, info text.Segment) error {
	line := string(p.Source[info.Start:info.Stop])
	for i, span := range infoWord.FindAllStringIndex(line, -1) {
		word := line[span[0]:span[1]]
		var err error
		switch {
		case i > 0:
			err = f.setAttribute(word)
		case strings.Contains(word, "="):
			err = errors.New("the language must come first, as in: text " + word)
		default:
			f.Language = word
		}
		if err != nil {
			return p.ErrorAt(p.position(info.Start+span[0]), err.Error())
		}
	}
	return nil
}

func (f *Fence) setAttribute(word string) error {
	key, value, _ := strings.Cut(word, "=")
	var field *string
	switch {
	case word == "ignore":
		f.Ignore = true
		return nil
	case key == "file":
		field = &f.File
	case key == "name" && f.Language == "go":
		field = &f.Name
	case key == "name":
		return errors.New("only a go fence can be a chunk; use file= for other languages")
	case f.Language == "go":
		return fmt.Errorf(`unknown attribute %q; a go fence takes name="…", file=… or ignore`, word)
	default:
		return nil
	}
	if len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"' {
		value = strings.TrimSpace(value[1 : len(value)-1])
	}
	switch {
	case strings.Contains(value, `"`):
		return fmt.Errorf("unbalanced quotes in %s=", key)
	case value == "":
		return fmt.Errorf("%s= needs a value", key)
	case f.Name != "" || f.File != "":
		return errors.New("a fence takes only one name= or file=")
	}
	*field = value
	return nil
}
