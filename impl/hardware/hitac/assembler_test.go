package hitac_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/hardware/hitac"
)

// MASS makes the same words of this source; the reference says how that was checked.
func TestEveryFormOfTheNotation(t *testing.T) {
	source, err := os.ReadFile("testdata/notation.mass")
	require.NoError(t, err)
	image, err := os.ReadFile("testdata/notation.hex")
	require.NoError(t, err)
	program, err := hitac.Assemble("notation.mass", string(source))
	require.NoError(t, err)
	assert.Equal(t, string(image), program.Image())
	read, err := hitac.ReadImage("notation.hex", string(image))
	require.NoError(t, err)
	assert.Equal(t, string(image), read.Image())
}

func TestADisassembledOrderAssemblesAgain(t *testing.T) {
	address := regexp.MustCompile(` ([0-9A-F]{4})$`)
	for w := 0; w < 1<<16; w += 13 {
		text := hitac.Disassemble(uint16(w), 0x400)
		program, err := hitac.Assemble("t", " ORG 1024\n "+address.ReplaceAllString(text, ` X"$1"`))
		require.NoError(t, err, text)
		require.Equal(t, text, hitac.Disassemble(program.Words[0].Value, 0x400))
		if w>>14 != 2 { // a shift's spelling drops the bits that it does not use
			require.EqualValues(t, w, program.Words[0].Value, text)
		}
	}
}

func TestMistakesInASource(t *testing.T) {
	for source, want := range map[string]string{
		"HLT":                      "1:4: want an order here",
		"L ONE":                    "1:3: ONE is not an order",
		" L":                       "1:3: want a name or a number",
		" L NONE":                  "1:4: NONE is not defined",
		" L,Q 1":                   "1:4: the modifiers are",
		" L,Z *":                   "1:6: this address is not on page zero",
		" L,I 600":                 "1:6: a pointer must lie on page zero",
		" L -1":                    "1:4: -1 is not between 0 and 32767",
		" DC 70000":                "1:5: 70000 is not between",
		" DC 1 + 2":                "1:7: this is left over",
		" DC 0.5":                  "1:6: this is left over",
		" DC X\"G\"":               "1:5: X\"G\" is not a number",
		" DC 99999999999999999999": "1:5: 99999999999999999999 is not a number",
		" HLT now":                 "1:6: this is left over",
		" KZA,WTO":                 "1:6: this cannot be joined to KZA",
		"A NE;A NE":                "2:1: A is defined twice",
		"COUNT1 NE;COUNT2 NE":      "2:1: COUNT2 and COUNT1 are one name",
		" ORG X;X NE":              "1:6: X must be defined above",
		" DS 0":                    "1:5: 0 is not between 1",
		" EQU K 7":                 "1:7: write this as EQU NAME=VALUE",
		" NE; ORG 2048; NE":        "3:4: an earlier line has put a word",
		" ORG 32767; DEC 1":        "2:6: this word would lie beyond 7FFF",
		" L 600; ORG 187; NE":      "1:4: this needs a link at 00BB",
		" FLC 1E39":                "1:6: two words hold numbers",
		" FLC PI":                  "1:6: want a number",
		" DCH \"日本\"":              "1:6: want a text of ASCII",
		" END; NE":                 "2:1: this line comes after END",
	} {
		_, err := hitac.Assemble("t", strings.ReplaceAll(source, ";", "\n"))
		assert.ErrorContains(t, err, "t:"+want, source)
	}
}

func TestMistakesInAnImage(t *testing.T) {
	for image, want := range map[string]string{
		"0800 10000": `1:6: "10000" is not a hexadecimal word`,
		"1\n\t@8000": `2:2: "@8000" is not a hexadecimal address`,
		"@ 1":        `1:1: "@" is not`,
		"-1":         `1:1: "-1" is not`,
		"@7FFF 1  2": "1:10: this word would lie beyond 7FFF",
		"1\u3000語 2": `1:3: "語" is not`,
	} {
		_, err := hitac.ReadImage("t", image)
		assert.ErrorContains(t, err, "t:"+want, image)
	}
}

func FuzzAssemble(f *testing.F) {
	for _, seed := range []string{"A L,I A+1 x\n END A", " DS 30000\n ORG 0\n DS 30000", " FLC -1.5E3\n DCH \"a\"\"\"\n EQU K=*-X\"F\"", "A/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if program, err := hitac.Assemble("t", source); err == nil {
			again, err := hitac.ReadImage("t", program.Image())
			require.NoError(t, err)
			require.Equal(t, program.Image(), again.Image())
		}
	})
}
