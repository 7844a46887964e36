package exercise_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
	"saigen/tools/internal/command/exercise"
)

// A mistake is one edit to our answer, and what the reader who makes it must be told.
// The format of the files is in papers/answers.md.
type mistake struct {
	where    string
	from, to string
	line     int // that the editor marks, or 0
	says     []string
}

func readMistakes(t *testing.T) map[string][]*mistake {
	files, err := filepath.Glob("testdata/mistakes/*.txt")
	require.NoError(t, err)
	all := map[string][]*mistake{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		var id string
		for i, line := range strings.Split(string(text), "\n") {
			where := file + ":" + strconv.Itoa(i+1)
			switch {
			case strings.HasPrefix(line, "      "):
				m, says := all[id][len(all[id])-1], strings.TrimSpace(line)
				number, rest, found := strings.Cut(says, ": ")
				n, err := strconv.Atoi(number)
				if found && err == nil {
					m.line, says = n, rest
				}
				m.says = append(m.says, says)
			case strings.HasPrefix(line, "  "):
				from, to, ok := strings.Cut(strings.ReplaceAll(line[2:], `\n`, "\n"), "  =>")
				require.True(t, ok, where)
				all[id] = append(all[id], &mistake{where: where, from: from, to: strings.TrimPrefix(to, "  ")})
			case line != "":
				id = line
			}
		}
	}
	return all
}

func TestBeginnersMistakes(t *testing.T) {
	mistakes := readMistakes(t)
	all, err := exercise.All(papers.Files)
	require.NoError(t, err)
	for _, e := range slices.DeleteFunc(all, func(e exercise.Exercise) bool { return !e.Checked }) {
		own := mistakes[e.ID]
		delete(mistakes, e.ID)
		t.Run(e.ID, func(t *testing.T) {
			t.Parallel()
			assert.GreaterOrEqual(t, len(own), 3, "add some to testdata/mistakes")
			task, err := e.Task(papers.Files)
			require.NoError(t, err)
			for _, m := range own {
				m.try(t, task)
			}
		})
	}
	assert.Empty(t, mistakes, "these are not checked exercises")
}

func (m *mistake) try(t *testing.T, task *exercise.Task) {
	require.Contains(t, task.Ours, m.from, m.where)
	verdict, err := task.Judge(t.Context(), task.File, strings.Replace(task.Ours, m.from, m.to, 1))
	require.NoError(t, err, m.where)
	marked := 0
	if len(verdict.Problems) > 0 {
		marked = verdict.Problems[0].Line
	}
	assert.False(t, verdict.Passed, m.where)
	assert.Equal(t, m.line, marked, "%s: the line that is marked\n%s", m.where, verdict)
	assert.NotEmpty(t, m.says, "%s: what should the reader be told?\n%s", m.where, verdict)
	for _, words := range m.says {
		assert.Contains(t, verdict.String(), words, m.where)
	}
}
