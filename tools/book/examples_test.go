//go:build slow

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command/cli"
	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/weave"
	"saigen/tools/internal/site/workbench"
)

// longRun is the number of steps past which the tests leave an example out.
const longRun = 100_000

func examplesOf(t testing.TB, machine string) (examples []weave.Example) {
	require.NoError(t, json.Unmarshal(builtSite(t)["bench/"+machine+".json"], &examples))
	return examples
}

// lastFrame runs a setup natively, for longRun steps at most.
func lastFrame(setup spec.Setup) spec.Frame {
	s := workbench.NewSession(setup)
	defer s.Close()
	return s.Move(workbench.Move{To: longRun}, func() bool { return false })
}

// framesOf draws the first steps of a setup natively.
func framesOf(setup spec.Setup, steps int64) (frames []spec.Frame) {
	s := workbench.NewSession(setup)
	defer s.Close()
	for step := range steps {
		if frames = append(frames, s.Move(workbench.Move{To: step}, func() bool { return false })); frames[step].Ended {
			break
		}
	}
	return frames
}

// onTheCommandLine gives a setup to saigen itself.
func onTheCommandLine(t *testing.T, setup spec.Setup) (output, notes string, status int) {
	dir, stdin, args := t.TempDir(), "", []string{setup.Machine, "run"}
	for flag, value := range setup.Settings {
		if flag == "compile-only" {
			args[1] = map[string]string{"col": "compile", "turing": "tc"}[setup.Machine]
		} else if flag != "inside-matches" { // which only says what a step is
			args = append(args, strings.TrimSuffix("--"+flag+"="+value, "=on"))
		}
	}
	flags := map[spec.Role]string{spec.Description: "--compiler=", spec.Microprogram: "--microprogram=", spec.Library: "--load="}
	for _, f := range setup.Files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, f.Name), []byte(f.Text), 0o666))
		switch extension := path.Ext(f.Name); {
		case f.Role == spec.Input:
			stdin = f.Text
		case setup.Machine == "turing" && extension == "":
			args = append(args, "--standard="+strings.TrimSpace(f.Text))
			args[1] = "tu"
		case setup.Machine == "turing" && extension != ".m":
			args[1] = "tu"
			fallthrough
		default:
			args = append(args, flags[f.Role]+f.Name)
		}
		if f.Role == spec.Description {
			flags[f.Role] = "--amend="
		}
	}
	if setup.Machine == "apl" {
		args[1] = "--echo"
	}
	var stdout, stderr bytes.Buffer
	status = cli.Run(t.Context(), dir, strings.NewReader(stdin), &stdout, &stderr, args)
	return stdout.String(), stderr.String(), status
}

var tapeNote = regexp.MustCompile(`  \(from cell .*\)`)

func TestWorkbenchesPrintWhatTheCommandPrints(t *testing.T) {
	for _, w := range spec.Workbenches() {
		compared := 0
		for _, e := range examplesOf(t, w.Name) {
			f := lastFrame(e.Setup)
			if !f.Ended || strings.HasPrefix(f.Output, "(earlier output") {
				continue
			}
			compared++
			want, notes, status := onTheCommandLine(t, e.Setup)
			for line := range strings.Lines(notes) { // a workbench has only the one place to print
				f.Output = strings.Replace("\n"+f.Output, "\n"+line, "\n", 1)[1:]
			}
			if status == 0 || len(f.Problems) == 0 || w.Name == "apl" {
				prompt := f.Output[strings.LastIndexByte(f.Output, '\n')+1:]
				assert.Equal(t, tapeNote.ReplaceAllString(want, ""), strings.TrimSuffix(f.Output, prompt), "%s: %s", e.Page, e.Title)
			}
			assert.Equal(t, status != 0, len(f.Problems) > 0, "%s: %s: %v", e.Page, e.Title, f.Problems)
		}
		assert.Greater(t, compared, len(w.Examples), "%s has examples from the text too", w.Name)
	}
}

func TestTheMachinesStayUnderThreeMegabytes(t *testing.T) {
	require.NotEmpty(t, builtSite(t)[wasmFile])
	assert.Less(t, len(builtSite(t)[wasmFile]), 3_000_000)
}
