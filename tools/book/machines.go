package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"os"
	"path/filepath"

	"saigen/tools/internal/site/weave"
)

// wasmFile is compressed here, since a static host may not do it. It does not end in .gz,
// which some hosts would take as a sign to undo the compression.
const wasmFile = "assets/bench/machines.wasm.gzip"

// compileMachines returns the contents of wasmFile, at one of gzip's levels.
func compileMachines(ctx context.Context, root string, level int) (wasm []byte, err error) {
	dir, err := os.MkdirTemp("", "saigen-wasm-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	file := filepath.Join(dir, "machines.wasm")
	target := []string{"GOOS=js", "GOARCH=wasm"}
	if _, err := goTool(ctx, root, target, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", file, "./tools/book/wasm"); err != nil {
		return nil, err
	}
	if wasm, err = os.ReadFile(file); err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer, err := gzip.NewWriterLevel(&packed, level)
	if err != nil {
		return nil, err
	}
	_, err = packer.Write(wasm)
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

// addGoRuntime adds the script that Go's WebAssembly needs, from the toolchain that compiled it, and Go's licence.
func addGoRuntime(ctx context.Context, root string, site weave.Site) error {
	goroot, err := goTool(ctx, root, nil, "env", "GOROOT")
	if err != nil {
		return err
	}
	if licence, err := os.ReadFile(filepath.Join(goroot, "LICENSE")); err == nil { // some distributions move it
		site["assets/bench/Go-licence.txt"] = licence
	}
	site["assets/bench/wasm_exec.js"], err = os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	return err
}
