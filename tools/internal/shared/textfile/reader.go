// Package textfile turns text as people save it into what the chapters read: UTF-8, with
// "\n" between lines, no byte-order mark and no closing Ctrl-Z. Files and streams go
// through the same reader.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

const (
	window = 64 << 10 // bytes read at a time, and held back while the encoding is in doubt
	ctrlZ  = 0x1A
)

// A Decoder reads text. Its zero value works the encoding out, or says why it cannot.
type Decoder struct {
	Encoding *Encoding         // of text that has no byte-order mark and is not plainly UTF-8
	Note     func(text string) // is told when an encoding is guessed, or bytes are passed over
}

// Decode reads a whole file. The name is used in messages.
func (d *Decoder) Decode(name string, data []byte) (string, error) {
	var text strings.Builder
	text.Grow(len(data))
	r := &reader{Decoder: d, name: name, raw: data, ended: io.EOF, isFile: true}
	if _, err := io.Copy(&text, r); err != nil {
		return "", err
	}
	return text.String(), nil
}

// Stream reads text as it arrives. It passes ASCII on at once, and anything else by the end
// of its line, so that a program can converse over a pipe. Bytes that are no text in any likely
// encoding wait for more evidence, and then are an error.
func (d *Decoder) Stream(name string, source io.Reader) io.Reader {
	return &reader{Decoder: d, name: name, source: source}
}

type reader struct {
	*Decoder
	name   string
	isFile bool
	source io.Reader
	raw    []byte // read, and not yet decoded
	ended  error  // why the source has no more

	begun    bool
	encoding *Encoding // nil for as long as all has been ASCII
	decoder  transform.Transformer
	scratch  []byte

	out          bytes.Buffer
	err          error // to follow what is in out
	line, column int   // from 0
	afterCR      bool
	heldZ        int // Ctrl-Zs that may turn out to end the line
}

func (r *reader) Read(p []byte) (int, error) {
	for r.out.Len() == 0 && r.err == nil {
		switch {
		case r.advance():
		case r.ended != nil:
			r.err = r.ended
		default:
			r.raw = slices.Grow(r.raw, 4096)
			n, err := r.source.Read(r.raw[len(r.raw):cap(r.raw)])
			if r.raw, r.ended = r.raw[:len(r.raw)+n], err; err != nil && !errors.Is(err, io.EOF) {
				r.ended = fmt.Errorf("%s: %w", r.name, err)
			}
		}
	}
	if r.out.Len() == 0 {
		return 0, r.err
	}
	return r.out.Read(p)
}

// advance does some work on the bytes in hand, or reports that it needs more.
func (r *reader) advance() bool {
	switch {
	case len(r.raw) == 0:
		return false
	case !r.begun:
		return r.begin()
	case r.encoding != nil:
		return r.decode()
	}
	n := asciiPrefix(r.raw[:min(len(r.raw), window)])
	if 0 < n && n < len(r.raw) && r.raw[n] >= utf8.RuneSelf && r.raw[n-1] > ' ' {
		n-- // the character before is evidence too
	}
	if n == 0 {
		return r.choose()
	}
	r.emit(r.raw[:n])
	r.raw = r.raw[n:]
	return true
}

// begin looks for the encodings that must be known from the first byte.
func (r *reader) begin() bool {
	if r.ended == nil && withinMark(r.raw) {
		return false
	}
	r.begun = true
	e, n := marked(r.raw)
	switch r.raw = r.raw[n:]; {
	case e != nil:
	case r.Encoding.wide() || r.Encoding == iso2022JP:
		e = r.Encoding
	default:
		e = disguised(r.raw)
		if e.wide() && r.Encoding == utf8Text {
			e = nil
		} else if e.wide() {
			r.notef("%s: note: read as %s, since most characters have a NUL beside them; if that is wrong, give --encoding utf-8", r.name, e.name)
		}
	}
	if e != nil {
		r.use(e)
	}
	return true
}

func (r *reader) use(e *Encoding) { r.encoding, r.decoder = e, e.decoder() }

