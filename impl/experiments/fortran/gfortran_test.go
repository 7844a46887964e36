package fortran

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"saigen/impl/algol"
)

var (
	programs = flag.Int("programs", 40, "how many random programs to give to gfortran")
	keep     = flag.Bool("keep", false, "rewrite "+keptFile+" from gfortran's answers")
)

const (
	keptFile = "testdata/gfortran.txtar"
	kept     = 12
	rereads  = 500 // a READ in a loop needs its data many times over
)

// agrees holds our output to gfortran's, line by line. Its reals have about seven digits.
func agrees(t *testing.T, deck, data, want string) {
	t.Helper()
	got, _, err := runDeck(t, deck, strings.Repeat(data, rereads), algol.Options{Large: true})
	require.NoError(t, err, deck)
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	require.Len(t, gotLines, len(wantLines), deck)
	for i, line := range wantLines {
		ours := strings.Fields(gotLines[i])
		require.Len(t, ours, len(strings.Fields(line)), deck)
		for k, number := range strings.Fields(line) {
			x, err := strconv.ParseFloat(number, 64)
			require.NoError(t, err)
			if y, _ := strconv.ParseFloat(ours[k], 64); x == 0 || !strings.Contains(number, ".") {
				require.Zero(t, y-x, "line %d from\n%s", i+1, deck)
			} else {
				require.InEpsilon(t, x, y, 2e-6, "line %d from\n%s", i+1, deck)
			}
		}
	}
}

func TestKeptAnswersOfGfortran(t *testing.T) {
	archive, err := txtar.ParseFile(keptFile)
	require.NoError(t, err)
	require.Len(t, archive.Files, 3*kept)
	for files := archive.Files; len(files) > 0; files = files[3:] {
		agrees(t, string(files[0].Data), string(files[1].Data), string(files[2].Data))
	}
}

// compile makes each deck a subroutine of one program, which reads a number and calls that one.
func compile(t *testing.T, decks []string) (binary string) {
	source := "      READ *, N\n"
	for i := range decks {
		source += fmt.Sprintf("      IF (N .EQ. %d) CALL P%[1]d\n", i)
	}
	source += "      END\n"
	for i, deck := range decks {
		source += fmt.Sprintf("      SUBROUTINE P%d\n%s", i, deck)
	}
	binary = filepath.Join(t.TempDir(), "all")
	require.NoError(t, os.WriteFile(binary+".f", []byte(source), 0o600))
	out, err := exec.CommandContext(t.Context(), "gfortran", "-std=legacy", "-w", "-o", binary, binary+".f").CombinedOutput()
	require.NoError(t, err, string(out))
	return binary
}

func TestRandomProgramsAgreeWithGfortran(t *testing.T) {
	if _, err := exec.LookPath("gfortran"); err != nil {
		t.Skip("gfortran is not installed")
	}
	decks, data := make([]string, *programs), make([]string, *programs)
	for i := range decks {
		decks[i], data[i] = randomProgram(uint64(i))
	}
	binary := compile(t, decks)
	archive := &txtar.Archive{Comment: []byte("Random programs, their data, and what gfortran -std=legacy printed. go test -keep rewrites this file.\n")}
	for i, deck := range decks {
		cmd := exec.CommandContext(t.Context(), binary)
		cmd.Stdin = strings.NewReader(fmt.Sprintln(i) + strings.Repeat(data[i], rereads))
		want, err := cmd.Output()
		require.NoError(t, err, deck)
		agrees(t, deck, data[i], string(want))
		if len(archive.Files) < 3*kept && len(want) > 400 && len(want)+len(deck) < 6000 {
			name := fmt.Sprint("seed", i)
			archive.Files = append(archive.Files, txtar.File{Name: name + ".f", Data: []byte(deck)},
				txtar.File{Name: name + ".in", Data: []byte(data[i])}, txtar.File{Name: name + ".out", Data: want})
		}
	}
	if *keep {
		require.NoError(t, os.WriteFile(keptFile, txtar.Format(archive), 0o600))
	}
}
