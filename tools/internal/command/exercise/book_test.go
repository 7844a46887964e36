package exercise_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
	"saigen/tools/internal/command/exercise"
)

// TestBook holds every exercise to its answer and its check.
func TestBook(t *testing.T) {
	all, err := exercise.All(papers.Files)
	require.NoError(t, err)
	checked := slices.DeleteFunc(slices.Clone(all), func(e exercise.Exercise) bool { return !e.Checked })
	assert.GreaterOrEqual(t, len(checked), 30)
	for _, e := range all {
		t.Run(e.ID, func(t *testing.T) {
			t.Parallel()
			answer, err := e.Answer(papers.Files)
			require.NoError(t, err)
			assert.NotEmpty(t, strings.TrimSpace(answer))
			if e.Checked {
				task, err := e.Task(papers.Files)
				require.NoError(t, err)
				tryCheck(t, task)
			}
		})
	}
}

func tryCheck(t *testing.T, task *exercise.Task) {
	// The check is judged as the browser gets it.
	data, err := json.Marshal(task.Check)
	require.NoError(t, err)
	var check exercise.Check
	require.NoError(t, json.Unmarshal(data, &check))

	for i, text := range slices.Concat([]string{task.Ours, task.Starter}, task.Wrong, []string{""}) {
		verdict, err := check.Judge(t.Context(), task.File, text)
		require.NoError(t, err)
		assert.Equal(t, i == 0, verdict.Passed, "%s\n%s", text, verdict)
		if i > 1 && text != "" {
			t.Logf("wrong answer %d: %s", i-1, verdict)
		}
	}
	for _, hint := range check.Hints {
		assert.Equal(t, hint.Wanted, regexp.MustCompile(hint.Pattern).MatchString(task.Ours), "our own answer calls for the hint %q", hint.Message)
	}
	first := check.Cases[0]
	assert.True(t, slices.ContainsFunc(check.Cases, func(c exercise.Case) bool {
		return !slices.Equal(c.Want, first.Want) || c.Fails != first.Fails || slices.ContainsFunc(c.Limits, func(l exercise.Limit) bool { return l.AtLeast })
	}), "printing a constant would pass: want two runs with different results, or a lower limit")
}

// TestEveryAnswerHasAnExercise reads the folders themselves, since a stray file may not be compiled in.
func TestEveryAnswerHasAnExercise(t *testing.T) {
	book := os.DirFS("../../../../papers")
	all, err := exercise.All(book)
	require.NoError(t, err)
	used := map[string]string{} // for each folder, the text in which its files are named
	for _, e := range all {
		answer, _ := e.Answer(book)                                                 // TestBook wants it
		check, _ := fs.ReadFile(book, strings.TrimPrefix(e.CheckFile(), "papers/")) // there may be none
		used[e.Folder()] += " " + e.AnswerFile() + " " + e.CheckFile() + " " + answer + string(check)
	}
	require.NoError(t, fs.WalkDir(book, ".", func(name string, entry fs.DirEntry, err error) error {
		if folder := path.Dir("papers/" + name); path.Base(folder) == "answers" {
			text := used[folder]
			assert.True(t, strings.Contains(text, "answers/"+entry.Name()) || strings.Contains(text, "file: "+entry.Name()), "no exercise uses papers/%s", name)
		}
		return err
	}))
}
