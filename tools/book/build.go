package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"

	"saigen/tools/internal/command/cli"
	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/site/bind"
	"saigen/tools/internal/site/weave"
)

const assetsDir = "tools/book/assets"

// build makes the whole site in memory, and returns the run of the claims that it shows.
func build(ctx context.Context, root string, warn func(error)) (weave.Site, []ledger.Result, error) {
	results, err := verify(ctx, root)
	if err != nil {
		return nil, nil, err
	}
	wasm, err := compileMachines(ctx, root, gzip.DefaultCompression)
	if err != nil {
		return nil, nil, err
	}
	site, err := assemble(ctx, root, weave.Options{Ledger: results, WasmSize: len(wasm), Warn: warn})
	if err != nil {
		return nil, nil, err
	}
	site[wasmFile] = wasm
	return site, results, nil
}

// assemble weaves the whole site, adds its assets, and binds the editions that belong at the given places, or all of them.
func assemble(ctx context.Context, root string, options weave.Options, editions ...string) (weave.Site, error) {
	site, err := weave.Build(ctx, root, options)
	if err != nil {
		return nil, err
	}
	assets, assetsErr := readAssets(root)
	borrowed, err := borrow(ctx, root)
	if err := errors.Join(assetsErr, err); err != nil {
		return nil, err
	}
	maps.Copy(site, assets)
	maps.Copy(site, borrowed)
	bound, err := bind.Bind(os.DirFS(root), site, editions...)
	maps.Copy(site, bound)
	return site, err
}

// warning is the line by which the author is told of a flaw that does not stop the build.
func warning(flaw error) string { return "warning: " + flaw.Error() + "\n" }

// readAssets returns the style sheets and scripts.
func readAssets(root string) (weave.Site, error) {
	site, folder := weave.Site{}, os.DirFS(filepath.Join(root, assetsDir))
	return site, fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !repository.IsScratch(entry.Name()) {
			site[path.Join("assets", name)], err = fs.ReadFile(folder, name)
		}
		return err
	})
}

// verify runs the claims as they stand on disk.
func verify(ctx context.Context, root string) ([]ledger.Result, error) {
	folder := func(name string) fs.FS { return os.DirFS(filepath.Join(root, name)) }
	book := ledger.Book{Testscripts: folder("testscripts"), Golden: folder("golden"), Papers: folder("papers")}
	claims, err := book.Claims()
	if err != nil {
		return nil, err
	}
	return ledger.Verify(ctx, book, cli.Run, claims)
}

// failures counts the claims that failed, and gives the log of the first.
func failures(results []ledger.Result) error {
	failed := slices.DeleteFunc(slices.Clone(results), func(r ledger.Result) bool { return r.OK })
	if len(failed) == 0 {
		return nil
	}
	return fmt.Errorf("the ledger shows failed claims (%d); the first is %s:\n%s", len(failed), failed[0].Path(), failed[0].Log)
}

// borrow returns what the site takes from others, with their licences: Go's script
// for WebAssembly, and DejaVu Sans Mono, which has every APL symbol.
func borrow(ctx context.Context, root string) (weave.Site, error) {
	dir, err := goTool(ctx, root, nil, "list", "-m", "-f", "{{.Dir}}", "codeberg.org/go-fonts/dejavu")
	if err != nil {
		return nil, err
	}
	licence, err := os.ReadFile(filepath.Join(dir, "LICENSE-DejaVu"))
	site := weave.Site{"assets/DejaVuSansMono.ttf": dejavusansmono.TTF, "assets/DejaVu-licence.txt": licence}
	return site, errors.Join(err, addGoRuntime(ctx, root, site))
}

// goTool runs the go command in root, and returns what it prints. If it fails, the error is what it said.
func goTool(ctx context.Context, root string, env []string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), env...), &stderr
	// Interrupted, it removes its temporary files. What it has started is left to finish unheard.
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 50*time.Millisecond
	out, err := cmd.Output()
	if err != nil && stderr.Len() > 0 {
		err = errors.New(strings.TrimSuffix(stderr.String(), "exit status 1\n"))
	}
	return strings.TrimSpace(string(out)), err
}
