package harness

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"saigen/tools/internal/shared/repository"
)

// citesThePaper matches a title, and then a paragraph that opens as *Paper §3.1.* does.
var citesThePaper = regexp.MustCompile(`\A# .*\n+\*Paper[^*]*(§\d|Appendi)[^*]*\*`)

// layoutFaults lists the sections that are out of their folder's count, and those of a main line that do not open with their §.
// A chapter has a paper if it has errata.
func layoutFaults(t *testing.T, repo fs.FS) (faults []string) {
	names, err := repository.Sections(repo)
	require.NoError(t, err)
	counts := map[string]int{}
	for _, name := range names {
		dir, file := path.Split(name)
		if file[0] < '0' || file[0] > '9' {
			continue
		}
		counts[dir]++
		if number := fmt.Sprintf("%02d-", counts[dir]); !strings.HasPrefix(file, number) {
			faults = append(faults, name+" should start with "+number)
		}
		text, err := fs.ReadFile(repo, name)
		require.NoError(t, err)
		if _, err := fs.Stat(repo, dir+"errata.md"); err == nil && !citesThePaper.Match(text) {
			faults = append(faults, name+" should open with *Paper §…*, or be in ours/")
		}
	}
	return faults
}

func TestSectionsAreNumberedAndCiteThePaper(t *testing.T) {
	for _, fault := range layoutFaults(t, os.DirFS("../..")) {
		t.Error(fault)
	}
}

func TestLayoutFaultsAreFound(t *testing.T) {
	repo := fstest.MapFS{}
	for name, opening := range map[string]string{
		"x/errata.md": "", "x/01-a.md": "*Paper §2.1, §3.* Words.", "x/01a-b.md": "*Paper, Appendix B.*", "x/03-c.md": "Words. *Paper §2.*",
		"x/ours/01-d.md": "*Not in the paper.*", "x/ours/03-e.md": "", "hardware/01-f.md": "Words.",
	} {
		repo["papers/"+name] = &fstest.MapFile{Data: []byte("# Title\n\n" + opening)}
	}
	assert.Equal(t, []string{
		"papers/x/01a-b.md should start with 02-", "papers/x/03-c.md should open with *Paper §…*, or be in ours/", "papers/x/ours/03-e.md should start with 02-",
	}, layoutFaults(t, repo))
}
