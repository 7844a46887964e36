package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Stray stands for each run of bytes that are not UTF-8.
const Stray = string(utf8.RuneError)

// A strayByte is the first byte of a text that is no character in any likely encoding.
type strayByte byte

func (b strayByte) Error() string {
	return fmt.Sprintf("byte 0x%02X is not UTF-8, and the text is not clearly Shift_JIS or EUC-JP; "+
		"save it as UTF-8, or name its encoding, as in --encoding shift_jis or --encoding windows-1252", byte(b))
}

// Comments reports whether every Stray in a text stands in a comment of its language.
type Comments func(text string) bool

// Matching gives the Comments of a language whose comments match a pattern. If a string can hold
// what would open a comment, the pattern must match strings too, as a group.
func Matching(pattern string) Comments {
	return func(text string) bool {
		return !strings.Contains(regexp.MustCompile(pattern).ReplaceAllString(text, "$1"), Stray)
	}
}

// DecodeSource is Decode for a program. Bytes that are not UTF-8 get only a note if they all stand in comments.
func (d *Decoder) DecodeSource(name string, data []byte, inComments Comments) (string, error) {
	text, err := d.Decode(name, data)
	first, stray := errors.AsType[strayByte](err)
	if !stray {
		return text, err
	}
	text, failure := (&Decoder{Encoding: utf8Text}).Decode(name, bytes.ToValidUTF8(data, []byte(Stray)))
	if failure != nil || !inComments(text) {
		return "", err
	}
	before, _, _ := strings.Cut(text, Stray)
	d.notef("%s:%d:%d: note: byte 0x%02X is not UTF-8, but such bytes are passed over in comments; --encoding windows-1252 or another may read them",
		name, 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]), byte(first))
	return strings.ReplaceAll(text, Stray, "?"), nil // which every machine has a code for
}
