package catalogue

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	fence       = regexp.MustCompile("(?ms)^```.*?^```$")
	runFence    = regexp.MustCompile("(?ms)^```(console|go)( [^\n]*)?\n.*?^```$") // is run or compiled, so holds no typed figure
	destination = regexp.MustCompile(`\]\([^)]*\)`)
	code        = regexp.MustCompile("`[^`]*`")
	identifier  = regexp.MustCompile(`\b[A-Za-z_]\w*`)
	reference   = regexp.MustCompile(`§[\d.]+( \(\d\))?|(Table|Figure|Exercise) \d+|ALGOL 60|PDP-8|HITAC-10|PL/0|\b(in|of) 19\d\d[.,;]|(machine of|profile) 19\d\d`)
	figure      = regexp.MustCompile(`(\S+ ){0,3}\S*\d\S*( \S+){0,3}`)
)

// proseFaults finds the quotes that a page's result and conclusion lack, and the figures there that no quote covers.
func proseFaults(page string, quotes []string) (faults []string) {
	// Any other fence is read as prose, on one line, so that nothing in it can pass for a heading.
	page = fence.ReplaceAllStringFunc(page, func(block string) string {
		if runFence.MatchString(block) {
			return ""
		}
		_, text, _ := strings.Cut(block, "\n")
		return " " + strings.NewReplacer("\n", " ", "`", "").Replace(text)
	})
	var prose string
	for _, heading := range []string{"## The result", "## The conclusion"} {
		_, part, found := strings.Cut(page, "\n"+heading+"\n")
		if !found {
			faults = append(faults, "there is no heading "+heading)
		}
		part, _, _ = strings.Cut(part, "\n## ")
		prose += " " + part
	}
	prose = strings.Join(strings.Fields(prose), " ")
	for _, quote := range quotes {
		if !strings.Contains(prose, quote) {
			faults = append(faults, "the result or the conclusion should now say “"+quote+"”")
		}
	}
	return append(faults, typedFigures(prose, quotes)...)
}

// indexFaults finds the figures that no quote covers in an experiment's row of the index, if it has one.
func indexFaults(index, name string, quotes []string) (faults []string) {
	for line := range strings.Lines(index) {
		if _, cells, found := strings.Cut(line, "]("+name+"/README.md) |"); found {
			faults = append(faults, typedFigures(strings.TrimSpace(cells), quotes)...)
		}
	}
	return faults
}

// typedFigures reports each number that is in no quote. Between backticks, only the digits of a name such as x1 are free.
func typedFigures(prose string, quotes []string) (faults []string) {
	for _, quote := range quotes {
		prose = strings.ReplaceAll(prose, quote, "…")
	}
	prose = code.ReplaceAllStringFunc(destination.ReplaceAllString(prose, "]"), func(span string) string {
		return identifier.ReplaceAllStringFunc(strings.Trim(span, "`"), func(name string) string { return strings.Map(hideDigit, name) })
	})
	for _, phrase := range figure.FindAllString(reference.ReplaceAllString(prose, "…"), -1) {
		faults = append(faults, "no Report.Quote gives the figure in “"+phrase+"”")
	}
	return faults
}

func hideDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return '…'
	}
	return r
}

func TestStaleProseIsFound(t *testing.T) {
	page := func(conclusion string) string {
		return "# A\n1 here is free.\n## The result\n```console\n42\n```\n## The conclusion\n" + conclusion + "\n## More\n2 is free.\n"
	}
	for conclusion, faults := range map[string]int{
		"It takes 12\nrounds, as §3 (5) and Table 2 said in 1970; see [`x1`](01-a.md).": 0,
		"It takes `12 rounds` under the profile `1974`, in `experiments/algol60`.":      0,
		"It takes 13 rounds.":                         2,
		"It takes 112 rounds.":                        1,
		"It takes some rounds.":                       1,
		"It takes 12 rounds of 1950 steps.":           1,
		"It takes 12 rounds, or 7.":                   1,
		"It takes 12 rounds, or `7`.":                 1,
		"It takes 12 rounds, or `7ms`.":               1,
		"It takes 12 rounds, or `n=7`.":               1,
		"It takes 12 rounds.\n```text\n## or\n7\n```": 1,
	} {
		assert.Len(t, proseFaults(page(conclusion), []string{"12 rounds"}), faults, conclusion)
	}
	assert.Len(t, proseFaults("# A\n", nil), 2)
}

func TestAStaleIndexIsFound(t *testing.T) {
	const index = "| COL §1 | [`a1`](a1/README.md) | How long? | 12 rounds. |\n| COL §2 | [`b`](b/README.md) | How far? | 7 cells. |\n"
	assert.Empty(t, indexFaults(index, "a1", []string{"12 rounds", "a quote that the row does not use"}))
	assert.Len(t, indexFaults(index, "a1", []string{"13 rounds"}), 1)
}
