package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The bytes in these tests are written out, so that no encoder vouches for its own decoder.
func TestSavedForms(t *testing.T) {
	const want = "a 再現する\nb\n"
	for name, saved := range map[string]string{
		"clean":              want,
		"mark":               "\uFEFF" + want,
		"CRLF":               "a 再現する\r\nb\r\n",
		"CR":                 "a 再現する\rb\r",
		"Ctrl-Z":             want + "\x1a",
		"Ctrl-Z on a line":   want + "\x1a\x1a\r\n",
		"joined":             "\uFEFFa 再現する\r\n\x1a\n\uFEFFb\r\n",
		"Shift_JIS":          "a \x8d\xc4\x8c\xbb\x82\xb7\x82\xe9\r\nb\r\n\x1a",
		"EUC-JP":             "a \xba\xc6\xb8\xbd\xa4\xb9\xa4\xeb\nb\n",
		"UTF-16LE":           "\xff\xfea\x00 \x00\x8d\x51\xfe\x73\x59\x30\x8b\x30\r\x00\n\x00b\x00\r\x00\n\x00",
		"UTF-16BE":           "\xfe\xff\x00a\x00 \x51\x8d\x73\xfe\x30\x59\x30\x8b\x00\n\x00b\x00\n",
		"UTF-16 with Ctrl-Z": "\xff\xfea\x00 \x00\x8d\x51\xfe\x73\x59\x30\x8b\x30\n\x00b\x00\n\x00\x1a",
	} {
		d := Decoder{Note: func(note string) { assert.Contains(t, note, "read as "+name) }}
		text, err := d.Decode("f", []byte(saved))
		assert.NoError(t, err, name)
		assert.Equal(t, want, text, name)
		streamed, err := io.ReadAll(d.Stream("f", iotest.OneByteReader(strings.NewReader(saved))))
		assert.NoError(t, err, name)
		assert.Equal(t, want, string(streamed), name)
	}
}

func TestDoubtIsNeverSilent(t *testing.T) {
	for _, c := range []struct{ saved, encoding, text, message string }{
		{saved: "a\x00b\x00\n\x00", text: "ab\n", message: "f: note: read as UTF-16LE"},
		{saved: "\x00a\x00b\x00\n", text: "ab\n", message: "f: note: read as UTF-16BE"},
		{saved: "a\x00b\x00\n\x00", encoding: "utf-16le", text: "ab\n"},
		{saved: "\x82\xb7\x82\xe9", text: "する", message: "read as Shift_JIS"},
		{saved: "a \x1b$B:F8=\x1b(B\n", text: "a 再現\n"},
		{saved: "a\x1ab", text: "a\x1ab"},
		{saved: "\x93\x8c\x8b\x9e", text: "東京", message: "f: note: not UTF-8, and read as Shift_JIS"},
		{saved: "\xc5\xec\xb5\xfe", text: "東京", message: "f: note: not UTF-8, and read as EUC-JP"},
		{saved: "r\x81\x40;", text: "r\u3000;", message: "read as Shift_JIS"},
		{saved: "x\r\ndon\x92t", message: "f:2:4: byte 0x92 is not UTF-8"},
		{saved: "r\xe2le", message: "--encoding"},
		{saved: "\xb1\xb2\xb3\xb4\xdd\xdd\xde\xde", message: "f:1:1: byte 0xB1"},
		{saved: "再現する\n再\x82", message: "f:2:2: byte 0x82"},
		{saved: "\uFEFF\x82\xb7\x82\xe9", message: "f:1:1: byte 0x82"},
		{saved: "\xff\xfea\x00b", message: "f:1:2: the bytes here are not UTF-16LE"},
		{saved: "TOBJ\x01\x03\x00a.m", message: "f:1:7: a NUL character"},
		{saved: "r\xe2le", encoding: "latin1", text: "râle"},
		{saved: "\xb1\xb2", encoding: "CP932", text: "ｱｲ"},
		{saved: "\xc2\xa7", encoding: "euc-jp", text: "則"},
		{saved: "\x8d\x51\xfe\x73", encoding: "utf-16le", text: "再現"},
		{saved: "再現", encoding: "sjis", text: "再現"},
		{saved: "\x82\xb7", encoding: "euc-jp", message: "f:1:1: the bytes here are not EUC-JP"},
		{saved: "\x82\xb7", encoding: "utf-8", message: "f:1:1: byte 0x82"},
	} {
		var message string
		d := Decoder{Note: func(note string) { message = note }}
		if c.encoding != "" {
			var err error
			d.Encoding, err = Lookup(c.encoding)
			require.NoError(t, err)
		}
		text, err := d.Decode("f", []byte(c.saved))
		if err != nil {
			message = err.Error()
		}
		assert.Equal(t, c.text, text, "%q", c.saved)
		assert.Contains(t, message, c.message, "%q", c.saved)
		assert.Equal(t, c.message == "", message == "", "%q: %s", c.saved, message)
	}
}

func TestAStreamWithNULsCanBeTakenAsItIs(t *testing.T) {
	const data = "p\x00q\x00r\x00"
	text, err := io.ReadAll((&Decoder{Encoding: utf8Text}).Stream("f", strings.NewReader(data)))
	require.NoError(t, err)
	require.Equal(t, data, string(text))
}

func TestStreamDoesNotWaitForMore(t *testing.T) {
	for saved, want := range map[string]string{"y": "y", "a\r": "a\n", "⍳3\n": "⍳3\n", "\x82\xb7\r": "す\n", "\xff\xfea\x00": "a"} {
		more := iotest.ErrReader(io.ErrNoProgress)
		source := &countingReader{Reader: io.MultiReader(strings.NewReader(saved), more)}
		got := make([]byte, len(want))
		_, err := io.ReadFull(new(Decoder).Stream("f", source), got)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
		assert.Equal(t, 1, source.reads, "%q", saved)
	}
}

type countingReader struct {
	io.Reader
	reads int
}

func (c *countingReader) Read(p []byte) (int, error) {
	c.reads++
	return c.Reader.Read(p)
}

func TestLongLines(t *testing.T) {
	for saved, want := range map[string]string{"再現": "再現", "\x82\xb7 ": "す "} {
		text, err := io.ReadAll(new(Decoder).Stream("f", strings.NewReader(strings.Repeat(saved, window))))
		require.NoError(t, err)
		require.True(t, strings.Repeat(want, window) == string(text))
	}
}

// FuzzDecode requires tidy UTF-8 or an error, and that clean text is left alone.
func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\n再\x1a", "\xff\xfea\x00\x3d\xd8\x00\xde", "\x82\xb7\n", "\xa4\xb9\r", "\x1b$B:F\x1b(B", "a\x00b\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var d Decoder
		text, err := d.Decode("f", data)
		streamed, _ := io.ReadAll(d.Stream("f", iotest.OneByteReader(strings.NewReader(string(data)))))
		for _, s := range []string{text, string(streamed)} {
			require.True(t, utf8.ValidString(s))
			require.NotContains(t, s, "\r")
		}
		if utf8.Valid(data) && !strings.ContainsAny(string(data), "\x00\r\x1a\x1b\uFEFF") {
			require.NoError(t, err)
			require.Equal(t, string(data), text)
			require.Equal(t, text, string(streamed))
		}
	})
}
