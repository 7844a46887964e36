package weave

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
)

// purposeColumn heads the column of a table that says what the registers in its first column are for.
const purposeColumn = "What it is for"

// purposes reads from a chapter's tables what each of these registers is for.
func (w *weaving) purposes(chapter, machine string, registers []string) (map[string]string, error) {
	told := map[string][]string{}
	for _, p := range w.contents.chapter(chapter).Pages {
		if p.Chapter.Workbench(p.Path) != machine && len(p.Chapter.workbenches()) > 1 { // it describes the other machine
			continue
		}
		for _, table := range nodesOf[*east.Table](p.Tree) {
			for i, heading := range nodesOf[*east.TableCell](table.FirstChild()) {
				if p.text(heading) != purposeColumn {
					continue
				}
				for _, row := range nodesOf[*east.TableRow](table) {
					cells := nodesOf[*east.TableCell](row)
					for _, name := range nodesOf[*ast.CodeSpan](cells[0]) {
						told[p.text(name)] = append(told[p.text(name)], p.text(cells[i]))
					}
				}
			}
		}
	}
	purposes := map[string]string{}
	var errs []error
	for _, name := range registers {
		if other, name, ok := strings.Cut(name, ": "); ok {
			borrowed, err := w.purposes(other, other, []string{name})
			maps.Copy(purposes, borrowed)
			errs = append(errs, err)
			continue
		}
		if rows := told[name]; len(rows) == 1 && rows[0] != "" {
			purposes[name] = rows[0]
			continue
		}
		errs = append(errs, fmt.Errorf("tools/internal/machines/%s shows the register %s, so papers/%s needs just one row for `%s` in a table with a column headed %q",
			machine, name, chapter, name, purposeColumn))
	}
	return purposes, errors.Join(errs...)
}
