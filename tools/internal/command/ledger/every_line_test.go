//go:build slow

package ledger_test

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/ledger"
)

func TestEveryPrintedLineMattersToAClaim(t *testing.T) {
	t.Parallel()
	runner, claims, pages := printedFiles(t)
	holds := func(claim ledger.Script) bool {
		result, _ := runner.Run(t.Context(), claim)
		return result.OK
	}
	for name, page := range pages {
		readers := slices.DeleteFunc(slices.Clone(claims), func(claim ledger.Script) bool {
			script, err := fs.ReadFile(ledger.Embedded().Testscripts, claim.Chapter+"/"+claim.Name+".txtar")
			require.NoError(t, err)
			return !strings.HasPrefix(name, claim.Chapter+"/") || !strings.Contains(string(script), path.Base(name)) || !holds(claim)
		})
		lines := slices.Collect(strings.Lines(page))
		for i, line := range lines {
			if lines[i] = misprint(line); lines[i] == line {
				continue
			}
			require.NoError(t, runner.Misprint(name, []byte(strings.Join(lines, ""))))
			lines[i] = line
			failed := slices.IndexFunc(readers, func(claim ledger.Script) bool { return !holds(claim) })
			if assert.GreaterOrEqual(t, failed, 0, "golden/%s:%d: no claim fails when this line is changed", name, i+1) {
				readers[0], readers[failed] = readers[failed], readers[0] // it is likely to notice the next line too
			}
		}
		require.NoError(t, runner.Misprint(name, []byte(page)))
	}
}
