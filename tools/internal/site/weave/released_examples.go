package weave

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"saigen/tools/internal/shared/spec"
)

// ReleasedExamplesDir has a file for each workbench, with a line of JSON for each example that its menu has ever had.
// An example's ID changes with its text, and assets/bench/address.js looks here for one that the menu no longer has.
const ReleasedExamplesDir = "tools/book/assets/bench/released"

const linesOfJSON = ".jsonl"

// A releasedExample is one of those lines.
type releasedExample struct {
	ID    string
	Setup spec.Setup
}

// AddExamples finds the examples in a site's menus that ReleasedExamplesDir lacks, and gives the new text
// of each file there that must grow, by its path in the repository. No line is ever changed or dropped.
func AddExamples(repo fs.FS, site Site) (added []Example, files map[string][]byte, err error) {
	files = map[string][]byte{}
	for _, place := range slices.Sorted(maps.Keys(site)) {
		machine := strings.TrimSuffix(path.Base(place), ".json")
		if _, ok := spec.Workbenches()[machine]; !ok || place != benchMenu(machine) {
			continue
		}
		var menu []Example
		if err := json.Unmarshal(site[place], &menu); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", place, err)
		}
		name := path.Join(ReleasedExamplesDir, machine+linesOfJSON)
		lines, err := readReleasedExamples(repo, name)
		if err != nil {
			return nil, nil, err
		}
		menu = slices.DeleteFunc(menu, func(e Example) bool { return lines[e.ID] != nil })
		if len(menu) == 0 {
			continue
		}
		for _, e := range menu {
			lines[e.ID] = releasedExample{e.ID, e.Setup}.line()
		}
		added, files[name] = append(added, menu...), slices.Concat(slices.SortedFunc(maps.Values(lines), bytes.Compare)...)
	}
	return added, files, nil
}

// readReleasedExamples gives each line of a file, by its ID.
func readReleasedExamples(repo fs.FS, name string) (map[string][]byte, error) {
	text, err := readList(repo, name)
	lines := map[string][]byte{}
	for i, line := range slices.Collect(strings.Lines(text)) {
		var e releasedExample
		if err := json.Unmarshal([]byte(line), &e); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
		lines[e.ID] = []byte(strings.TrimSpace(line) + "\n")
	}
	return lines, err
}

func (e releasedExample) line() []byte {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(e) // it holds nothing but strings and numbers
	return line.Bytes()
}
