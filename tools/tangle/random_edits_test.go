//go:build slow

package main

import (
	"bytes"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var identifier = regexp.MustCompile(`\b[a-z]\w*\b`)

// randomEdit makes one to three changes of the kinds that people and tools make.
// It returns nil if the result is not Go that parses.
func randomEdit(r *rand.Rand, o output) []byte {
	lines := splitLines(o.body())
	for range 1 + r.IntN(3) {
		if len(lines) == 0 {
			break
		}
		i, fresh := r.IntN(len(lines)), fmt.Sprint("zz", r.IntN(1000))
		switch word := identifier.FindString(lines[i]); r.IntN(7) {
		case 0:
			lines = slices.Insert(lines, i, "// "+fresh)
		case 1:
			lines = slices.Insert(lines, i, "if "+fresh+" {", "return", "}")
		case 2:
			lines = slices.Delete(lines, i, min(i+1+r.IntN(3), len(lines)))
		case 3:
			lines = slices.Insert(lines, i, lines[i])
		case 4:
			lines[i] += " // " + fresh
		case 5:
			lines = slices.Insert(lines, i, "", "func "+fresh+"() {", "}")
		default:
			name := regexp.MustCompile(`\b` + word + `\b`)
			for j := range lines {
				if word != "" {
					lines[j] = name.ReplaceAllString(lines[j], fresh)
				}
			}
		}
	}
	if len(lines) == 0 {
		return nil
	}
	edited := []byte(strings.Join(lines, "\n") + "\n")
	if o.code == nil {
		return edited
	}
	formatted, err := format.Source(edited)
	if err != nil || !bytes.Contains(formatted, []byte("package ")) {
		return nil
	}
	return formatted
}

// Edit, stitch and tangle gives the edit back, and leaves all else alone. A refusal
// is allowed, but must be rare, or refusing everything would pass.
func TestStitchGivesTheEditBack(t *testing.T) {
	book := map[string][]byte{}
	repo := os.DirFS(filepath.Join("..", ".."))
	outputs, err := tangleBook(repo)
	require.NoError(t, err)
	for _, o := range outputs {
		book[o.page.Path] = o.saved
	}
	samples := map[string][]byte{}
	for form, page := range dress(story) {
		samples["papers/"+form+"/01-a.md"] = []byte(page)
	}
	for name, c := range map[string]struct {
		pages          map[string][]byte
		trials, refuse int // for each page; percent at most
	}{"book": {book, 12, 10}, "samples": {samples, 200, 30}} {
		tried, refused := 0, 0
		for path, saved := range c.pages {
			before, err := tangleSaved(path, saved)
			require.NoError(t, err)
			r := rand.New(rand.NewPCG(9, uint64(len(saved))))
			for range c.trials {
				i := r.IntN(len(before))
				edited := randomEdit(r, before[i])
				if edited == nil {
					continue
				}
				tried++
				page, _, err := stitchPage(before, map[string][]byte{before[i].path: edited})
				if err != nil {
					refused++
					t.Log(err)
					continue
				}
				after, err := tangleSaved(path, page)
				require.NoError(t, err)
				for j := range before {
					want := before[j].body()
					if j == i {
						want = edited
					}
					require.Equal(t, string(want), string(after[j].body()))
				}
				require.Equal(t, outsideFences(before[0].page), outsideFences(after[0].page))
				if bytes.Contains(saved, []byte("\r\n")) {
					require.Equal(t, bytes.Count(page, []byte("\n")), bytes.Count(page, []byte("\r\n")))
				}
			}
		}
		t.Logf("%s: %d edits, %d refused", name, tried, refused)
		require.Greater(t, tried, 100)
		require.LessOrEqual(t, 100*refused, c.refuse*tried)
	}
}
