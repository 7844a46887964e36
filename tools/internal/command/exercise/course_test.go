package exercise_test

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/papers"
	"saigen/tools/internal/command/exercise"
)

var pageLink = regexp.MustCompile(`\]\(([^ )#]+\.md)(?:#Exercise-(\d+))?`)

// TestEveryLessonSetsTwoCheckedExercises counts an exercise only if it stands in a page that the lesson reads,
// and if what its check asks sends the student to no other.
func TestEveryLessonSetsTwoCheckedExercises(t *testing.T) {
	course, err := fs.ReadFile(papers.Files, "course.md")
	require.NoError(t, err)
	all, err := exercise.All(papers.Files)
	require.NoError(t, err)
	lessons := regexp.MustCompile(`(?m)^## \d+\. `).Split(string(course), -1)[1:]
	require.NotEmpty(t, lessons)
	for n, lesson := range lessons {
		reading, _, _ := strings.Cut(lesson, "**Ideas:**")
		_, set, _ := strings.Cut(lesson, "**Set**")
		isRead := func(page string) bool { return strings.Contains(reading, "]("+page) }
		counted := map[string]bool{}
		for _, link := range pageLink.FindAllStringSubmatch(set, -1) {
			if link[2] == "" {
				continue
			}
			i := slices.IndexFunc(all, func(e exercise.Exercise) bool {
				return e.Section == "papers/"+link[1] && strconv.Itoa(e.Number) == link[2]
			})
			require.NotEqual(t, -1, i, "lesson %d: %s has no exercise %s", n+1, link[1], link[2])
			if e := all[i]; e.Checked && isRead(link[1]) && !slices.ContainsFunc(pagesNeeded(t, e), func(page string) bool { return !isRead(page) }) {
				counted[e.ID] = true
			}
		}
		assert.GreaterOrEqual(t, len(counted), 2, "lesson %d sets only %v", n+1, counted)
	}
}

// pagesNeeded lists those that a check's statement links to, from the folder papers.
func pagesNeeded(t *testing.T, e exercise.Exercise) (pages []string) {
	task, err := e.Task(papers.Files)
	require.NoError(t, err)
	for _, link := range pageLink.FindAllStringSubmatch(task.Asks, -1) {
		pages = append(pages, strings.TrimPrefix(path.Join(e.Folder(), link[1]), "papers/"))
	}
	return pages
}
