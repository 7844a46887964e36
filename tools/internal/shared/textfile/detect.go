package textfile

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"
)

// marked returns the encoding that a byte-order mark declares, and the mark's length.
func marked(head []byte) (*Encoding, int) {
	for mark, e := range marks {
		if bytes.HasPrefix(head, []byte(mark)) {
			return e, len(mark)
		}
	}
	return nil, 0
}

var marks = map[string]*Encoding{"\xEF\xBB\xBF": utf8Text, "\xFF\xFE": utf16LE, "\xFE\xFF": utf16BE}

// withinMark reports whether more bytes could make head a byte-order mark.
func withinMark(head []byte) bool {
	for mark := range marks {
		if len(head) < len(mark) && mark[:len(head)] == string(head) {
			return true
		}
	}
	return false
}

// disguised recognises the encodings that could pass for ASCII: ISO-2022-JP by its
// escape, and UTF-16 without a mark by the zero beside most of its characters.
func disguised(head []byte) *Encoding {
	var little, big int
	units := min(len(head), window) / 2
	for i := range units {
		switch a, b := head[2*i], head[2*i+1]; {
		case b == 0 && isPlain(a):
			little++
		case a == 0 && isPlain(b):
			big++
		}
	}
	switch {
	case little > max(units/2, 1):
		return utf16LE
	case big > max(units/2, 1):
		return utf16BE
	case bytes.Contains(head, []byte("\x1b$B")) && asciiPrefix(head) == len(head):
		return iso2022JP
	}
	return nil
}

func isPlain(b byte) bool { return ' ' <= b && b <= '~' || '\t' <= b && b <= '\r' }

func asciiPrefix(data []byte) int {
	for i, b := range data {
		if b >= utf8.RuneSelf {
			return i
		}
	}
	return len(data)
}

// surelyUTF8 is true of UTF-8 that has a character of three bytes or more.
// One of two bytes can be a kanji in EUC-JP.
func surelyUTF8(sample []byte) bool {
	return utf8.Valid(sample) && bytes.ContainsFunc(sample, func(r rune) bool { return utf8.RuneLen(r) > 2 })
}

// japaneseReading returns the encoding in which sample is everyday Japanese, if there is
// exactly one. It is only a guess: Chinese and Korean code pages can pass for kanji.
func japaneseReading(sample []byte) (found *Encoding) {
	for _, e := range []*Encoding{shiftJIS, eucJP} {
		text, err := e.codec.NewDecoder().Bytes(sample)
		if err != nil || bytes.ContainsRune(text, utf8.RuneError) || !everyday(text) {
			continue
		}
		if found != nil {
			return nil
		}
		found = e
	}
	return found
}

// everyday reports whether most of the characters beyond ASCII are the signs, kana and
// first-level kanji of JIS X 0208. Text in another encoding comes out as rare kanji, as
// half-width kana, or as a kanji in the middle of a Latin word.
func everyday(text []byte) bool {
	const firstRow, lastRow = 0xA1, 0xCF // as EUC-JP numbers them
	encoder := japanese.EUCJP.NewEncoder()
	var common, rare int
	var previous rune
	for _, r := range string(text) {
		if r >= utf8.RuneSelf {
			code, err := encoder.String(string(r))
			inWord := unicode.Is(unicode.Han, r) && previous < utf8.RuneSelf && unicode.IsLetter(previous)
			if err == nil && firstRow <= code[0] && code[0] <= lastRow && !inWord {
				common++
			} else {
				rare++
			}
		}
		if previous = r; common+rare == window {
			break
		}
	}
	return common > rare
}
