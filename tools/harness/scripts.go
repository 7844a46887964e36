package harness

import (
	"os"
	"path/filepath"
	"testing"

	"saigen/tools/internal/command/cli"
	"saigen/tools/internal/command/ledger"
)

// updating reports whether the environment asks for this kind of expected output to be rewritten.
func updating(kind string) bool { return os.Getenv("SAIGEN_UPDATE") == kind }

// Scripts runs every script as a subtest named chapter/script. The repository is at root.
func Scripts(t *testing.T, root string) {
	book := ledger.Embedded()
	scripts, err := book.Scripts()
	if err != nil {
		t.Fatal(err)
	}
	runner, err := ledger.NewRunner(book, cli.Run)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := runner.Close(); err != nil {
			t.Error(err)
		}
	})
	if updating("golden") {
		runner.Update.Golden = filepath.Join(root, "golden")
	}
	if updating("figures") {
		runner.Update.Papers = filepath.Join(root, "papers")
	}
	for _, chapter := range ledger.Chapters(scripts) {
		t.Run(chapter, func(t *testing.T) {
			t.Parallel()
			for _, script := range scripts {
				if script.Chapter == chapter {
					t.Run(script.Name, func(t *testing.T) { runScript(t, runner, script) })
				}
			}
		})
	}
}

func runScript(t *testing.T, runner *ledger.Runner, script ledger.Script) {
	t.Parallel()
	switch result, skipped := runner.Run(t.Context(), script); {
	case skipped:
		t.Skip(result.Log)
	case !result.OK:
		t.Error("\n" + result.Log)
	}
}
