package transcript

import "strings"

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
