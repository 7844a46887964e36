package ledger

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A chapter's errata.md ends with a list of what its paper numbers; tools/README.md gives the form.
const inventoryHeading = "\n## Everything that the paper numbers\n"

var (
	itemCount   = regexp.MustCompile(`(\d+)\s(table|figure|example|appendi)`)
	itemRow     = regexp.MustCompile(`(?m)^\| *((?:Table|Figure|Example|Appendix) \w+|§[^|]*?) *\|.*\| *(.*?) *\|$`)
	claimName   = regexp.MustCompile("`([a-z0-9*-]+)`")
	itemMention = regexp.MustCompile(`\b(Tab|Fig|Exa|App)(?:les?|ures?|s?\.|mples?|endix|endices)\s((?:\d+|I+|[A-Z])\b(?:(?:, | and |–| to )(?:\d+|I+|[A-Z])\b)*)`)
	itemNumber  = regexp.MustCompile(`\b(\d+|I+|[A-Z])\b`)
	itemKinds   = map[string]string{"tab": "Table", "fig": "Figure", "exa": "Example", "app": "Appendix"}
)

// cited lists the items that a text names: "Tables 4 and 5" gives Table 4 and Table 5.
func cited(text string) (items []string) {
	for _, m := range itemMention.FindAllStringSubmatch(text, -1) {
		for _, number := range itemNumber.FindAllString(m[2], -1) {
			items = append(items, itemKinds[strings.ToLower(m[1])]+" "+number)
		}
	}
	return items
}

// inventoryFaults compares a chapter's list with its own count of the items, and with its claims.
func inventoryFaults(errata string, claims []Script) (faults []string) {
	fault := func(kind string, what ...string) { faults = append(faults, kind+": "+strings.Join(what, ", ")) }
	_, list, _ := strings.Cut(errata, inventoryHeading)
	_, counts, found := strings.Cut(list, "The paper has ")
	if !found {
		return []string{"no list of what the paper numbers"}
	}
	counts, _, _ = strings.Cut(counts, ".")
	var items, listed []string
	for _, m := range itemCount.FindAllStringSubmatch(counts, -1) {
		n, _ := strconv.Atoi(m[1]) // the pattern admits only digits
		for i := range n {
			number := strconv.Itoa(i + 1)
			if m[2] == "appendi" {
				number = fmt.Sprintf("%c", 'A'+i)
				if strings.Contains(list, "| Appendix II |") {
					number = strings.Repeat("I", i+1)
				}
			}
			items = append(items, itemKinds[m[2][:3]]+" "+number)
		}
	}
	for _, row := range itemRow.FindAllStringSubmatch(list, -1) {
		item, cover := row[1], row[2]
		numbered := !strings.HasPrefix(item, "§")
		if numbered && (!slices.Contains(items, item) || slices.Contains(listed, item)) {
			fault("listed twice, or beyond the count", item)
		}
		listed = append(listed, item)
		if regexp.MustCompile(`^(Lost|Not checkable): +\S`).MatchString(cover) {
			continue
		}
		names := claimName.FindAllStringSubmatch(cover, -1)
		if names == nil {
			fault("neither a claim nor a reason", item)
		}
		for _, name := range names {
			if !slices.ContainsFunc(claims, func(s Script) bool {
				match, _ := path.Match(name[1], s.Name) // the pattern has no brackets to get wrong
				return match && (!numbered || slices.Contains(cited(s.Claim.Source), item))
			}) {
				fault("no claim of that name cites it", item, name[1])
			}
		}
	}
	for _, s := range claims {
		items = append(items, cited(s.Claim.Source)...)
	}
	for _, item := range append(items, cited(errata)...) {
		if !slices.Contains(listed, item) {
			fault("not listed", item)
			listed = append(listed, item)
		}
	}
	return faults
}

func TestNothingInThePapersIsPassedOver(t *testing.T) {
	book := Embedded()
	claims, err := book.Claims()
	require.NoError(t, err)
	pages, err := fs.Glob(book.Papers, "*/errata.md")
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	for _, page := range pages {
		errata, err := fs.ReadFile(book.Papers, page)
		require.NoError(t, err)
		own := slices.DeleteFunc(slices.Clone(claims), func(s Script) bool { return s.Chapter != path.Dir(page) })
		assert.Empty(t, inventoryFaults(string(errata), own), "papers/"+page)
	}
}

func TestAnIncompleteInventoryIsNoticed(t *testing.T) {
	const whole = inventoryHeading + "The paper has 2 tables and 1 appendix.\n\n" +
		"| Table 1 | Rows | `rows-*` |\n| Table 2 | Sizes | Lost: only a caption. |\n| Appendix A | Rules | `rows-a` |\n| §3 | A wish | Not checkable: a wish. |\n"
	claims := []Script{{Name: "rows-a", Claim: &Claim{Source: "§2, Tables 1 and 2, Appendix A"}}}
	require.Empty(t, inventoryFaults(whole, claims))
	for _, c := range []struct{ old, new, want string }{
		{"Everything", "Some", "no list of what the paper numbers"},
		{"2 tables", "3 tables", "not listed: Table 3"},
		{"| Table 2 |", "| Table 1 |", "listed twice, or beyond the count: Table 1"},
		{"Lost: only a caption.", "Lost:", "neither a claim nor a reason: Table 2"},
		{"`rows-a`", "`gone`", "no claim of that name cites it: Appendix A, gone"},
		{"a wish.", "see Fig. 4.", "not listed: Figure 4"},
	} {
		assert.Contains(t, inventoryFaults(strings.Replace(whole, c.old, c.new, 1), claims), c.want)
	}
}
