package literate

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGoTarget(t *testing.T) {
	for section, want := range map[string]string{
		"papers/col/03-parser.md":            "impl/col/parser.go",
		"papers/col/03a-work-table.md":       "impl/col/work_table.go",
		"papers/col/README.md":               "impl/col/doc.go",
		"papers/col/ours/01-machine.md":      "impl/col/machine.go",
		"papers/hardware/pdp8/ours/01-a.md":  "impl/hardware/pdp8/a.go",
		"papers/col/01-linux.md":             "impl/col/linux.go",
		"papers/hardware/02-pdp8/01-cpu.md":  "impl/hardware/pdp8/cpu.go",
		"papers/experiments/tl-o/01-plot.md": "impl/experiments/tl_o/plot.go",
	} {
		got, err := GoTarget(section)
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	for name, want := range map[string]string{
		"01-zero-test.md":   "takes for a test",
		"01-two-windows.md": "one operating system or processor",
		"01-else-arm.md":    "one operating system or processor",
		"01-.md":            "ignores",
		"_draft.md":         "ignores",
	} {
		_, err := GoTarget("papers/col/" + name)
		require.ErrorContains(t, err, want, name)
	}
}

func TestFileTarget(t *testing.T) {
	got, err := FileTarget("papers/col/01-a.md", "./tables/a.col")
	require.NoError(t, err)
	require.Equal(t, "impl/col/tables/a.col", got)
	for _, file := range []string{"../a", "a/../../b", "/a", `..\a`, "C:a", ".", "a/..", "a/"} {
		_, err := FileTarget("papers/col/01-a.md", file)
		require.ErrorContains(t, err, "leaves the package", file)
	}
}
