package pl0

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/col"
)

const everyPhrase = `const a = 1 , b = 2 ; var x , y ;
procedure p ; var z ; begin z := ( x + a ) * b ; if z < y then ! z end ;
procedure q ; if odd x then call p ;
begin ? x ; while x > 0 do begin x := x - 1 ; call q end end .`

func messages(t *testing.T, d *col.Description, source string) (all []string) {
	_, err := compile(t, d, source)
	require.Error(t, err, source)
	for _, m := range regexp.MustCompile(`(?m)^p:\d+:\d+: (.*)$`).FindAllStringSubmatch(err.Error(), -1) {
		all = append(all, m[1])
	}
	return all
}

func TestAForeignCommentGetsOneMessageWhereverItStands(t *testing.T) {
	d, words := compiler(t), strings.Fields(everyPhrase)
	for _, comment := range []string{"// if x_1 is odd, call it. end\n", "/* begin\n var ; */", "# the end ; u := 1\n"} {
		for i := range len(words) + 1 {
			if comment[0] == '#' && i < len(words) && (words[i] == "<" || words[i] == ">") {
				continue // there it is a comparison
			}
			source := strings.Join(slices.Insert(slices.Clone(words), i, comment), " ")
			if said := messages(t, d, source); assert.Len(t, said, 1, source) {
				assert.Contains(t, said[0], "no such comment", source)
			}
		}
	}
}

func TestAnUnderscoreGetsOneMessage(t *testing.T) {
	d := compiler(t)
	for _, old := range strings.Fields("a b x y z p q") {
		for _, name := range strings.Fields("top_row a_b x_1 p_ _x is_odd end_point var_1 begin_ call_it_again") {
			source := regexp.MustCompile(`\b`+old+`\b`).ReplaceAllString(everyPhrase, name)
			if said := messages(t, d, source); assert.Len(t, said, 1, source) {
				assert.Contains(t, said[0], "no _", source)
			}
		}
	}
}

func TestAForeignWordGetsOneMessage(t *testing.T) {
	const inOut, noElse = "? x reads a number, and ! x prints one", "has no else"
	for body, want := range map[string][]string{
		"begin read x; write x * x; writeln; READ(x, y); Write(x + 1, (y)) end": {inOut},
		"if odd x then ! 1 else ! 2":                                                        {noElse},
		"procedure p; if x = 1 then x := 2 else x := 3; call p":                             {noElse},
		"begin if x = 1 then begin end else if x = 2 then ! 1; else begin ! 2 end; ! 3 end": {noElse},
		"begin if x > y then write x else write y; ! u end":                                 {inOut, noElse, "u is not declared"},
		"begin write x // if\n end":                                                         {inOut, "no such comment"},
		"begin x := read end":                                                               {inOut},
	} {
		said := messages(t, compiler(t), "var x, y; "+body+".")
		require.Len(t, said, len(want), "%s: %q", body, said)
		for i := range want {
			assert.Contains(t, said[i], want[i], body)
		}
	}
}

func TestForeignWordsAreNotReserved(t *testing.T) {
	got, err := compileAndRun(t, compiler(t), "var read, else; procedure write; ! read + else; (* // _ /*) begin read := 1; else := 2; if read\n# else then call write end.", "")
	require.NoError(t, err)
	require.Equal(t, "3\n", got)
}
