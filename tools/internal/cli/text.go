package cli

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// decodeText turns a saved file into what the chapters read: UTF-8, with no
// byte-order mark and with "\n" between lines.
func decodeText(name string, data []byte) (string, error) {
	text := strings.TrimPrefix(string(data), "\uFEFF")
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	if utf8.ValidString(text) {
		return text, nil
	}
	line, column := 1, 1
	for {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			return "", fmt.Errorf("%s:%d:%d: byte 0x%02X is not UTF-8; save the file as UTF-8 text", name, line, column, text[0])
		case r == '\n':
			line, column = line+1, 1
		default:
			column++
		}
		text = text[size:]
	}
}
