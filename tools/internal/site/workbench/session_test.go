package workbench

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/spec"
)

const end = math.MaxInt64

func never() bool  { return false }
func always() bool { return true }

func open(t *testing.T, setup spec.Setup) *Session {
	s := NewSession(setup)
	t.Cleanup(s.Close)
	return s
}

func example(t *testing.T, name string, n int) spec.Setup {
	w, _ := Find(name)
	setup, err := FromExample(os.DirFS("../../../../papers/"+w.Chapter+"/examples"), w.Examples[n])
	require.NoError(t, err)
	return setup
}

func program(kind, name, text string) spec.Setup {
	return spec.Setup{Machine: kind, Files: []spec.File{{Name: name, Role: spec.Program, Text: text}}}
}

func encoded(t *testing.T, f spec.Frame) string {
	data, err := json.Marshal(f)
	require.NoError(t, err)
	return string(data)
}

// pictured is as much of the machines' views as these tests read.
type pictured struct {
	Formula, Tape, CODE   string
	History               []struct{ Step int64 }
	Structure, Code, Data spec.Window[string]
	Identifiers           spec.Window[map[string]string]
}

// seen reads a view as the page does.
func seen(t *testing.T, f spec.Frame) pictured {
	var frame struct{ View pictured }
	require.NoError(t, json.Unmarshal([]byte(encoded(t, f)), &frame))
	return frame.View
}

// However a step is reached, by jumping, by going back or in slices, the machine is the same.
func TestEveryWayToAStepAgrees(t *testing.T) {
	for _, w := range spec.Workbenches() {
		t.Run(w.Name, func(t *testing.T) {
			setup := example(t, w.Name, 0)
			var film []string
			for s := open(t, setup); len(film) < 300; {
				f := s.Move(Move{To: int64(len(film))}, never)
				require.Equal(t, int64(len(film)), f.Step)
				require.Empty(t, f.Problems)
				if film = append(film, encoded(t, f)); f.Ended {
					break
				}
			}
			require.Greater(t, len(film), 15)
			s, random := open(t, setup), rand.New(rand.NewPCG(1, 2))
			for range 60 {
				move := Move{To: random.Int64N(int64(len(film)))}
				f := s.Move(move, always)
				for !f.Arrived {
					f = s.Move(move, always)
				}
				require.Equal(t, film[move.To], encoded(t, f))
			}
		})
	}
}

func TestLandmarks(t *testing.T) {
	s := open(t, example(t, "algol", 0))
	f := s.Move(Move{To: end, Landmark: true}, never)
	assert.Equal(t, "(<program> begin) → <block>", seen(t, f).Formula)
	second := s.Move(Move{To: end, After: f.Step, Landmark: true}, never)
	assert.Equal(t, "(<block> integer) → <typedec>", seen(t, second).Formula)
	s.Move(Move{To: end}, never)
	assert.Equal(t, second.Step, s.Move(Move{To: end, After: f.Step, Landmark: true}, never).Step, "from a step gone back to")
}

func TestMovingByTheEmulatedClock(t *testing.T) {
	s := open(t, example(t, "snobol", 3))
	f := s.Move(Move{To: end, Until: 2 * time.Minute}, never)
	require.False(t, f.Ended)
	assert.GreaterOrEqual(t, f.Time, 2*time.Minute)
	assert.Less(t, s.Move(Move{To: f.Step - 1}, never).Time, 2*time.Minute)
}

