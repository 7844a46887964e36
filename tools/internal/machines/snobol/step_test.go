package snobol

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/impl/hardware"
	"saigen/tools/internal/shared/spec"
)

func film(t *testing.T, example string, flags ...string) (frames []spec.Frame) {
	text, err := os.ReadFile("../../../../papers/snobol/examples/" + example)
	if strings.Contains(example, "\n") {
		text, err = []byte(example), nil
	}
	require.NoError(t, err)
	f := pflag.NewFlagSet("snobol", pflag.ContinueOnError)
	s := workbench.New(f)
	require.NoError(t, f.Parse(flags))
	files := []spec.File{{Name: "a.sno", Role: spec.Program, Text: string(text)}, {Role: spec.Input, Text: "((A+B)*C)\n"}}
	r := &spec.Run{Setup: spec.Setup{Files: files}, Clock: new(hardware.Clock)}
	r.Pause = func(bool) {
		frame := spec.Frame{Time: r.Clock.Now()}
		s.Draw(&frame)
		frames = append(frames, frame)
	}
	require.NoError(t, s.Run(t.Context(), r))
	return frames
}

const inside = "--" + insideMatches

func captions(frames []spec.Frame) (all []string) {
	for _, f := range frames {
		all = append(all, f.Caption)
	}
	return all
}

func frameWith(t *testing.T, frames []spec.Frame, words string) *view {
	i := slices.IndexFunc(frames, func(f spec.Frame) bool { return strings.Contains(f.Caption, words) })
	require.NotEqual(t, -1, i, "no step says %q", words)
	return frames[i].View.(*view)
}

func TestTheCounterOfFigure10(t *testing.T) {
	frames := film(t, "fig10.sno", inside)
	//                                                 ( B + C * ( D - E ) + F * ( G - H ) )
	assert.Equal(t, []int{0, 0 /* A and the star */, 1, 1, 1, 1, 1, 2, 2, 2, 2, 1, 1, 1, 1, 2, 2, 2, 2, 1, 0}, frameWith(t, frames, "IIB marks").Pass.Trail)
	assert.Subset(t, captions(frames), []string{
		"“(” does not stand at 1, so the pass moves along the subject.",
		"“(” stands at 2: the counter becomes 1, and II1 marks where the match starts.",
		"“)” stands at 11, and the counter comes down to 1; IIC marks it as the nearest, which is where a plain variable would end.",
		"A match is over: “(” is found at 2, the next “)” at 11, and the one that balances it at 20.",
	})
	whole := slices.DeleteFunc(captions(frames), func(c string) bool { return !strings.Contains(c, "IIB marks") })
	assert.Len(t, whole, 2, "the complex match makes the whole pass too")
}

func TestBacktracking(t *testing.T) {
	frames := film(t, "retry.sno", inside)
	assert.Equal(t, []element{
		{Claimed: true}, {Text: `"("`, Claim: "(", Claimed: true}, {Text: "*V*", Claim: "A", Claimed: true}, {Text: `")"`, Claim: ")", Claimed: true},
		{Text: `"!"`, Refused: true, Asked: true},
	}, frameWith(t, frames, `"!" cannot match from 3, so the search backs up to ")"`).Pattern)
	assert.Equal(t, "A)(B", frameWith(t, frames, `Asked for another way, ")" claims “)” at 5, which leaves “A)(B” to *V*.`).Pattern[2].Claim)

	frames = film(t, "  N = '2'\n  'ABC' */N* *(B)* 'X' | N\n  END\n", inside)
	var texts []string
	for _, e := range frameWith(t, frames, "the pattern fails").Pattern {
		texts = append(texts, e.Text)
		assert.False(t, e.Claimed)
	}
	assert.Equal(t, []string{"", "*/N*", "*(B)*", "'X' ! N"}, texts)
}

// A link without the setting counts only events. With it they are the same events, at the same times, with moves between them.
func TestMovesOnlyComeBetweenEvents(t *testing.T) {
	for _, example := range []string{"fig10.sno", "fig11.sno", "polish.sno", "variables.sno"} {
		events, all := film(t, example), film(t, example, inside)
		assert.Greater(t, len(all), len(events))
		for _, f := range all {
			require.NotEmpty(t, f.Causes, f.Caption)
			if len(events) > 0 && f.Caption == events[0].Caption {
				require.Equal(t, events[0].Time, f.Time, f.Caption)
				events = events[1:]
			}
		}
		assert.Empty(t, events, example)
	}
}
