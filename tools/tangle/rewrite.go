package main

import (
	"regexp"
	"slices"
	"strings"

	"saigen/tools/internal/shared/literate"
)

var (
	savedLine  = regexp.MustCompile(`[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+`)
	fenceMark  = regexp.MustCompile("`{3,}|~{3,}")
	listMarker = regexp.MustCompile(`[^> \t]`)
	quoteMark  = regexp.MustCompile(`>[ \t]?`)
)

// rewrite gives fences new lines, in a page as it was saved. Every other byte
// stays, and new lines take the margin and the line ending of their fence.
func rewrite(saved []byte, page *literate.Page, fences map[*literate.Fence][]newLine) []byte {
	text, hasBOM := strings.CutPrefix(string(saved), "\uFEFF")
	lines := savedLine.FindAllString(text, -1)
	var out []string
	if hasBOM {
		out = append(out, "\uFEFF")
	}
	done := 0
	for i := range page.Fences {
		fence := &page.Fences[i]
		body, ok := fences[fence]
		if !ok {
			continue
		}
		opening, closing := lines[fence.Line-1], lines[fence.Line+len(fence.Lines)]
		mark := fenceMark.FindStringIndex(opening)
		margin, ending := marginUnder(opening[:mark[0]]), opening[len(strings.TrimRight(opening, "\r\n")):]
		if longer := markAround(opening[mark[0]:mark[1]], body); len(longer) > mark[1]-mark[0] {
			opening, closing = opening[:mark[0]]+longer+opening[mark[1]:], fenceMark.ReplaceAllString(closing, longer)
		}
		out = append(append(out, lines[done:fence.Line-1]...), opening)
		for _, line := range body {
			switch {
			case line.kept > 0:
				out = append(out, lines[line.kept-1])
			case line.text == "":
				out = append(out, strings.TrimRight(margin, " \t")+ending)
			default:
				out = append(out, margin+line.text+ending)
			}
		}
		out, done = append(out, closing), fence.Line+len(fence.Lines)+1
	}
	return []byte(strings.Join(slices.Concat(out, lines[done:]), ""))
}

// marginUnder turns what precedes an opening fence into what precedes its lines.
// A > swallows one blank, so it is given one that is not the code's.
func marginUnder(prefix string) string {
	prefix = quoteMark.ReplaceAllStringFunc(prefix, func(quote string) string { return (quote + " ")[:2] })
	return listMarker.ReplaceAllString(prefix, " ")
}

// markAround lengthens a fence's mark until no line could be taken for its end, or for another fence.
func markAround(mark string, body []newLine) string {
	for _, line := range body {
		text := strings.Trim(line.text, " \t")
		if run := len(text) - len(strings.TrimLeft(text, mark[:1])); run >= len(mark) {
			mark = text[:run] + mark[:1]
		}
	}
	return mark
}
