package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

// A sample is one kind of input, and a command that reads it from the file f or from standard input.
type sample struct {
	command, ext, text string
	isData             bool // it is passed on as it is
	caseMatters        bool
}

var samples = []sample{
	{command: "turing run f.m --tape 11", ext: "m", text: "#symbol 1\n/* みぎへ */\nmain { while { if (-) break; else r; } 1; l; e; null; }\n"},
	{command: "turing tu f.tbl --tape 11", ext: "tbl", text: "ひだりへ\n---\n _ 1\n---\nq0 r q1 q0\nq1 null q2 q2\nq2 * * *\n---\n"},
	{command: "turing tu f.tb0 --tape 11", ext: "tb0", text: "みぎへ\n---\n _ 1\n---\nq0 1q1 rq0\nq1 ** **\n---\n"},
	{command: "col run f.alg", ext: "alg", text: "begin integer ア; real イ;\nア := 7 - 2; if ア > 1 then イ := 1.5 * ア end\n"},
	{command: "col run col/gcd.alg --amend f.col", ext: "col", text: "# つづり\nSYMBOLS\n\"←\" = \"be\"\nM-ROUTINES\nZ: CODE:='ADD'; (+H) /\n", caseMatters: true},
	{command: "algol run f.alg", ext: "alg", text: "begin integer ア; comment けいさん;\nア := 7 - 2; if ア > 1 then ア := ア * 3 end\n"},
	{command: "algol run algol/sum.alg --stats --microprogram f.micro", ext: "micro", text: "# かきかえ\nextends paper\npart ours\n1 added | A<-2 | | M<-N, fM:read\n", caseMatters: true},
	{command: "algol grammar f.grammar", ext: "grammar", text: "# かっこ\n(<S> a) -> <T>\n(<T> b) ->\n", caseMatters: true},
	{command: "snobol run f.sno", ext: "sno", text: "* あいさつ\nl, x = 'ア' \"イ\"\n x 'イ' = \"ウ\" /f(l)\n syslpt x\n end\n"},
	{command: "snobol run echo.sno", text: "とうきょう ＡＢ\n\n大阪\n", isData: true},
	{command: "apl f.apl", ext: "apl", text: "2 3 + 4 - 1\n'あいう'\n)vars\n"},
	{command: "apl", text: "x`[ 2 3\n'あいう'\nx - 1\n"},
	{command: "pdp8 run f.pal --examine 202", ext: "pal", text: "/ たしざん\n tad (5-\"0); hlt\nx, text /12/\n"},
	{command: "pdp8 run hardware/reverse.pal", text: "abc\n", isData: true},
	{command: "turing tu turing/lb.tbl --tape 1 --debug", text: "step\nprint\n", isData: true},
}

var literal = regexp.MustCompile(`'[^'\n]*'|"[^"\n]*"`)

// outside applies change to all but the quoted strings.
func outside(change func(string) string) func(string) string {
	return func(text string) (changed string) {
		quoted := append(literal.FindAllString(text, -1), "")
		for i, part := range literal.Split(text, -1) {
			changed += change(part) + quoted[i]
		}
		return changed
	}
}

func widen(text string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' {
			return '\u3000'
		} else if ' ' < r && r <= '~' {
			return r - '!' + '！'
		}
		return r
	}, text)
}

