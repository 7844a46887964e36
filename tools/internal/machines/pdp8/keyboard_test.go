//go:build unix

package pdp8

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/command"
)

// answerer types when the program prints a question mark.
type answerer struct {
	strings.Builder
	keys io.Writer
}

func (a *answerer) Write(p []byte) (int, error) {
	if string(p) == "?" {
		if _, err := io.WriteString(a.keys, "y\n"); err != nil {
			return 0, err
		}
	}
	return a.Builder.Write(p)
}

// The program polls for several strokes before it asks, so a poll that blocked would never be answered.
func TestAPollDoesNotWaitForATypist(t *testing.T) {
	const source = `
POLL,	KSF; SKP; HLT; ISZ N; JMP POLL; ISZ M; JMP POLL
	TAD ("?); TLS
WAIT,	ISZ N; NOP; ISZ M; NOP; KSF; JMP WAIT
	KRB; HLT
N,	0
M,	-100`
	openPipe := func() (keys, input *os.File, err error) {
		input, keys, err = os.Pipe()
		return keys, input, err
	}
	for name, open := range map[string]func() (keys, input *os.File, err error){"terminal": pty.Open, "pipe": openPipe} {
		keys, input, err := open()
		require.NoError(t, err)
		log := &answerer{keys: keys}
		env := &command.Env{Dir: t.TempDir(), Stdin: input, Stdout: log, Stderr: log}
		require.NoError(t, env.WriteFile("a.pal", []byte(source)))
		cmd := runCommand(env)
		cmd.SetArgs([]string{"a.pal"})
		require.NoError(t, cmd.ExecuteContext(t.Context()), name)
		require.Regexp(t, `^\?halted: .* AC=0331 `, log.String(), name)
		require.NoError(t, keys.Close())
		require.NoError(t, input.Close())
	}
}
