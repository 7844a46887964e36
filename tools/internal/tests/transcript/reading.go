package transcript

import (
	"context"
	"io"
	"strings"
)

// CommandLength is the number of lines that the command at the start of lines takes up,
// or 0 if the first line is output.
func CommandLength(lines []string) int {
	command, ok := strings.CutPrefix(lines[0], prompt)
	if !ok {
		return 0
	}
	n := 1
	for ; n < len(lines) && runnable(command) && incomplete(command); n++ {
		command += "\n" + lines[n]
	}
	return n
}

// A Call is one use of saigen in a page.
type Call struct {
	Line  int // of its prompt, from 1
	Args  []string
	Stdin string
}

// Rehearse goes through the commands of a page in the folder dir, but instead of running saigen
// it calls visit. The files that the page has made so far with echo and cat are then in dir.
func Rehearse(ctx context.Context, dir string, page []byte, visit func(Call)) {
	for _, s := range parse(page) {
		understudy := func(_ context.Context, _ string, stdin io.Reader, _, _ io.Writer, args []string) int {
			input, _ := io.ReadAll(stdin) // the shell's input is a string
			visit(Call{s.line, args, string(input)})
			return 0
		}
		// A command may fail for want of what saigen would have written. Run is what checks a page.
		_, _ = shell{ctx: ctx, program: understudy, dir: dir}.run(s.command)
	}
}
