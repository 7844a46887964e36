package literate

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/text"
)

// infoWord matches a word of a fence's opening line; quotes protect spaces.
var infoWord = regexp.MustCompile(`(?:[^\s"]|"[^"]*"?)+`)

// meantAsGo matches Go, golang, {.go} and go,ignore.
var meantAsGo = regexp.MustCompile(`(?i)^\W*go(lang)?(\W|$)`)

// errForeign is an attribute that may be another tool's. It is let pass if the fence also says what we are to do.
var errForeign = errors.New("unknown attribute")

// readInfo fills in f from the words after the opening backticks.
func (p *Page) readInfo(f *Fence, info text.Segment) error {
	line := string(p.Source[info.Start:info.Stop])
	var unknown error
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
		switch at := p.position(info.Start + span[0]); {
		case errors.Is(err, errForeign):
			unknown = cmp.Or(unknown, p.ErrorAt(at, fmt.Sprintf("unknown attribute %q; write file=NAME to tangle this fence, or add ignore", word)))
		case err != nil:
			return p.ErrorAt(at, err.Error())
		}
	}
	switch {
	case f.Live == "" && f.From+f.To != "":
		return p.ErrorAt(p.position(info.Start), `from= and to= need live="…", which names the parts to show`)
	case f.File != "" || f.Ignore:
		return nil
	case f.Language != "go" && meantAsGo.MatchString(f.Language):
		return p.ErrorAt(p.position(info.Start), fmt.Sprintf("a fence marked %s is not tangled; write go, or go ignore for an illustration", f.Language))
	}
	return unknown
}

func (f *Fence) setAttribute(word string) error {
	key, value, _ := strings.Cut(word, "=")
	var field *string
	switch {
	case word == "ignore":
		f.Ignore = true
		return nil
	case f.Language == "console" && key == "live":
		field = &f.Live
	case f.Language == "console" && key == "from":
		field = &f.From
	case f.Language == "console" && key == "to":
		field = &f.To
	case key == "file":
		field = &f.File
	case key == "name" && f.Language == "go":
		field = &f.Name
	case key == "name" && meantAsGo.MatchString(f.Language):
		return errForeign // the language is what is wrong
	case key == "name":
		return errors.New("only a go fence can be a chunk; use file= for other languages")
	case f.Language == "go":
		return fmt.Errorf(`unknown attribute %q; a go fence takes name="…", file=… or ignore`, word)
	default:
		return errForeign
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
