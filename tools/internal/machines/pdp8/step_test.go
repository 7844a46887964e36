package pdp8

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

// film draws a program at every step for which want says true, and at its end.
func film(t *testing.T, files []spec.File, want func(landmark bool) bool, flags ...string) (frames []spec.Frame, err error) {
	f := pflag.NewFlagSet("pdp8", pflag.ContinueOnError)
	s := workbench.New(f)
	require.NoError(t, f.Parse(flags))
	r := &spec.Run{Setup: spec.Setup{Files: files}, Clock: new(hardware.Clock)}
	draw := func(ended bool) {
		frame := spec.Frame{Ended: ended, Output: r.Out.String()}
		s.Draw(&frame)
		frames = append(frames, frame)
	}
	r.Pause = func(landmark bool) {
		if want(landmark) {
			draw(false)
		}
	}
	err = s.Run(t.Context(), r)
	draw(true)
	return frames, err
}

func everyStep(bool) bool { return true }

func source(text string) []spec.File {
	return []spec.File{{Name: "a.pal", Role: spec.Program, Text: text}, {Role: spec.Input, Text: "q"}}
}

func example(t *testing.T, name string) []spec.File {
	text, err := os.ReadFile("../../../../papers/hardware/examples/" + name)
	require.NoError(t, err)
	return source(string(text))
}

func TestSentences(t *testing.T) {
	for text, want := range map[string]string{
		"TAD (7); HLT":                        "TAD adds 0007 from the pool at 00377 to AC, making 0007.",
		"STA; TAD X; HLT; X, 2":               "TAD adds 0002 from X to AC, making 0001; the carry flips the link.",
		"STA; AND X; HLT; X, 52":              "AND masks AC with 0052 from X, leaving 0052.",
		"*10; P, X-1; *200; TAD I P;HLT;X, 5": "TAD steps the pointer in P, and through it adds 0005 from X to AC, making 0005.",
		"IAC; DCA I P; HLT; P, P":             "DCA, through the pointer in P, stores 0001 in P, and clears AC.",
		"ISZ X; HLT; HLT; X, -1":              "ISZ counts X up to zero, and so skips the next instruction.",
		"ISZ X; HLT; X, -2":                   "ISZ counts X up to 7777, which is not zero, so nothing is skipped.",
		"JMS X; X, 0; HLT":                    "JMS leaves the return address 0201 in X, and goes on from the word after it.",
		"CIF 10; JMP 200; FIELD 1; X, HLT":    "JMP goes to X; only now does IF become 1.",
		"CLA CLL CML RTL; HLT":                "CLA STL RTL clears AC, clears the link, flips the link, then rotates AC and the link left twice: L is 0 and AC is 0002.",
		"SMA SZA; HLT; HLT":                   "SMA SZA skips the next instruction, because AC is negative or AC is zero.",
		"SPA SNA; HLT":                        "SPA SNA does not skip, as it would if AC were not negative and AC were not zero.",
		"IAC; SWP; HLT":                       "SWP swaps AC and MQ: AC is 0000 and MQ is 0001.",
		"NOP; HLT":                            "NOP does nothing.",
		"TLS; TSF; JMP .-1; HLT":              "TSF waits 100.000 ms for the printer’s flag, and then skips.",
		"TSF; HLT":                            "TSF finds the printer’s flag down, and does not skip.",
		"KSF; JMP .-1; KRB; HLT":              "KRB reads “Q” from the keyboard, and AC is 0321.",
		"6551; HLT":                           "6551 is an order that nothing here knows, and does nothing.",
		"*1; IAC; HLT; *200; TFL;ION;JMP .":   "An interrupt has left 0202 in word 0 and gone to word 1, where IAC adds one: L is 0 and AC is 0001.",
	} {
		frames, err := film(t, source(text), everyStep)
		require.NoError(t, err, text)
		assert.Equal(t, want, frames[len(frames)-2].Caption, text)
		assert.Contains(t, frames[len(frames)-1].Caption, "HLT halts the machine", text)
	}
}

