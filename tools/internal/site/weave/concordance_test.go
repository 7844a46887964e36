package weave

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/ledger"
)

// The build refuses a gap in an outline, but cannot know where a paper ends. These are counted from the papers' headings.
func TestEveryPartOfEachPaperHasARow(t *testing.T) {
	parts := map[string]int{"col": 17, "algol": 7 + 4, "snobol": 17, "apl": 21 + 3, "turing": 33}
	book := ledger.Embedded()
	claims, err := book.Claims()
	require.NoError(t, err)
	var results []ledger.Result
	for _, script := range claims {
		results = append(results, ledger.Result{Script: script})
	}
	for name, count := range parts {
		first := "papers/" + name + "/index.html"
		site, err := Build(t.Context(), "../../../..", Options{Only: first, Ledger: results})
		require.NoError(t, err)
		_, table, _ := strings.Cut(string(site[first]), `<table class="concordance">`)
		assert.Equal(t, count, strings.Count(table, "<tr")-1, name)

		errata, err := os.ReadFile("../../../../papers/" + name + "/errata.md")
		require.NoError(t, err)
		_, inventory, _ := strings.Cut(string(errata), "## Everything that the paper numbers")
		items := regexp.MustCompile(`(?m)^\| (§[\d.]+|Appendix \w+)`).FindAllStringSubmatch(inventory, -1)
		require.NotEmpty(t, items, name)
		for _, item := range items {
			assert.Contains(t, table, ">"+item[1]+" <span>", name)
		}
	}
}

func TestAnOutlineIsHeldToTheSections(t *testing.T) {
	build := func(old, replacement string) (Site, error) {
		files := map[string]string{
			"papers/x/README.md": "# X\n\n| Paper | Its subject | Note |\n|---|---|---|\n| §1 | Why | Only [talk](01-a.md). |\n| §2 | How | |\n" +
				"| §2.1 | One | |\n| §2.2 | Two | |\n| §2.3 | Three | |\n| §3 | More | |\n| §3.1 | Inside | |\n| Appendix A | Rules | |\n",
			"papers/x/01-a.md": "# A\n\n*Paper §2.1 to §2.3.*\n",
			"papers/x/02-b.md": "# B\n\n*Paper §3; Appendix A.*\n",
		}
		for name, text := range files {
			files[name] = strings.Replace(text, old, replacement, 1)
		}
		return weaveFiles(t, files, Options{})
	}
	site, err := build("", "")
	require.NoError(t, err)
	for _, want := range []string{
		`<p>Only <a href="01-a.html">talk</a>.</p>`, `<td colspan="3">§2 <span>How`, "Two</span></td>\n<td><a href=\"01-a.html\">",
		"Inside</span></td>\n<td><a href=\"02-b.html\">", "Rules</span></td>\n<td><a href=\"02-b.html\">",
	} {
		assert.Contains(t, string(site["papers/x/index.html"]), want)
	}
	for _, c := range []struct{ old, replacement, want string }{
		{"Only [talk](01-a.md).", "", "papers/x/README.md:5:1: no section opens by citing §1"},
		{"; Appendix A", "", "no section opens by citing Appendix A"},
		{"Paper §3", "Paper §3, §4", "papers/x/02-b.md cites §4, which is not in the paper's outline"},
		{"| §3.1 |", "| §3.2 |", "the outline has §3.2 but no §3.1"},
	} {
		_, err := build(c.old, c.replacement)
		assert.ErrorContains(t, err, c.want)
	}
}
