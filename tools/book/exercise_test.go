//go:build slow

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
	"saigen/tools/internal/command/exercise"
)

// TestExercisesInABrowser gives every editor a wrong answer and ours, and wants the command's verdicts.
func TestExercisesInABrowser(t *testing.T) {
	b := startBrowser(t)
	p := b.newTab(t)
	all, err := exercise.All(papers.Files)
	require.NoError(t, err)

	const first = `.attempt[data-exercise="turing-3"]`
	p.visit("papers/turing/05-words.html")
	p.waitFor(element(first) + `.dataset.state == "ready"`)
	assert.NotContains(t, p.eval("document.body.innerText"), "two outer ends", "the answer is folded away")
	p.click(".answer summary")
	assert.Contains(t, p.eval("document.body.innerText"), "two outer ends")
	p.fill(first+" textarea", "my draft")
	p.visit("papers/turing/05-words.html")
	p.waitFor(element(first+" textarea") + `.value == "my draft"`)
	p.click(first + " [name=reset]")
	p.waitFor(element(first+" textarea") + `.value.startsWith("#symbol")`)
	p.click(first + " [name=reset]")
	p.waitFor(element(first+" textarea") + `.value == "my draft"`)
	assert.False(t, b.hasFetched(wasmFile), "the machines are not fetched before the first check")

	for _, e := range all {
		if !e.Checked {
			continue
		}
		task, err := e.Task(papers.Files)
		require.NoError(t, err)
		box := `.attempt[data-exercise="` + e.ID + `"]`
		p.visit(strings.Replace(strings.TrimSuffix(e.Section, ".md"), "README", "index", 1) + ".html")
		p.waitFor(element(box) + `.dataset.state == "ready"`)
		assert.Equal(t, task.Starter, p.eval(element(box+" textarea")+".defaultValue"), e.ID)
		for _, text := range []string{task.Wrong[0], task.Ours} {
			want, err := task.Judge(t.Context(), task.File, text)
			require.NoError(t, err)
			p.fill(box+" textarea", text)
			p.eval(element(box+" [name=check]") + ".click()") // a pointer may miss while a machine above is being drawn
			p.waitFor(element(box) + `.dataset.state != "checking"`)
			shown := want.Summary
			for _, d := range want.Details {
				shown += d.Label + d.Text
			}
			assert.Equal(t, shown, p.text(box+" .verdict"), e.ID)
		}
	}
}
