package algol_test

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/golden"
	"saigen/impl/algol"
	"saigen/impl/hardware"
	"saigen/impl/internal/subset"
	"saigen/papers"
)

// memories are all that a program brings to the execution phase.
type memories struct {
	dump        string
	identifiers []algol.Identifier
	variables   []algol.Variable
}

func memoriesOf(t testing.TB, p *algol.Program) (all memories) {
	m := algol.NewMachine(p, algol.Options{Large: true, Observe: func(s algol.Snapshot) { all.identifiers = s.Identifiers() }})
	require.NoError(t, m.Step())
	all.dump, all.variables = p.Dump(), m.Result()
	return all
}

// transformBoth holds the microcode to Go, and reports whether they accepted the source.
func transformBoth(t testing.TB, source string, large bool) bool {
	t.Helper()
	want, wantErr := algol.Transform("p.alg", source, algol.Options{Large: large})
	got, err := algol.Transform("p.alg", source, algol.Options{Large: large, Microcode: true})
	if wantErr == nil {
		require.NoError(t, err, source)
		require.Equal(t, memoriesOf(t, want), memoriesOf(t, got), source)
		return true
	}
	var inGo, inMicrocode *hardware.SourceError
	require.ErrorAs(t, wantErr, &inGo)
	require.ErrorAs(t, err, &inMicrocode, "%v\n%s", wantErr, source)
	if errors.Is(wantErr, hardware.ErrFull) {
		require.Equal(t, inGo.Err, inMicrocode.Err)
		return false
	}
	require.Equal(t, inGo.Line, inMicrocode.Line, "%v\n%v\n%s", wantErr, err, source)
	return false
}

var scannerCorners = []string{
	"begin real go, to, e, gotox, t; if 1 < go then go := 1else go := 2E+1; to := 1end",
	"begin real Go; Go\t  TO l; l: if 1 < Go THEN end", "begin go tox; x: end", "begin go\nto l; l: end",
	"begin real abcde, abcdef, abcdeabcde, abcdeabcdef, A_9z, integers, commentary, z; abcdef := abcdeabcde end",
	"begin real a; a := 3.14159265358979323846 + .5e-3 + 1₁₀−2 + ₁₀3 + ⏨+2 + 2⏨1 + 007 + 123456789012345678 + 0.0 end",
	"begin real a; a := 2 ** 3 ^ a ↑ 2 × (−a) − (+1) / 1e-99 end -|", "ｂｅｇｉｎ　ｒｅａｌ ａ； ａ ← １ ｅｎｄ",
	"begin if 1 < 2 then l: m: n: goto m else o: if 1 > 2 then p: else q: r: goto o; s: end",
	"begin l: begin real l; begin end; begin m: goto m end end; begin end end",
	"begin real a; a := 1. end", "begin real a; a := 1e+ end", "begin real _a end", "begin real a; a := 1₁2 end",
	"begin real a;\n a :=\n comment ;\n", "begin goto l; begin real l; end; begin begin real l end; l: end end",
}

func TestMicrocodeLeavesTheSameMemories(t *testing.T) {
	sources := slices.Clone(scannerCorners)
	for source := range knownAnswers {
		sources = append(sources, source)
	}
	for source := range mistakes {
		sources = append(sources, source)
	}
	require.NoError(t, fs.WalkDir(papers.Files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".alg") {
			text, err := fs.ReadFile(papers.Files, name)
			sources = append(sources, string(text))
			return err
		}
		return err
	}))
	cases, err := subset.Cases(golden.Files)
	require.NoError(t, err)
	for _, c := range cases {
		require.True(t, transformBoth(t, c.Program, true), c.ID)
		sources = append(sources, c.Program)
	}
	for _, source := range sources {
		transformBoth(t, source, false)
	}
}

var piece = regexp.MustCompile(`\w+|:=|\S`)

// damage puts each symbol on a line of its own, and drops one or puts another in its place.
func damage(source string, r *rand.Rand) string {
	pieces := piece.FindAllString(source, -1)
	at := r.IntN(len(pieces))
	if pieces[at] = pieces[r.IntN(len(pieces))]; r.IntN(3) == 0 {
		pieces[at] = ""
	}
	return strings.Join(pieces, "\n")
}

