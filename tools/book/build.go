package main

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"

	"saigen/tools/internal/cli"
	"saigen/tools/internal/ledger"
	"saigen/tools/internal/weave"
)

//go:embed assets
var assets embed.FS

// build makes the whole site in memory, and counts the claims that failed.
func build(ctx context.Context, root string) (site weave.Site, failed int, err error) {
	if _, err := os.Stat(filepath.Join(root, "papers")); err != nil {
		return nil, 0, fmt.Errorf("%s has no papers/; run this in the repository's top folder, or give -root", root)
	}
	results, err := verify(ctx, root)
	if err != nil {
		return nil, 0, err
	}
	for _, r := range results {
		if !r.OK {
			failed++
		}
	}
	wasm, err := compileMachines(ctx, root)
	if err != nil {
		return nil, 0, err
	}
	if site, err = weave.Build(ctx, root, weave.Options{Ledger: results, WasmSize: len(wasm)}); err != nil {
		return nil, 0, err
	}
	site[wasmFile] = wasm
	if err := errors.Join(addFont(ctx, root, site), addGoRuntime(ctx, root, site)); err != nil {
		return nil, 0, err
	}
	return site, failed, fs.WalkDir(assets, "assets", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			site[name], err = assets.ReadFile(name)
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

// addFont adds DejaVu Sans Mono, which has every APL symbol, and its licence.
func addFont(ctx context.Context, root string, site weave.Site) error {
	dir, err := goTool(ctx, root, nil, "list", "-m", "-f", "{{.Dir}}", "codeberg.org/go-fonts/dejavu")
	if err != nil {
		return err
	}
	site["assets/DejaVuSansMono.ttf"] = dejavusansmono.TTF
	site["assets/DejaVu-licence.txt"], err = os.ReadFile(filepath.Join(dir, "LICENSE-DejaVu"))
	return err
}

// goTool runs the go command in root, and returns what it prints.
func goTool(ctx context.Context, root string, env []string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
