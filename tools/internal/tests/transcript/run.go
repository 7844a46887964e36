package transcript

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"saigen/tools/internal/command/ledger"
)

var unshowable = regexp.MustCompile("(?m)^(\\$ |```)")

// A Report is what came of running a page. Each error starts with the page and line.
type Report struct {
	Faults     []error // commands that could not be run
	Mismatches []error // commands whose output is not what the page shows
	Rewritten  []byte  // the page, with the actual output in place of each mismatch
}

// Run runs the commands of the page called name, in order, in the folder dir.
func Run(ctx context.Context, program ledger.Program, dir, name string, page []byte) Report {
	var report Report
	lines := strings.SplitAfter(string(page), "\n")
	copied := 0
	sh := shell{ctx: ctx, program: program, dir: dir}
	for _, s := range parse(page) {
		got, err := sh.run(s.command)
		if err == nil && unshowable.MatchString(got) {
			err = errors.New("a line of the output would read as a prompt or a fence")
		}
		if err != nil {
			report.Faults = append(report.Faults, fmt.Errorf("%s:%d: %w\n%s%s", name, s.line, err, prompt, s.command))
			continue
		}
		if got = strings.TrimRight(got, "\n"); got != "" {
			got += "\n"
		}
		if got == s.output {
			continue
		}
		report.Mismatches = append(report.Mismatches, fmt.Errorf(
			"%s:%d: the output is not what the page shows; if it is right, run make transcripts\n%s%s\n%s",
			name, s.line, prompt, s.command, diff.Diff("shown", []byte(s.output), "actual", []byte(got))))
		report.Rewritten = append(report.Rewritten, strings.Join(lines[copied:s.from], "")...)
		report.Rewritten = append(report.Rewritten, indented(got, s.indent, strings.HasSuffix(lines[s.line-1], "\r\n"))...)
		copied = s.to
	}
	report.Rewritten = append(report.Rewritten, strings.Join(lines[copied:], "")...)
	return report
}

// indented lays output out as lines of the page.
func indented(output, indent string, crlf bool) string {
	var out strings.Builder
	for line := range strings.Lines(output) {
		if line == "\n" {
			out.WriteString(strings.TrimRight(indent, " \t") + line)
		} else {
			out.WriteString(indent + line)
		}
	}
	if crlf {
		return strings.ReplaceAll(out.String(), "\n", "\r\n")
	}
	return out.String()
}
