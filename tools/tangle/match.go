package main

import (
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// unmatched marks a line that has no counterpart.
const unmatched = -1

// matchLines gives, for each line of a, the index of its counterpart in b.
// Lines are counterparts when their keys are equal.
func matchLines(a, b []string, key func(string) string) []int {
	letters := map[string]rune{}
	spell := func(lines []string) []rune {
		runes := make([]rune, len(lines))
		for i, line := range lines {
			k := key(line)
			if _, ok := letters[k]; !ok {
				// Above the surrogates there is room for two files of maxLines.
				letters[k] = 0x10000 + rune(len(letters))
			}
			runes[i] = letters[k]
		}
		return runes
	}
	x, y := spell(a), spell(b)
	match := make([]int, 0, len(a))
	j := 0
	for _, d := range diffmatchpatch.New().DiffMainRunes(x, y, false) {
		for range utf8.RuneCountInString(d.Text) {
			switch d.Type {
			case diffmatchpatch.DiffEqual:
				match, j = append(match, j), j+1
			case diffmatchpatch.DiffDelete:
				match = append(match, unmatched)
			case diffmatchpatch.DiffInsert:
				j++
			}
		}
	}
	slideDown(match, x, y)
	return match
}

// slideDown moves each pure insertion or deletion as late as it can go. A deleted
// function then takes its own closing brace with it, not that of the one before.
func slideDown(match []int, x, y []rune) {
	i, j := 0, 0 // the first lines after the last match
	for at, to := range match {
		if to == unmatched {
			continue
		}
		if (at == i || to == j) && x[i] == y[j] {
			match[at] = unmatched
			match[i], at, to = j, i, j
		}
		i, j = at+1, to+1
	}
}
