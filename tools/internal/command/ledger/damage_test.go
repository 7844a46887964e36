package ledger_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/cli"
	"saigen/tools/internal/command/ledger"
)

// misprint changes the last letter or digit of a line, or else its last visible character.
func misprint(line string) string {
	runes := []rune(line)
	for _, chosen := range []func(rune) bool{
		func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) },
		func(r rune) bool { return !unicode.IsSpace(r) },
	} {
		for i, r := range slices.Backward(runes) {
			if chosen(r) {
				runes[i] = '7'
				if r == '7' {
					runes[i] = '8'
				}
				return string(runes)
			}
		}
	}
	return line
}

// printedFiles gives a runner of the real book, its claims, and the text of each printed file.
func printedFiles(t *testing.T) (*ledger.Runner, []ledger.Script, map[string]string) {
	book := ledger.Embedded()
	claims, err := book.Claims()
	require.NoError(t, err)
	runner, err := ledger.NewRunner(book, cli.Run)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, runner.Close()) })
	names, err := fs.Glob(book.Golden, "*/printed/*")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	pages := map[string]string{}
	for _, name := range names {
		data, err := fs.ReadFile(book.Golden, name)
		require.NoError(t, err)
		pages[name] = string(data)
	}
	return runner, claims, pages
}

func TestEveryExactClaimFailsOnDamagedPages(t *testing.T) {
	t.Parallel()
	runner, claims, pages := printedFiles(t)
	for name, page := range pages {
		var damaged strings.Builder
		for line := range strings.Lines(page) {
			damaged.WriteString(misprint(line))
		}
		require.NoError(t, runner.Misprint(name, []byte(damaged.String())))
	}
	for _, claim := range claims {
		if claim.Claim.Status == ledger.Exact {
			result, _ := runner.Run(t.Context(), claim)
			assert.False(t, result.OK, "%s holds whatever the paper prints", claim.Path())
		}
	}
}
