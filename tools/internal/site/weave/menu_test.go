package weave

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"saigen/tools/internal/shared/spec"
)

func TestAMenuListsEachProgramOnce(t *testing.T) {
	m := menu{texts: map[string]bool{}, titles: map[string]bool{}}
	for _, c := range []struct {
		heading, file, text, input, want string
		unlisted                         bool
	}{
		{"Core", "session", "N←7", "", "Core", false},
		{"Entries", "session", "N←8", "", "Core: Entries", false},
		{"Entries", "session", "N←9", "", "Core: Entries, another run", true},
		{"Entries", "sum.apl", "+/V", "1", "Core (sum.apl)", false},
		{"Entries", "sum.apl", "+/V", "2", "Core: Entries, another run (2)", true},
		{"Holes", "session", "N←9", "", "Core: Holes", false},
	} {
		files := []spec.File{{Name: c.file, Role: spec.Program, Text: c.text}, {Name: "input", Role: spec.Input, Text: c.input}}
		e := m.entitle(Example{Title: "Core", Setup: spec.Setup{Files: files}}, c.heading)
		m.add(e)
		assert.Equal(t, c.want, e.Title)
		assert.Equal(t, c.unlisted, e.Unlisted, c.want)
	}
}