// choose settles the encoding at the first byte beyond ASCII, by the whole lines in hand.
func (r *reader) choose() bool {
	sample, last := r.raw, r.ended != nil || len(r.raw) >= window
	if r.ended == nil {
		if end := bytes.LastIndexAny(sample, "\r\n"); end >= 0 {
			sample = sample[:end]
		} else if !last {
			return false
		} else {
			sample = sample[:wholeCharacters(sample)]
		}
	}
	switch {
	case r.Encoding != nil && !surelyUTF8(sample):
		r.use(r.Encoding)
		return true
	case utf8.Valid(sample):
		r.use(utf8Text)
		return true
	}
	e := japaneseReading(sample)
	switch {
	case e == nil && !last:
		return false
	case e == nil:
		e = utf8Text // which will point at the first bad byte
	default:
		r.notef("%s: note: not UTF-8, and read as %s; if that is wrong, name the encoding with --encoding", r.name, e.name)
	}
	r.use(e)
	return true
}

// wholeCharacters finds a place to cut a long line where no encoding is in mid-character,
// or else one where UTF-8 is not.
func wholeCharacters(line []byte) int {
	if n := bytes.LastIndexByte(line, ' '); n > len(line)/2 {
		return n
	}
	n := len(line) - 1
	for n > len(line)-utf8.UTFMax && !utf8.RuneStart(line[n]) {
		n--
	}
	return n
}

func (r *reader) decode() bool {
	if r.encoding.wide() && r.ended != nil && len(r.raw) == 1 && r.raw[0] == ctrlZ {
		return false // DOS adds one byte, whatever the encoding
	}
	if r.scratch == nil {
		r.scratch = make([]byte, 4096)
	}
	made, used, err := r.decoder.Transform(r.scratch, r.raw, false)
	if used == 0 && r.ended != nil {
		made, used, err = r.decoder.Transform(r.scratch, r.raw, true)
	}
	r.emit(r.scratch[:made])
	r.raw = r.raw[used:]
	if errors.Is(err, encoding.ErrInvalidUTF8) {
		r.failf("%w", strayByte(r.raw[0]))
	}
	return used > 0 || r.err != nil
}

// emit tidies decoded text. A mark may start any line and a Ctrl-Z end one, as they do
// when files have been joined.
func (r *reader) emit(text []byte) {
	for len(text) > 0 && r.err == nil {
		if n := printablePrefix(text); n > 0 && r.heldZ == 0 {
			r.out.Write(text[:n])
			text, r.column, r.afterCR = text[n:], r.column+n, false
			continue
		}
		c, size := utf8.DecodeRune(text)
		text = text[size:]
		afterCR := r.afterCR
		switch r.afterCR = c == '\r'; {
		case c == '\n' && afterCR, c == '\uFEFF' && r.column == 0:
		case c == '\n' || c == '\r':
			if r.heldZ == 0 || r.column > 0 {
				r.out.WriteByte('\n')
				r.line++
			}
			r.column, r.heldZ = 0, 0
		case c == ctrlZ && r.heldZ < window:
			r.heldZ++
		case c == utf8.RuneError && r.encoding != utf8Text:
			r.failf("the bytes here are not %s; the text is damaged, or needs another --encoding", r.encoding.name)
		case c == 0 && r.isFile:
			r.failf("a NUL character: this is not a text file, or it is UTF-16 and needs --encoding utf-16le or utf-16be")
		default:
			for ; r.heldZ > 0; r.heldZ-- {
				r.out.WriteByte(ctrlZ)
				r.column++
			}
			r.out.WriteRune(c)
			r.column++
		}
	}
}

func printablePrefix(text []byte) (n int) {
	for n < len(text) && ' ' <= text[n] && text[n] <= '~' {
		n++
	}
	return n
}

func (d *Decoder) notef(format string, args ...any) {
	if d.Note != nil {
		d.Note(fmt.Sprintf(format, args...))
	}
}

func (r *reader) failf(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%s:%d:%d: %w", r.name, r.line+1, r.column+1, fmt.Errorf(format, args...))
	}
}