func TestPictures(t *testing.T) {
	at := func(name string, n int, step int64) spec.Frame {
		return open(t, example(t, name, n)).Move(Move{To: step}, never)
	}

	f := at("turing", 7, end) // the champion of four states: 107 steps, 13 ones
	assert.Equal(t, int64(107), f.Step)
	assert.Equal(t, 13, strings.Count(seen(t, f).Tape, "1"))
	assert.Len(t, seen(t, f).History, 108)
	history := seen(t, at("turing", 8, 100_000)).History
	assert.LessOrEqual(t, len(history), 257)
	for i, s := range history[:len(history)-1] {
		require.Equal(t, int64(i)*history[1].Step, s.Step, "stripes are evenly spaced")
	}

	f = open(t, example(t, "col", 0)).Move(Move{To: end, After: 40, Landmark: true}, never)
	assert.Equal(t, "[I] xyz [Left] [I] a [I] b [I] c [Plus] [Plus] [I] d [Plus] [Right]", strings.Join(seen(t, f).Structure.Items, " "))
	assert.Len(t, seen(t, at("col", 0, end)).Code.Items, 4)
	assert.Regexp(t, `^[1-9][\d,]* accesses compiling, [1-9][\d,]* running$`, at("col", 2, end).Clock)

	memory := seen(t, at("algol", 0, 2000))
	assert.Equal(t, map[string]string{"Name": "sum", "Level": "1", "Type": "integer", "Address": "7"}, memory.Identifiers.Items[6])
	assert.Contains(t, []string{"1", "5", "14", "30", "55", "91", "140", "204", "285"}, memory.Data.Items[7])

	var captions []string
	s := open(t, program("snobol", "p.sno", "  S = \"AB\"\n  S \"B\"\n  S \"C\"\n  END\n"))
	for f = s.Move(Move{}, never); !f.Ended; f = s.Move(Move{To: f.Step + 1}, never) {
		if strings.HasPrefix(f.Caption, "A match") {
			captions = append(captions, f.Caption)
		}
	}
	require.Len(t, captions, 2)
	assert.Contains(t, captions[0], "is found")
	assert.Contains(t, captions[1], "is not found")
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	withDescription := program("col", "p.txt", "x")
	withDescription.Files = append(withDescription.Files, spec.File{Name: "d.col", Role: spec.Description, Text: "SYNTAX TABLE\nA | CALL(B) | TR | FR\n"})
	limited := program("turing", "p.m", "#symbol 1\nmain {\n while { r; } }\n")
	limited.Settings = map[string]string{"max-steps": "10"}
	for _, c := range []struct {
		setup spec.Setup
		file  string
		lines []int
	}{
		{program("turing", "p.m", "#symbol 1\nmain {\n r l }\n"), "p.m", []int{3}},
		{limited, "p.m", []int{3}},
		{program("col", "p.alg", "begin integer a;\nb := 1;\nc := 2 end"), "p.alg", []int{2, 3}},
		{withDescription, "d.col", []int{2}},
		{program("algol", "p.alg", "begin integer a;\na := 1/0 end"), "p.alg", []int{2}},
		{program("snobol", "p.sno", "  A = \"B\"\n  A = \"B\n  END\n"), "p.sno", []int{2}},
		{program("apl", "session", "∇F\n1 2+1 2 3\n∇\nF\nX\n"), "session", []int{2, 5}},
		{spec.Setup{Machine: "abacus"}, "", []int{0}},
		{spec.Setup{Machine: "apl", Settings: map[string]string{"max-steps": "many"}}, "", []int{0}},
	} {
		f := open(t, c.setup).Move(Move{To: end}, never)
		var lines []int
		for _, p := range f.Problems {
			assert.Equal(t, c.file, p.File, p.Message)
			lines = append(lines, p.Line)
		}
		assert.Equal(t, c.lines, lines, "%v", f.Problems)
	}
}

func TestASetupWithNoFilesDoesNotPanic(t *testing.T) {
	for _, w := range spec.Workbenches() {
		assert.True(t, open(t, spec.Setup{Machine: w.Name}).Move(Move{To: end}, never).Ended, w.Name)
	}
}

// A runaway gives control back whenever time is up, keeps its frames small, and ends when it is closed.
func TestRunaways(t *testing.T) {
	for _, setup := range []spec.Setup{
		program("turing", "p.m", "#symbol 1\nmain { while { 1; r; } }"),
		program("col", "p.alg", "begin L: go to L end"),
		program("algol", "p.alg", "begin L: goto L end"),
		program("snobol", "p.sno", "L, SYSLPT \"AGAIN AND AGAIN AND AGAIN AND AGAIN\" /(L)\n  END\n"),
		program("apl", "session", "∇F\n⍳30\n→1\n∇\nF\n"),
	} {
		s := NewSession(setup)
		f := s.Move(Move{To: end}, always)
		assert.False(t, f.Arrived || f.Ended, "%s: %v", setup.Machine, f.Problems)
		f = s.Move(Move{To: 20_000}, never)
		assert.False(t, f.Ended, setup.Machine)
		assert.Less(t, len(encoded(t, f)), 4*spec.MostOutput, setup.Machine)
		s.Close()
		assert.True(t, s.lead.ended && s.trail.ended, setup.Machine)
	}
}

func TestFromCommand(t *testing.T) {
	dir := fstest.MapFS{"e/a.m": {Data: []byte("A")}, "b.col": {Data: []byte("B")}, "a.bin": {Data: []byte{0}}}
	setup, err := FromCommand(dir, strings.Fields("turing run --trace --tape=11 e/a.m --max-steps 9"), "")
	require.NoError(t, err)
	assert.Equal(t, spec.Setup{Machine: "turing", Files: []spec.File{{Name: "a.m", Role: spec.Program, Text: "A"}}, Settings: map[string]string{"tape": "11", "max-steps": "9"}}, setup)

	setup, err = FromCommand(dir, strings.Fields("col compile --amend e/a.m --compiler b.col b.col"), "")
	require.NoError(t, err)
	assert.Equal(t, []spec.File{{Name: "b.col", Role: spec.Program, Text: "B"}, {Name: "b.col", Role: spec.Description, Text: "B"}, {Name: "a.m", Role: spec.Description, Text: "A"}}, setup.Files)

	for _, command := range []string{"", "verify", "apl", "turing tu a.bin", "turing run gone.m", "apl --drum x e/a.m", "turing tc e/a.m --show all"} {
		_, err := FromCommand(dir, strings.Fields(command), "")
		assert.Error(t, err, command)
	}
}

func TestServer(t *testing.T) {
	var s Server
	for _, bad := range []string{`{`, `{"Move":{"To":1}}`} {
		_, err := s.Answer([]byte(bad), never)
		require.Error(t, err)
	}
	_, err := s.Answer([]byte(`{"Setup":{"Machine":"apl","Files":[{"Role":"program","Text":"6×7"}]}}`), never)
	require.NoError(t, err)
	frame, err := s.Answer([]byte(`{"Move":{"To":99}}`), never)
	require.NoError(t, err)
	assert.Contains(t, string(frame), `\n42\n`)
}
