//go:build slow

package main

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
	"saigen/tools/internal/command/exercise"
)

// openExercise goes to an exercise's page, and returns the selector of its editor and verdict.
func (p tab) openExercise(e exercise.Exercise) string {
	box := `.attempt[data-exercise="` + e.ID + `"]`
	p.visit(strings.Replace(strings.TrimSuffix(e.Section, ".md"), "README", "index", 1) + ".html")
	p.waitFor(element(box) + `.dataset.state == "ready"`)
	return box
}

func (p tab) check(box, text string) {
	p.fill(box+" textarea", text)
	p.eval(element(box+" [name=check]") + ".click()") // a pointer may miss while a machine above is being drawn
	p.waitFor(element(box) + `.dataset.state != "checking"`)
}

func exerciseCalled(t *testing.T, id string) (exercise.Exercise, *exercise.Task) {
	all, err := exercise.All(papers.Files)
	require.NoError(t, err)
	i := slices.IndexFunc(all, func(e exercise.Exercise) bool { return e.ID == id })
	require.NotEqual(t, -1, i, id)
	task, err := all[i].Task(papers.Files)
	require.NoError(t, err)
	return all[i], task
}

// TestFromAWrongAnswerToItsCause follows a failed check into each machine's workbench.
func TestFromAWrongAnswerToItsCause(t *testing.T) {
	p := startBrowser(t).newTab(t)

	// This is how the first site with exercises kept an answer. That one has since moved to another page.
	e, _ := exerciseCalled(t, "algol-9")
	p.openExercise(e)
	p.eval(`localStorage.setItem("saigen exercise algol-9", "begin kept\nend")`)
	assert.Equal(t, "begin kept\nend", p.eval(element(p.openExercise(e)+" textarea")+".value"))

	e, _ = exerciseCalled(t, "turing-3")
	box := p.openExercise(e)
	p.check(box, "#symbol 1\nmain {\n  while (1) { r; }\n}\n")
	assert.Contains(t, p.text(box+" .backdrop > .wrong:nth-child(3)"), "while takes no condition")
	assert.Equal(t, "counter(line)", p.eval("getComputedStyle("+element(box+" .backdrop > div")+`, "::before").content`))
	before := p.eval(element(box+" .step") + ".href")
	p.fill(box+" textarea", "#symbol 1\nmain { r; r; }\n")
	p.waitFor("!" + element(box+" .wrong") + " && " + element(box+" .step") + ".href != " + quoted(before))
	p.visit(strings.TrimPrefix(p.eval(element(box+" .step")+".href"), p.base))
	p.waitForStep(0)
	assert.Contains(t, p.eval(element("textarea")+".value"), "main { r; r; }", "the link follows an edit")

	for id, printed := range map[string]string{
		"turing-10": "tape:  1111", "col-10": "x = ", "algol-10": "2 1 3 1", "snobol-1": "111111111", "apl-10": "30 20", "hardware-4": "5252",
	} {
		e, task := exerciseCalled(t, id)
		want, err := task.Judge(t.Context(), task.File, task.Wrong[0])
		require.NoError(t, err)
		box := p.openExercise(e)
		p.check(box, task.Wrong[0])
		assert.NotEmpty(t, p.text(box+" .state pre"), id)
		step, end := p.eval(element(box+" .step")+".href"), p.eval(element(box+" .end")+".href")
		p.visit(strings.TrimPrefix(step, p.base))
		p.waitForStep(0)
		assert.Equal(t, task.Wrong[0], p.eval(element(`textarea[aria-label="`+task.File+`"]`)+".value"), id)
		assert.Equal(t, "true", p.eval(element(`textarea[aria-label="`+task.File+`"]`)+".checkVisibility()"), id)
		p.eval("location.href = " + quoted(end))
		p.waitFor(counter + " == " + strconv.FormatInt(want.Steps, 10))
		assert.Contains(t, p.text("#output"), printed, id)
		assert.Contains(t, want.String(), printed, id)
	}
}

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
		box := p.openExercise(e)
		if e.ID != "turing-3" {
			assert.Equal(t, task.Starter, p.eval(element(box+" textarea")+".value"), e.ID)
		}
		for _, text := range []string{task.Wrong[0], task.Ours} {
			want, err := task.Judge(t.Context(), task.File, text)
			require.NoError(t, err)
			p.check(box, text)
			shown := want.Summary
			for _, d := range want.Details {
				shown += d.Label + d.Text
			}
			assert.Equal(t, shown, p.eval(`[...document.querySelectorAll('`+box+` .verdict > :not(.onward)')].map(e => e.textContent).join("")`), e.ID)
			assert.Equal(t, strconv.FormatBool(want.Setup != nil), p.eval("Boolean("+element(box+" .step")+")"), e.ID)
		}
	}
}
