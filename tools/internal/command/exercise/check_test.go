package exercise

import (
	"context"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		want    []string
		printed string
		ok      bool
	}{
		{[]string{"a = 1"}, "  a  =  1\n\n", true},
		{[]string{"a = 1"}, "a = 12\n", false},
		{[]string{"a = 1"}, "a = 1\nb = 2\n", false},
		{[]string{"a = 1", "..."}, "a = 1", true},
		{[]string{"...", "a = 1"}, "b = 2\nc = 3\na = 1\n", true},
		{[]string{"...", "a = 1"}, "ba = 1\n", false},
		{[]string{"f:...: no"}, "f:1:2: no\n", true},
		{[]string{"f:...: no"}, "f:1: no\nf:2: no\n", false},
		{[]string{"1.5"}, "125\n", false},
	} {
		assert.Equal(t, c.ok, matches(c.want, c.printed), "%q against %q", c.printed, c.want)
	}
}

func taskOf(t *testing.T, lines string) (*Task, error) {
	book := fstest.MapFS{
		"turing/01-a.md":         {Data: []byte("# A\n\n**Exercise 1.** Write\na mark.\n\nMore.\n")},
		"turing/answers/1.txtar": {Data: []byte("file: a.m\nasks: Do.\n" + lines + "-- starter --\nx\n-- wrong --\ny\n-- b.m --\nz\n")},
		"turing/answers/a.m":     {Data: []byte("#symbol 1\nmain { 1; }\n")},
	}
	all, err := All(book)
	require.NoError(t, err)
	require.Equal(t, []Exercise{{"turing-1", "papers/turing/01-a.md", true, "turing", 1, 3, "Write\na mark."}}, all)
	return all[0].Task(book)
}

func TestAFaultyCheckNamesItsLine(t *testing.T) {
	for lines, message := range map[string]string{
		"limit: 3\n":                             "1.txtar:3: want file:",
		"lacks: ( => no\n":                       "1.txtar:3: error parsing regexp",
		"$ saigen turing run a.m\n? few steps\n": `1.txtar:4: want "? fails"`,
		"$ saigen turing run a.m\n":              "1.txtar:3: nothing is asked of the run",
		"$ saigen turing run b.m\n? fails\n":     "1.txtar:3: the run does not use a.m",
		"$ saigen verify\n? fails\n":             "1.txtar:3: no workbench does",
		"":                                       "1.txtar: a check needs",
	} {
		_, err := taskOf(t, lines)
		assert.ErrorContains(t, err, message)
	}
}

func TestNoVerdictWithoutGrounds(t *testing.T) {
	task, err := taskOf(t, "$ saigen turing run a.m\n? at most 9 strides\n")
	require.NoError(t, err)
	_, err = task.Judge(t.Context(), "a.m", task.Ours)
	require.ErrorContains(t, err, `there is no count of "strides"`)

	// An interrupted run is not one that failed as it should.
	task, err = taskOf(t, "$ saigen turing run a.m\n? fails\n")
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = task.Judge(ctx, "a.m", "wrong")
	assert.ErrorIs(t, err, context.Canceled)
}

func TestTwoExercisesWithOneNumber(t *testing.T) {
	page := &fstest.MapFile{Data: []byte("**Exercise 2.** Why?\n")}
	_, err := All(fstest.MapFS{"col/01-a.md": page, "col/02-b.md": page})
	assert.EqualError(t, err, "papers/col/02-b.md:1: there is already an exercise 2, at papers/col/01-a.md:1")
}

func TestAnEndlessRunIsNotTheErrorThatIsWanted(t *testing.T) {
	task, err := taskOf(t, "steps: 50\n$ saigen turing run a.m\n? fails\n")
	require.NoError(t, err)
	verdict, err := task.Judge(t.Context(), "a.m", "#symbol 1\nmain { while r; }\n")
	require.NoError(t, err)
	assert.Equal(t, "Not yet: run 1 of 1 does not stop.", verdict.Summary)
}

func TestAHintDoesNotRefuseARightAnswer(t *testing.T) {
	task, err := taskOf(t, "hint if: main => look again.\n$ saigen turing run a.m\ntape: 1\n...\n")
	require.NoError(t, err)
	verdict, err := task.Judge(t.Context(), "a.m", task.Ours)
	require.NoError(t, err)
	assert.Equal(t, Verdict{Passed: true, Summary: "Right."}, verdict)
}
