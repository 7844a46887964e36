package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"saigen/tools/internal/textfile"
)

// readText reads a text file. Every command reads its text through here.
func (env *Env) readText(name string) (string, error) {
	data, err := env.readBytes(name)
	if err != nil {
		return "", err
	}
	return env.text.Decode(name, data)
}

// decodeInput puts standard input through the same reader as files, unless it is typed.
func (env *Env) decodeInput() {
	env.text.Note = func(note string) { fmt.Fprintln(env.Stderr, note) }
	if !isTyped(env.Stdin) {
		env.Stdin = env.text.Stream("standard input", env.Stdin)
	}
}

// isTyped reports whether someone is typing r.
func isTyped(r io.Reader) bool {
	f, ok := r.(*os.File)
	return ok && isTerminal(f)
}

// isTerminal reports whether someone is watching w.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// encodingFlag is the value of --encoding.
type encodingFlag struct{ *textfile.Decoder }

func (e encodingFlag) register(cmd *cobra.Command) {
	cmd.PersistentFlags().Var(e, "encoding", "the `NAME` of the encoding of files and standard input, where it cannot be told")
	common := []string{"utf-8", "shift_jis", "euc-jp", "iso-2022-jp", "utf-16le", "utf-16be", "windows-1252"}
	_ = cmd.RegisterFlagCompletionFunc("encoding", cobra.FixedCompletions(common, cobra.ShellCompDirectiveNoFileComp))
}

func (e encodingFlag) String() string { return "" }
func (e encodingFlag) Type() string   { return "encoding" }

func (e encodingFlag) Set(name string) (err error) {
	e.Encoding, err = textfile.Lookup(name)
	return err
}
