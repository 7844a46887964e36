package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/site/bind"
	"saigen/tools/internal/site/weave"
)

// writeEbook binds the book and writes it, even if a claim fails. It has no use for the machines, and does not compile them.
func writeEbook(ctx context.Context, root, name string, stdout, stderr io.Writer) ([]ledger.Result, error) {
	if filepath.Ext(name) != ".epub" {
		return nil, fmt.Errorf("-epub %s: give a file whose name ends in .epub", name)
	}
	results, err := verify(ctx, root)
	if err != nil {
		return nil, err
	}
	options := weave.Options{Ledger: results, Warn: func(flaw error) { fmt.Fprint(stderr, warning(flaw)) }}
	site, err := assemble(ctx, root, options, bind.EbookFile)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(name), 0o777)
	}
	if err == nil {
		err = atomicfile.WriteDerived(name, site[bind.EbookFile])
	}
	if err == nil {
		fmt.Fprintln(stdout, "wrote", name)
	}
	return results, err
}
