package algol_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"saigen/impl/algol"
)

// Whatever the transformation phase accepts, the two machines must run alike.
func FuzzProgram(f *testing.F) {
	for source := range knownAnswers {
		f.Add(source)
	}
	for source := range mistakes {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, err := run(t, source, algol.Options{MaxSteps: 20_000})
		if err == nil {
			_, err = runBoth(t, source)
			require.NoError(t, err)
			return
		}
		require.Regexp(t, `^p\.alg:\d+:\d+: `, err.Error())
		require.NotRegexp(t, `^\S* (the microprogram has no|the \w+ \w+ has no address)`, err.Error())
	})
}

func FuzzMicroprogram(f *testing.F) {
	for text := range faultyMicroprograms {
		f.Add(text)
	}
	for line := range strings.Lines(algol.Paper().String()) {
		f.Add("extends paper\n" + line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := runMicro(t, text); err != nil {
			require.Regexp(t, `^(m|p\.alg):`, err.Error())
		}
		if mp, err := algol.LoadMicroprogram("m", text); err == nil {
			again, err := algol.LoadMicroprogram("m", mp.String())
			require.NoError(t, err)
			require.Len(t, again.Orders(), len(mp.Orders()))
		}
	})
}

func FuzzGrammar(f *testing.F) {
	f.Add(algol.Formulas().List(false), "begin end")
	f.Add("(<t> x) → ϕ\n(<t> [) → <t> <t> <t> <c>\n(<c> ]) → ϕ", "[ x x x ]")
	f.Fuzz(func(t *testing.T, text, sentence string) {
		g, err := algol.ParseGrammar("g", text)
		if err != nil {
			require.Regexp(t, `^g:`, err.Error())
			return
		}
		if reduced, err := g.Reduce(); err == nil {
			words := strings.Fields(sentence)
			require.Equal(t, g.Accept(words, io.Discard), reduced.Accept(words, io.Discard))
		}
	})
}
