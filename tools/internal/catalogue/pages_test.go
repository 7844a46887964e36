package catalogue

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/experiments"
	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/shared/scaffold"
)

const (
	root    = "../../.."
	chapter = root + "/papers/experiments"
)

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestEveryFolderIsListedOnce(t *testing.T) {
	pages, err := filepath.Glob(chapter + "/*/README.md")
	require.NoError(t, err)
	var folders, names []string
	for _, page := range pages {
		folders = append(folders, filepath.Base(filepath.Dir(page)))
	}
	for _, e := range All() {
		names = append(names, e.Name)
	}
	assert.ElementsMatch(t, folders, names, "an experiment's Name is its folder's, and it has an entry in this package")
}

// TestPages holds each experiment's page to the rules in papers/experiments/guide.md.
func TestPages(t *testing.T) {
	for _, e := range All() {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			report, err := e.Run(t.Context(), os.DirFS(root+"/papers"))
			require.NoError(t, err)
			folder := filepath.Join(chapter, e.Name)
			page := read(t, filepath.Join(folder, "README.md"))
			t.Run("tables", func(t *testing.T) {
				text, err := report.Text()
				require.NoError(t, err)
				block := "$ saigen experiment " + e.Name + "\n" + text + "```"
				assert.True(t, strings.Contains(page, block), "the page lacks this block, which make results fills in:\n%s", block)
			})
			t.Run("plots", func(t *testing.T) { checkPlots(t, report, folder, page) })
			t.Run("prose", func(t *testing.T) {
				for _, fault := range proseFaults(page, report.Quotes) {
					t.Errorf("papers/experiments/%s/README.md: %s", e.Name, fault)
				}
				for _, fault := range indexFaults(read(t, chapter+"/README.md"), e.Name, report.Quotes) {
					t.Errorf("papers/experiments/README.md, in the row of %s: %s", e.Name, fault)
				}
				leftovers, err := scaffold.Leftovers(os.DirFS(root), e.Name)
				require.NoError(t, err)
				for _, fault := range leftovers {
					t.Error(fault)
				}
			})
		})
	}
}

func checkPlots(t *testing.T, report *experiments.Report, folder, page string) {
	update := os.Getenv("SAIGEN_UPDATE") == "figures"
	var drawn []string
	for _, table := range report.Tables {
		if table.Plot == nil {
			continue
		}
		svg, err := table.SVG()
		require.NoError(t, err)
		name := filepath.Join(folder, "figures", table.Plot.File)
		require.NotContains(t, drawn, name, "two plots have one file")
		drawn = append(drawn, name)
		if update {
			require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
			require.NoError(t, atomicfile.Write(name, svg))
			continue
		}
		old, _ := os.ReadFile(name)
		assert.True(t, string(old) == string(svg), "%s is stale or missing: run make results", name)
		assert.True(t, strings.Contains(page, "](figures/"+table.Plot.File+")"), "the page does not show %s", name)
	}
	figures, err := filepath.Glob(filepath.Join(folder, "figures", "*.svg"))
	require.NoError(t, err)
	for _, name := range figures {
		if !update && !slices.Contains(drawn, name) && strings.Contains(read(t, name), `<svg class="plot"`) {
			t.Errorf("%s is a plot that the experiment no longer draws: delete it", name)
		}
	}
}

func TestTheGuidesExamplesExist(t *testing.T) {
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)` \\|.*`(Example\\w*)`").FindAllStringSubmatch(read(t, chapter+"/guide.md"), -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		files, err := filepath.Glob(filepath.Join(root, "impl", row[1], "*_test.go"))
		require.NoError(t, err)
		has := func(name string) bool { return strings.Contains(read(t, name), "func "+row[2]+"()") }
		assert.True(t, slices.ContainsFunc(files, has), "impl/%s has no %s", row[1], row[2])
	}
}
