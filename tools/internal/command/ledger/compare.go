package ledger

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/testscript"

	"saigen/tools/internal/shared/atomicfile"
)

// A shelf is a kind of recorded output: the folders top/<chapter>/sub.
type shelf struct {
	files    fs.FS
	top, sub string
	rewrite  string // if not empty, the real top folder, to be written instead of compared
	hint     string // what to do about a mismatch
}

// printed compares our output with a page of the paper, or with some of its lines.
func (s *session) printed(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 2 && len(args) != 4 {
		ts.Fatalf("usage: printed stdout|stderr|FILE NAME [FIRST LAST]")
	}
	name, ours := args[1], ts.ReadFile(args[0])
	file := s.onShelf(ts, "printed", name)
	data, err := fs.ReadFile(s.runner.book.Golden, file)
	if err != nil {
		ts.Fatalf("there is no golden/%s", file)
	}
	page := string(data)
	if len(args) == 4 {
		page = someLines(ts, name, page, args[2], args[3])
	}
	s.comparisons = append(s.comparisons, Comparison{Name: name, Printed: page, Ours: ours})
	s.equalsPage, s.readsPage = true, true
	mustEqual(ts, "golden/"+file, page, args[0], ours, "")
}

func (s *session) recorded(ts *testscript.TestScript, args []string) {
	r := s.runner
	s.compare(ts, shelf{r.book.Golden, "golden", "recorded", r.Update.Golden, "; if ours is right, run make golden"}, args[0], args[1])
}

func (s *session) figure(ts *testscript.TestScript, args []string) {
	r := s.runner
	s.compare(ts, shelf{r.book.Papers, "papers", "figures", r.Update.Papers, "; if ours is right, run make figures"}, args[0], args[1])
}

// onShelf returns the path of a file in one of the chapter's folders.
func (s *session) onShelf(ts *testscript.TestScript, sub, name string) string {
	if !fs.ValidPath(name) || name == "." || !filepath.IsLocal(name) {
		ts.Fatalf("%q is not a name inside %s/", name, sub)
	}
	return path.Join(s.script.Chapter, sub, name)
}

// compare checks our output against the file name on a shelf.
func (s *session) compare(ts *testscript.TestScript, sh shelf, output, name string) {
	file, ours := s.onShelf(ts, sh.sub, name), ts.ReadFile(output)
	shown := path.Join(sh.top, file)
	want, err := fs.ReadFile(sh.files, file)
	s.equalsOurs = true
	switch {
	case err == nil && string(want) == ours:
	case sh.rewrite != "":
		target := filepath.Join(sh.rewrite, filepath.FromSlash(file))
		ts.Check(os.MkdirAll(filepath.Dir(target), 0o777))
		ts.Check(atomicfile.Write(target, []byte(ours)))
	case err != nil:
		ts.Fatalf("there is no %s%s", shown, sh.hint)
	default:
		mustEqual(ts, shown, string(want), output, ours, sh.hint)
	}
}

func mustEqual(ts *testscript.TestScript, file, want, output, ours, hint string) {
	if want != ours {
		ts.Logf("%s", diff.Diff(file, []byte(want), output, []byte(ours)))
		ts.Fatalf("%s differs from %s%s", output, file, hint)
	}
}

// differs asserts that the lines taken from A and the lines added to make B are those of EXPECTED.
func (s *session) differs(ts *testscript.TestScript, args []string) {
	a, b, want := ts.ReadFile(args[0]), ts.ReadFile(args[1]), ts.ReadFile(args[2])
	for i, ours := range []string{b, a} {
		if name := s.pageOf(ts, args[i]); name != "" {
			s.comparisons = append(s.comparisons, Comparison{Name: name, Printed: ts.ReadFile(args[i]), Ours: ours})
			s.readsPage = true
		}
	}
	if a == b {
		ts.Fatalf("%s and %s do not differ", args[0], args[1])
	}
	if got := changedLines(a, b); got != want {
		ts.Logf("the difference is:\n%s\n%s", got, diff.Diff(args[2], []byte(want), "the difference", []byte(got)))
		ts.Fatalf("%s and %s do not differ as %s says", args[0], args[1], args[2])
	}
}

// pageOf names the printed file that an argument is, or is an excerpt of; or else returns "".
func (s *session) pageOf(ts *testscript.TestScript, arg string) string {
	if arg == "stdout" && ts.ReadFile(arg) == s.excerpted.Printed {
		return s.excerpted.Name
	}
	if name, err := filepath.Rel(s.dir("golden", "printed"), ts.MkAbs(arg)); err == nil && filepath.IsLocal(name) {
		return filepath.ToSlash(name)
	}
	return ""
}

// changedLines returns the "-" and "+" lines of a shortest line diff, in order,
// and in each run of changes the "-" lines first.
func changedLines(before, after string) string {
	a, b := splitLines(before), splitLines(after)
	// common[i][j] is the length of the longest subsequence common to a[i:] and b[j:].
	common := make([][]int32, len(a)+1)
	common[len(a)] = make([]int32, len(b)+1)
	for i := len(a) - 1; i >= 0; i-- {
		common[i] = make([]int32, len(b)+1)
		for j := len(b) - 1; j >= 0; j-- {
			if a[i] == b[j] {
				common[i][j] = common[i+1][j+1] + 1
			} else {
				common[i][j] = max(common[i+1][j], common[i][j+1])
			}
		}
	}
	var out strings.Builder
	for i, j := 0, 0; i < len(a) || j < len(b); {
		switch {
		case i < len(a) && j < len(b) && a[i] == b[j]:
			i, j = i+1, j+1
		case j == len(b) || i < len(a) && common[i+1][j] >= common[i][j+1]:
			out.WriteString("-" + a[i])
			i++
		default:
			out.WriteString("+" + b[j])
			j++
		}
	}
	return out.String()
}

// splitLines returns lines with their newlines, marking a last line that has none as diff does.
func splitLines(text string) []string {
	lines := strings.SplitAfter(text, "\n")
	last := len(lines) - 1
	if lines[last] == "" {
		return lines[:last]
	}
	lines[last] += "\n\\ No newline at end of file\n"
	return lines
}