func curl(text string) string {
	return literal.ReplaceAllStringFunc(text, func(s string) string {
		marks := map[byte][2]string{'"': {"“", "”"}, '\'': {"‘", "’"}}[s[0]]
		return marks[0] + s[1:len(s)-1] + marks[1]
	})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			require.NoError(t, err)
			return saved
		}
	}
	saved := map[string]func(string) string{
		"mark":             encode(unicode.UTF8BOM),
		"UTF-16LE":         encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":         encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"Shift_JIS":        encode(japanese.ShiftJIS),
		"EUC-JP":           encode(japanese.EUCJP),
		"CR":               replace("\n", "\r"),
		"Ctrl-Z":           func(text string) string { return text + "\x1a" },
		"no final newline": func(text string) string { return strings.TrimSuffix(text, "\n") },
	}
	typed := map[string]func(string) string{
		"tabs":            replace(" ", "\t"),
		"blank lines":     func(text string) string { return "\n" + strings.ReplaceAll(text, "\n", "\n \n\n") },
		"trailing spaces": replace("\n", " \t\u00a0\n"),
		"no-break spaces": replace(" ", "\u00a0"),
		"full width":      outside(widen),
		"dashes":          replace(" - ", " – ", "(-)", "(−)"),
		"curly quotes":    curl,
		"capitals":        strings.ToUpper,
	}
	dir := exampleFolder(t)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "echo.sno"), []byte("L, SYSIN *X* /F(END)\nSYSLPT '[' X ']' /(L)\nEND"), 0o666))
	for _, s := range samples {
		run := func(text string) result {
			if s.ext == "" {
				return saigen(t, dir, text, s.command)
			}
			require.NoError(t, os.WriteFile(filepath.Join(dir, "f."+s.ext), []byte(text), 0o666))
			return saigen(t, dir, "", s.command)
		}
		want := run(s.text)
		require.Zero(t, want.status, "%s: %s", s.command, want.stderr)
		require.NotEmpty(t, want.stdout, s.command)
		for name, change := range saved {
			if name != "no final newline" || !strings.Contains(s.command, "reverse") { // a teletype needs its Return
				got := run(change(s.text))
				got.stderr = regexp.MustCompile(`(?m)^.*: note: not UTF-8, and read as `+name+`;.*\n`).ReplaceAllString(got.stderr, "")
				assert.Equal(t, want, got, "%s: %s", s.command, name)
			}
		}
		for name, change := range typed {
			if !s.isData && (name != "capitals" || !s.caseMatters) {
				assert.Equal(t, want, run(change(s.text)), "%s: %s", s.command, name)
			}
		}
	}
}

// In each text a byte of Latin-1 may stand for the first @, which is in a comment, and not for the second.
func TestStrayBytesAreForgivenOnlyInComments(t *testing.T) {
	dir := exampleFolder(t)
	for _, s := range []sample{
		{command: "algol run f.alg", ext: "alg", text: "begin integer a; comment r@le; a := 1@ end"},
		{command: "algol run f.alg --microprogram algol60", ext: "alg", text: `begin begin end r@le; outstring(1, "comment r@le;") end`},
		{command: "algol run algol/sum.alg --microprogram f.micro", ext: "micro", text: "# r@le\nextends paper\npart r@le\n"},
		{command: "algol grammar f.grammar", ext: "grammar", text: "# r@le\n(<S> a@) ->\n"},
		{command: "col run f.alg", ext: "alg", text: "begin integer a; comment r@le; a := 1@ end"},
		{command: "col run f.pl0 --compiler pl0", ext: "pl0", text: "{ r@le } ! 1@."},
		{command: "col run col/gcd.alg --amend f.col", ext: "col", text: "# r@le\nM-ROUTINES\nZ: MESSAGE (\"# r@le\")/\n"},
		{command: "snobol run f.sno", ext: "sno", text: "* r@le\n syslpt '* r@le'\nend\n"},
		{command: "pdp8 run f.sno", ext: "sno", text: "* r@le\n syslpt '* r@le'\nend\n"},
		{command: "apl f.apl", ext: "apl", text: "1 ⍝ r@le\n'⍝ r@le'\n"},
		{command: "pdp8 run f.pal --examine 200", ext: "pal", text: "HLT / r@le\nTEXT /R@LE/\n"},
		{command: "hitac run f.mass", ext: "mass", text: " HLT / r@le\n DC C\"A@\"\n END\n"},
		{command: "hitac asm f.mass", ext: "mass", text: " DC 1 r@le\nA@ HLT\n END\n"},
		{command: "turing run f.m", ext: "m", text: "#symbol 1\n/* a\nr@le */ main { r@; }\n"},
		{command: "turing tu f.tm", ext: "tm", text: "0 * * r halt ; r@le\n;$INITIAL_TAPE: 1@\n"},
		{command: "turing tu f.yaml", ext: "yaml", text: "# r@le\ninput: ' #@'\nblank: ' '\nstart state: a\ntable: {a: }\n"},
	} {
		run := func(first, second string) result {
			text := strings.Replace(strings.Replace(s.text, "@", first, 1), "@", second, 1)
			require.NoError(t, os.WriteFile(filepath.Join(dir, "f."+s.ext), []byte(text), 0o666))
			return saigen(t, dir, "", s.command)
		}
		want, got, bad := run("", ""), run("\xf4", ""), run("\xf4", "\xf4")
		require.Zero(t, want.status, "%s: %s", s.command, want.stderr)
		assert.Equal(t, want.stdout, got.stdout, s.command)
		assert.Zero(t, got.status, s.command)
		assert.Regexp(t, `^f\.\w+:\d:\d+: note: byte 0xF4 is not UTF-8`, got.stderr, s.command)
		assert.Equal(t, 1, bad.status, s.command)
		assert.Contains(t, bad.stderr, "save it as UTF-8", s.command)
	}
}
