package ledger

import (
	"os"
	"path/filepath"
)

// Misprint replaces a file of golden/ in the runner's copy of the book.
func (r *Runner) Misprint(name string, data []byte) error {
	golden := filepath.Join(r.root, "golden")
	r.book.Golden = os.DirFS(golden)
	return os.WriteFile(filepath.Join(golden, filepath.FromSlash(name)), data, 0o666)
}
