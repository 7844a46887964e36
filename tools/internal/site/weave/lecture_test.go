package weave

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestALectureLinkOpensTheRunThatItNames(t *testing.T) {
	fence := func(marker, file string) string {
		return "~~~console " + marker + "\n$ echo '" + file + " ← b+c' > " + file + ".txt\n$ saigen col compile --compiler example1 " + file + ".txt\n~~~\n\n"
	}
	const live = `live="Source, In hand" from=7`
	build := func(link, only string) (Site, error) {
		return weaveFiles(t, map[string]string{
			"papers/course.md":     "# Course\n\n**Show** [it](" + link + ").\n",
			"papers/x/README.md":   "# X\n\n" + fence("", "top") + "## Runs\n\n" + fence(live, "one") + fence("", "one") + fence(live, "two"),
			picturesDir + "col.js": `[{ title: "In hand" }, { title: "Parser" }]`,
		}, Options{Only: only})
	}
	site, err := build(`x/README.md#runs "Lecture: two.txt"`, "")
	require.NoError(t, err)
	ids := regexp.MustCompile(`#example=(\w+)">Step through it`).FindAllStringSubmatch(string(site["papers/x/index.html"]), -1)
	require.Len(t, ids, 4)
	page := string(site["papers/course.html"])
	assert.Contains(t, page, `<a href="x/index.html#runs">it</a><a href="../bench/col.html#example=`+ids[3][1]+`&amp;step=7&amp;lecture=Source,In+hand"`)

	for link, want := range map[string]string{
		`x/README.md#runs "Lecture: one.txt; panels: Parser"`: ids[1][1] + `&amp;step=7&amp;lecture=Parser"`,
		`x/README.md "Lecture: top.txt; panels: Output"`:      ids[0][1] + `&amp;step=0&amp;lecture=Output"`,
	} {
		site, err := build(link, "papers/course.html")
		require.NoError(t, err)
		assert.Contains(t, string(site["papers/course.html"]), want)
	}
	for link, want := range map[string]string{
		`x/README.md#runs "Lecture: top.txt"`:                  `course.md:3:15: the lecture at x/README.md#runs: 0 fences under that heading`,
		`x/README.md#runs "Lecture: .txt"`:                     "2 fences under that heading",
		`x/README.md#gone "Lecture: one.txt"`:                  "0 fences under that heading",
		`x/gone.md "Lecture: one.txt"`:                         "that is not a page of the book",
		`x/README.md "Lecture: top.txt"`:                       "is not marked live",
		`x/README.md#runs "Lecture: one.txt; panels: Parsers"`: `the picture has no part "Parsers"`,
		`x/README.md#runs "Lecture: one.txt; as in its day"`:   "for a machine with a clock",
	} {
		_, err := build(link, "papers/course.html")
		assert.ErrorContains(t, err, want)
	}
}
