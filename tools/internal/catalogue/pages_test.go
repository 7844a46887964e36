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

var (
	fence     = regexp.MustCompile("(?ms)^```.*?^```$")
	notProse  = regexp.MustCompile("`[^`]*`" + `|\]\([^)]*\)`)
	reference = regexp.MustCompile(`§[\d.]+( \(\d\))?|(Table|Figure|Exercise) \d+|ALGOL 60|PDP-8|HITAC-10|\b(in|of) 19\d\d[.,;]|machine of 19\d\d`)
	figure    = regexp.MustCompile(`(\S+ ){0,3}\S*\d\S*( \S+){0,3}`)
)

// proseFaults finds the quotes that a page's result and conclusion lack, and the figures there that no quote covers.
func proseFaults(page string, quotes []string) (faults []string) {
	var prose string
	for _, heading := range []string{"## The result", "## The conclusion"} {
		_, part, found := strings.Cut(fence.ReplaceAllString(page, ""), "\n"+heading+"\n")
		if !found {
			faults = append(faults, "there is no heading "+heading)
		}
		part, _, _ = strings.Cut(part, "\n## ")
		prose += " " + part
	}
	prose = strings.Join(strings.Fields(prose), " ")
	rest := prose
	for _, quote := range quotes {
		if !strings.Contains(prose, quote) {
			faults = append(faults, "the result or the conclusion should now say “"+quote+"”")
		}
		rest = strings.ReplaceAll(rest, quote, "…")
	}
	rest = reference.ReplaceAllString(notProse.ReplaceAllString(rest, ""), "…")
	for _, phrase := range figure.FindAllString(rest, -1) {
		faults = append(faults, "no Report.Quote gives the figure in “"+phrase+"”")
	}
	return faults
}

func TestStaleProseIsFound(t *testing.T) {
	page := func(conclusion string) string {
		return "# A\n1 here is free.\n## The result\n```console\n42\n```\n## The conclusion\n" + conclusion + "\n## More\n2 is free.\n"
	}
	for conclusion, faults := range map[string]int{
		"It takes 12\nrounds, as §3 (5) and Table 2 said in 1970; see [`x1`](01-a.md).": 0,
		"It takes 13 rounds.":               2,
		"It takes 112 rounds.":              1,
		"It takes some rounds.":             1,
		"It takes 12 rounds of 1950 steps.": 1,
		"It takes 12 rounds, or 7.":         1,
	} {
		assert.Len(t, proseFaults(page(conclusion), []string{"12 rounds"}), faults, conclusion)
	}
	assert.Len(t, proseFaults("# A\n", nil), 2)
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