func TestEveryWordHasASentenceAndACause(t *testing.T) {
	for word := range 0o10000 {
		frames, _ := film(t, source(fmt.Sprintf("%o", word)), everyStep, "--max-steps=1") // most run into the limit
		f := frames[1]
		require.Regexp(t, `^\w+,? [^%]+\.$`, f.Caption, "%04o", word)
		require.NotEmpty(t, f.Causes, "%04o", word)
		for _, c := range f.Causes {
			require.Contains(t, book.Cited, c.Name, "%04o", word)
		}
	}
}

func rowAt(f spec.Frame, is func(row) bool) row {
	rows := f.View.(*view).Listing
	return rows[slices.IndexFunc(rows, is)]
}

func TestTheListingFollowsCore(t *testing.T) {
	frames, err := film(t, example(t, "far.pal"), everyStep)
	require.NoError(t, err)
	require.Len(t, frames, 11, "the start, and ten instructions")
	back := func(r row) bool { return r.Address == 0o10205 }
	const text = "BACK,   HLT             / becomes CDF CIF to the caller's field"
	assert.Equal(t, row{Source: spec.Mark{File: "a.pal", Line: 13, Column: 9}, Address: 0o10205, Value: 0o7402, Text: text}, rowAt(frames[5], back))
	assert.Equal(t, row{Source: spec.Mark{File: "a.pal", Line: 13, Column: 9}, Address: 0o10205, Value: 0o6203, Text: text, Operand: true, Changed: true}, rowAt(frames[6], back))
	assert.Equal(t, []spec.Mark{{File: "a.pal", Line: 11, Column: 9}}, frames[6].Marks)
	lamps := frames[6].View.(*view).Lamps
	assert.Equal(t, []uint16{1, 0o205, 0o3205, 1, 0}, []uint16{lamps["EMA"], lamps["MA"], lamps["IR"], lamps["RUN"], frames[10].View.(*view).Lamps["RUN"]})

	frames, _ = film(t, source("A, IAC; IAC / twice\n"), everyStep, "--max-steps=3")
	assert.Equal(t, "A, IAC", rowAt(frames[1], func(r row) bool { return r.Done }).Text)
	assert.Equal(t, "        IAC / twice", rowAt(frames[1], func(r row) bool { return r.Next }).Text)
	assert.Contains(t, rowAt(frames[3], func(r row) bool { return r.Done }).Text, "not part of the program")
}

func TestTheSNOBOLInterpreter(t *testing.T) {
	files := example(t, "names.sno")
	files[0].Name, files[1].Text = "names.sno", "RALPH GRISWOLD\n"
	frames, err := film(t, files, func(landmark bool) bool { return landmark })
	require.NoError(t, err)
	var lines []int
	for _, f := range frames {
		lines = append(lines, f.Marks[0].Line)
	}
	assert.Equal(t, []int{0, 0, 2, 3, 2, 3, 2, 4, 4}, lines, "the start, three lines read, four statements, and the halt")
	assert.Equal(t, "GRISWOLD RALPH\n", frames[8].Output)
	assert.Equal(t, "sequencing.pal", frames[4].Marks[1].File, "a row of the listing can be a breakpoint too")

	step := 0
	frames, err = film(t, files, func(bool) bool { step++; return step < 10 || step%13 == 0 })
	require.NoError(t, err)
	subjects := map[string]bool{}
	for _, f := range frames {
		require.NotContains(t, f.Caption, "nothing here knows")
		subjects[f.View.(*view).Guest.Registers[1].Text] = true
	}
	assert.True(t, subjects["RALPH G"] && subjects["RALPH GRISWOLD"], "register II fills a word at a time")

	files[0].Text = "* Bad.\n\n  A = 'B'\n  A = 'B\n  END\n"
	frames, err = film(t, files, func(bool) bool { return false })
	require.ErrorContains(t, err, "names.sno:4")
	assert.Equal(t, "STATEMENT 2: QUOTE NEVER CLOSED\n", frames[0].Output)
}
