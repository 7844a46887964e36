package turing_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
)

func setupOf(t *testing.T, line string) spec.Setup {
	setup, err := workbench.FromCommand(os.DirFS("../../../../papers/turing/examples"), strings.Fields("turing "+line), "")
	require.NoError(t, err)
	return setup
}

// film keeps every frame until the end, so a frame that shared the compiler's memory would be caught changing.
func film(t *testing.T, setup spec.Setup) (frames []spec.Frame) {
	s := workbench.NewSession(setup)
	defer s.Close()
	for len(frames) == 0 || !frames[len(frames)-1].Ended {
		f := s.Move(workbench.Move{To: int64(len(frames))}, func() bool { return false })
		require.Empty(t, f.Problems)
		require.NotEmpty(t, f.Causes, f.Caption)
		frames = append(frames, f)
	}
	return frames
}

type row struct {
	State, Machine string
	Next           []string
}

// pictured is as much of the views as these tests read.
type pictured struct {
	Pass                          string
	Drawings                      []string
	Tokens                        spec.Window[struct{ Text string }]
	Rows, Table                   spec.Window[row]
	Pending, LoopStart, LoopBreak spec.Window[int]
}

func seen(t *testing.T, f spec.Frame) (p pictured) {
	data, err := json.Marshal(f.View)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &p))
	return p
}

func during(t *testing.T, pass string, frames []spec.Frame) (views []pictured) {
	for _, f := range frames {
		if p := seen(t, f); p.Pass == pass {
			views = append(views, p)
		}
	}
	require.NotEmpty(t, views, pass)
	return views
}

func last[T any](list []T) T { return list[len(list)-1] }

// The listings are checked against the paper, and are made by other code than the watcher.
func TestThePassesAgreeWithTheListings(t *testing.T) {
	frames := film(t, setupOf(t, "tc a.m"))
	listing := func(stage string) string { return last(film(t, setupOf(t, "tc a.m --show "+stage))).Output }
	rows := func(p pictured) string {
		text := "a\n"
		for _, r := range p.Rows.Items {
			text += fmt.Sprintln(r.State, r.Machine, strings.Join(r.Next, " "))
		}
		return text
	}
	shaping, rules, compression := during(t, "shaping", frames), during(t, "rules", frames), during(t, "compression", frames)
	require.Len(t, shaping, 39)
	assert.Len(t, during(t, "tree", frames), 38)
	require.Len(t, rules, 39)

	tokens := ""
	for i, p := range shaping {
		tokens += fmt.Sprintf("%-12s %2d\n", last(p.Tokens.Items).Text, i+1)
	}
	assert.Equal(t, listing("tokens"), tokens)
	assert.Equal(t, listing("module"), rows(last(rules)))
	assert.Equal(t, listing("compressed"), rows(compression[len(compression)-3]))
	for i, line := range strings.Split(listing("rules"), "\n")[2:40] { // each token finds what the one before it left
		line += strings.Repeat(" ", 46)
		assert.Equal(t,
			fmt.Sprint(strings.Fields(line[20:30]), strings.Fields(line[30:38]), strings.Fields(line[38:46])),
			fmt.Sprint(rules[i].Pending.Items, rules[i].LoopStart.Items, rules[i].LoopBreak.Items), line)
	}
}

func TestTheLinkerFillsTheTableRowByRow(t *testing.T) {
	steps := during(t, "linking", film(t, setupOf(t, "run add.m --narrate")))
	require.Len(t, steps, 1+2+10, "the work table, two calls and ten rows")
	assert.Empty(t, steps[0].Table.Items[0].Next)
	assert.Equal(t, row{"", "null", []string{"q7", "q7"}}, last(steps).Table.Items[6])
}

// A released link has no such setting, and counts only the steps of the run.
func TestStepNumbersAreTheRunsUnlessAskedFor(t *testing.T) {
	plain, narrated := film(t, setupOf(t, "run mul.m tally.m seek.m --tape 11_111")), film(t, setupOf(t, "run mul.m tally.m seek.m --tape 11_111 --narrate"))
	require.Len(t, plain, 1+199)
	for i, f := range narrated[len(narrated)-len(plain):] {
		assert.Equal(t, plain[i].View, f.View)
	}
	old := setupOf(t, "tc a.m --show compressed")
	delete(old.Settings, "narrate")
	frames := film(t, old)
	require.Len(t, frames, 1)
	assert.Contains(t, frames[0].Output, "3 c 16 #")
}

func TestEveryConstructIsToldUnderEveryReading(t *testing.T) {
	const source = "#symbol 1 0\nmain { ; if (1, 0) { } elseif (_) return; else exit; while { while { break; break; } } while { exit; } exit; }"
	for _, rules := range []string{"", "while-null", "loop-start", "fill", "flags", "pending", "all"} {
		for _, f := range film(t, spec.Setup{
			Machine: "turing", Files: []spec.File{{Name: "p.m", Role: spec.Program, Text: source}},
			Settings: map[string]string{"narrate": "on", "as-printed": rules, "compile-only": "on"},
		}) {
			assert.Regexp(t, `^[A-Z][^%]*\.$`, f.Caption)
		}
	}
}

func TestADrawingGoesToThePictureAndNotTheOutput(t *testing.T) {
	for stage, figure := range map[string]string{"tree-svg": "a-tree.svg", "graph-svg": "a-graph.svg"} {
		want, err := os.ReadFile("../../../../papers/turing/figures/" + figure)
		require.NoError(t, err)
		f := last(film(t, setupOf(t, "tc a.m --show "+stage)))
		assert.Equal(t, []string{string(want)}, seen(t, f).Drawings)
		assert.Empty(t, f.Output)
	}
}

func TestAnImportedMachineIsMarkedAtItsNextRule(t *testing.T) {
	var lines []int
	for _, f := range film(t, setupOf(t, "tu even.yaml")) {
		lines = append(lines, f.Marks[0].Line)
	}
	assert.Equal(t, []int{7, 12, 12, 11, 9, 0}, lines)
}

func TestSentencesOfARun(t *testing.T) {
	for line, want := range map[string]string{
		"tu lb.tbl --tape 111":        "moves left, then finds a blank under the head, and halts.",
		"tu --standard 1RB1LB_1LA1RZ": "State B finds “1” under the head, so it writes “1”, moves right and halts.",
		"tu even.yaml":                "State even finds a blank under the head, so it writes “y”, moves left and halts in accept.",
		"tu even.yaml --tape aby":     "State odd has no rule for “y”, so the machine stops.",
	} {
		assert.Contains(t, last(film(t, setupOf(t, line))).Caption, want)
	}
}

func TestASentenceSaysWhereTheProgramGoesOn(t *testing.T) {
	frames := film(t, setupOf(t, "run palindrome.m --tape aa"))
	assert.Regexp(t, `finds “a” under the head, and goes to q\d+, which takes the program on to line 18\.$`, frames[1].Caption, "into cross")
}
