package textfile

import (
	"cmp"
	"errors"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// An Encoding is a way of storing text as bytes.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

var (
	utf8Text  = &Encoding{"UTF-8", unicode.UTF8}
	utf16LE   = &Encoding{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE   = &Encoding{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	shiftJIS  = &Encoding{"Shift_JIS", japanese.ShiftJIS}
	eucJP     = &Encoding{"EUC-JP", japanese.EUCJP}
	iso2022JP = &Encoding{"ISO-2022-JP", japanese.ISO2022JP}
)

// aliases are names in common use that the WHATWG's list lacks.
var aliases = map[string]string{"cp932": "shift_jis", "eucjp": "euc-jp", "cp936": "gbk", "cp949": "euc-kr", "utf16": "utf-16", "latin-1": "latin1"}

// Lookup finds an encoding by any of the names that a web browser knows.
func Lookup(name string) (*Encoding, error) {
	codec, err := htmlindex.Get(cmp.Or(aliases[strings.ToLower(name)], name))
	if err != nil || codec == encoding.Replacement {
		return nil, errors.New("want a name such as utf-8, shift_jis, euc-jp, utf-16le or windows-1252")
	}
	name, _ = htmlindex.Name(codec)
	for _, e := range []*Encoding{utf8Text, utf16LE, utf16BE, shiftJIS, eucJP, iso2022JP} {
		if strings.EqualFold(e.name, name) {
			return e, nil
		}
	}
	return &Encoding{name, codec}, nil
}

func (e *Encoding) wide() bool { return e == utf16LE || e == utf16BE }

// decoder stops at a bad byte of UTF-8. The others put U+FFFD in its place.
func (e *Encoding) decoder() transform.Transformer {
	if e == utf8Text {
		return encoding.UTF8Validator
	}
	return e.codec.NewDecoder()
}
