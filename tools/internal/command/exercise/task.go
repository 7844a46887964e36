//go:build !js

package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/txtar"

	"saigen/tools/internal/shared/spec"
	"saigen/tools/internal/site/workbench"
)

// usualSteps is the step limit of a run, unless its check or its command sets another.
const usualSteps = "200000"

// A Task is a checked exercise.
type Task struct {
	Check
	Asks    string // exactly what the file must do, in Markdown
	Starter string
	Ours    string   // our answer
	Wrong   []string // plausible answers that must be refused
}

// Task reads the exercise's check. The format is in papers/answers.md.
func (e Exercise) Task(papers fs.FS) (*Task, error) {
	data, err := fs.ReadFile(papers, inPapers(e.CheckFile()))
	if err != nil {
		return nil, err
	}
	chapter, err := fs.Sub(papers, path.Dir(inPapers(e.Folder())))
	if err != nil {
		return nil, err
	}
	archive := txtar.Parse([]byte(strings.ReplaceAll(string(data), "\r\n", "\n")))
	r := taskReader{chapter: chapter, steps: usualSteps}
	for _, f := range archive.Files {
		switch {
		case f.Name == "starter":
			r.Starter = string(f.Data)
		case strings.HasPrefix(f.Name, "wrong"):
			r.Wrong = append(r.Wrong, string(f.Data))
		default:
			r.given = append(r.given, f)
		}
	}
	for i, line := range strings.Split(string(archive.Comment), "\n") {
		if err := r.readLine(i+1, line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", e.CheckFile(), i+1, err)
		}
	}
	if r.File == "" || r.Asks == "" || strings.TrimSpace(r.Starter) == "" || len(r.Wrong) == 0 || len(r.Cases) == 0 {
		return nil, fmt.Errorf("%s: a check needs file:, asks:, a run, -- starter -- and -- wrong --", e.CheckFile())
	}
	for i := range r.Cases {
		if err := r.setUp(&r.Cases[i], r.typed[i]); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", e.CheckFile(), r.lines[i], err)
		}
	}
	ours, err := fs.ReadFile(papers, path.Join(inPapers(e.Folder()), r.File))
	if r.Ours = string(ours); err != nil {
		return nil, fmt.Errorf("%s: our answer should be in %s/%s", e.CheckFile(), e.Folder(), r.File)
	}
	return &r.Task, nil
}

type taskReader struct {
	Task
	chapter fs.FS
	given   []txtar.File
	steps   string
	lines   []int    // of each case
	typed   []string // its standard input
}

func (r *taskReader) readLine(number int, line string) error {
	if command, ok := strings.CutPrefix(line, "$ "); ok {
		r.Cases, r.lines, r.typed = append(r.Cases, Case{Command: command}), append(r.lines, number), append(r.typed, "")
		return nil
	}
	last := len(r.Cases) - 1
	switch {
	case strings.TrimSpace(line) == "":
	case last < 0:
		return r.readField(line)
	case line == ">" || strings.HasPrefix(line, "> "):
		r.typed[last] += line[min(2, len(line)):] + "\n"
	case strings.HasPrefix(line, "? "):
		return r.Cases[last].readCondition(line[2:])
	default:
		r.Cases[last].Want = append(r.Cases[last].Want, line)
	}
	return nil
}

func (r *taskReader) readField(line string) error {
	switch name, value, _ := strings.Cut(line, ": "); name {
	case "file":
		r.File = value
	case "asks":
		r.Asks = strings.TrimPrefix(r.Asks+"\n"+value, "\n")
	case "steps":
		r.steps = value
	case "has", "lacks", "hint if", "hint unless":
		pattern, message, ok := strings.Cut(value, " => ")
		if !ok {
			return errors.New("want a regular expression, =>, and what to tell the reader")
		}
		if strings.HasPrefix(name, "hint") {
			r.Hints = append(r.Hints, Rule{pattern, name == "hint unless", message})
		} else {
			r.Rules = append(r.Rules, Rule{pattern, name == "has", message})
		}
		_, err := regexp.Compile(pattern)
		return err
	default:
		return errors.New("want file:, asks:, steps:, has:, lacks:, hint if:, hint unless: or a $ line")
	}
	return nil
}

var limit = regexp.MustCompile(`^at (most|least) (\d+) (.+)$`)

func (c *Case) readCondition(text string) error {
	if text == "fails" {
		c.Fails = true
		return nil
	}
	parts := limit.FindStringSubmatch(text)
	if parts == nil {
		return errors.New(`want "? fails", "? at most N COUNT" or "? at least N COUNT"`)
	}
	n, err := strconv.ParseInt(parts[2], 10, 64)
	c.Limits = append(c.Limits, Limit{parts[3], parts[1] == "least", n})
	return err
}

// setUp reads a case's command line as a workbench would.
func (r *taskReader) setUp(c *Case, typed string) error {
	own, err := txtar.FS(&txtar.Archive{Files: append(slices.Clone(r.given), txtar.File{Name: r.File, Data: []byte(r.Starter)})})
	if err != nil {
		return err
	}
	args, ok := strings.CutPrefix(c.Command, "saigen ")
	if !ok {
		return errors.New("a run starts with saigen")
	}
	if c.Setup, err = workbench.FromCommand(overlay{own, r.chapter}, strings.Fields(args), typed); err != nil {
		return err
	}
	uses := func(name string) bool {
		return slices.ContainsFunc(c.Setup.Files, func(f spec.File) bool { return f.Name == name })
	}
	switch {
	case !uses(r.File):
		return fmt.Errorf("the run does not use %s", r.File)
	case len(c.Want)+len(c.Limits) == 0 && !c.Fails:
		return errors.New("nothing is asked of the run")
	}
	c.Setup.Settings["max-steps"] = cmp.Or(c.Setup.Settings["max-steps"], r.steps)
	for _, f := range r.given {
		if uses(f.Name) {
			c.Inputs = append(c.Inputs, spec.File{Name: f.Name, Text: string(f.Data)})
		}
	}
	if typed != "" {
		c.Inputs = append(c.Inputs, spec.File{Name: "Its input", Text: typed})
	}
	return nil
}

// An overlay has the files of top, and any others from under.
type overlay struct{ top, under fs.FS }

func (o overlay) Open(name string) (fs.File, error) {
	if f, err := o.top.Open(name); err == nil {
		return f, nil
	}
	return o.under.Open(name)
}