func TestMicrocodeAgreesOnRandomPrograms(t *testing.T) {
	refused := 0
	for seed := range uint64(100) {
		source := subset.Random(subset.Machine, seed).Text
		require.True(t, transformBoth(t, source, true))
		for k := range uint64(3) {
			if !transformBoth(t, damage(source, rand.New(rand.NewPCG(seed, k))), true) {
				refused++
			}
		}
	}
	assert.Greater(t, refused, 150)
	assert.Less(t, refused, 300)
}

func TestMicrocodeKeepsThePeriodLimits(t *testing.T) {
	for want, source := range map[string]string{
		"124 identifiers":                 "begin " + numbered("real x%d;\n", 125) + " end",
		"64 markers":                      "begin real x; " + numbered("x := %d;\n", 65) + " end",
		"program memory holds 4096 bytes": "begin real x; " + strings.Repeat("x := x;", 700) + " end",
	} {
		_, err := algol.Transform("p.alg", source, algol.Options{Microcode: true})
		assert.ErrorIs(t, err, hardware.ErrFull, want)
		assert.ErrorContains(t, err, want+"; --large")
		assert.False(t, transformBoth(t, source, false))
		assert.True(t, transformBoth(t, source, true))
	}
	assert.True(t, transformBoth(t, "begin "+numbered("real x%d;", 124)+numbered("x0 := %d;", 64)+" end", false))
}

func TestRunningAfterMicrocodePointsAtTheSameSymbol(t *testing.T) {
	for source, want := range mistakes {
		if _, err := algol.Transform("p.alg", source, algol.Options{}); err == nil {
			_, err = run(t, source, algol.Options{Microcode: true})
			assert.ErrorContains(t, err, want, source)
		}
	}
}

func TestAReplacedOrderKeepsItsPart(t *testing.T) {
	want, _ := counted(t, algol.Paper())
	for _, heading := range []string{"", "part mine\n"} {
		mp, err := algol.LoadMicroprogram("m", "extends paper\n"+heading+"79 added | A←80 | H←J, fS:read")
		require.NoError(t, err)
		got, _ := counted(t, mp)
		assert.Equal(t, want, got)
	}
}

func counted(t *testing.T, mp *algol.Microprogram) (search, all algol.Work) {
	options := algol.Options{Microprogram: mp}
	p, err := algol.Transform("p.alg", "begin real a, b; a := b end", options)
	require.NoError(t, err)
	m := algol.NewMachine(p, options)
	require.NoError(t, m.Run(t.Context()))
	return m.Counts().Search, m.Counts().Work
}

func TestFaultyTransformations(t *testing.T) {
	const head = "extends paper\ntransformation t.0\nt.0 added | "
	for text, want := range map[string]string{
		"extends paper\ntransformation t.0": "there is no micro-order t.0",
		"delimiters a b\n0 added | stop":    "needs its own transformation",
		"delimiters a a":                    "all different",
		"borrows nothing":                   "ALGOL has no micro-order nothing",
		head + "stop":                       "outside what it wrote",
		head + "N←1, A←93 | I←1, fS:write | Q←99, fM:write": "left 99 at address 0",
		head + "A←t.0 | | M←M+1, fM:write":                  "program memory holds",
		head + "A←t.0 | | fN:digit":                         "takes only digits",
		head + "A←t.0 | | fT:char":                          "only in the execution phase",
		head + "A1←<tail>":                                  "neither a state and a symbol",
		"extends paper\n1 added | A←2 | | M←N, fM:write":    "only in the transformation phase",
	} {
		mp, err := algol.LoadMicroprogram("m", text)
		if err == nil {
			_, err = run(t, "begin end", algol.Options{Microprogram: mp})
		}
		assert.ErrorContains(t, err, want, text)
	}
}

// Whatever Go refuses the microcode must refuse, and where both accept they must agree.
func FuzzMicrocode(f *testing.F) {
	for _, source := range scannerCorners {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := algol.Transform("p.alg", source, algol.Options{Microcode: true}); err == nil {
			require.True(t, transformBoth(t, source, false))
		}
	})
}
