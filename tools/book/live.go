package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/site/weave"
)

// A liveBook follows the author's edits. Apart from the board, only its rounds touch it, one at a time.
type liveBook struct {
	board
	root     string
	borrowed weave.Site
	reader   sourceReader

	wasm     []byte
	wasmFrom source
	weaver   *weaver
	good     *weaver // the last with which every claim held; often the same one

	results  []ledger.Result
	evidence string // the stamps of what the claims read, or "" if this weaver has not run them
}

// round brings the book up to date: first what the author is waiting to see, then the weaver and the claims, and last every link.
// Compiling a weaver takes longer than all that comes before it, so an old one serves meanwhile.
func (b *liveBook) round(ctx context.Context) {
	now, err := b.reader.read(os.DirFS(b.root))
	if err == nil {
		err = b.compile(ctx, now)
	}
	if err == nil {
		err = b.findWeaver(ctx, now)
	}
	if err != nil {
		b.announce(ctx, state{}, err)
		return
	}
	first := state{ID: newID(), Checking: true}
	var changes error
	if b.good != nil {
		changes = now.code.blame(b.good.from.code)
	}
	if changes != nil {
		first.Suspect = changes.Error()
	}
	first.edition, err = b.newEdition(ctx, now)
	b.announce(ctx, first, err)
	b.giveWay(ctx)

	e, err := b.catchUp(ctx, now, first.edition)
	if err = errors.Join(err, failures(b.results)); ctx.Err() != nil {
		return
	} else if err != nil {
		err = errors.Join(changes, err)
	} else if b.good != b.weaver {
		b.good.close()
		b.good = b.weaver
	}
	if b.announce(ctx, state{edition: e, Checking: true}, err); e != first.edition && b.outdated(ctx) {
		b.announce(ctx, state{ID: newID(), Checking: true}, err)
		b.giveWay(ctx)
	}
	whole, fault := e.whole()
	b.announce(ctx, state{Warnings: whole.Warnings}, errors.Join(err, fault))
}

func (b *liveBook) newEdition(ctx context.Context, now source) (*edition, error) {
	fixed, err := readAssets(b.root)
	maps.Copy(fixed, b.borrowed)
	sum := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(fixed)) {
		fmt.Fprintf(sum, "%s %d %s", name, len(fixed[name]), fixed[name])
	}
	assets := fmt.Sprintf("assets-%.8x/", sum.Sum(nil))
	fixed[wasmFile] = b.wasm
	by := func(w *weaver) *edition {
		options := weave.Options{Ledger: b.results, WasmSize: len(b.wasm), Retabled: retabled(w.from.tables, now.tables)}
		whole := sync.OnceValues(func() (Reply, error) { return w.call(ctx, "Weave", options) })
		return &edition{root: b.root, fixed: fixed, assets: assets, weaver: w, options: options, whole: whole}
	}
	e := by(b.weaver)
	if b.good != nil && b.good != b.weaver {
		e.spare = by(b.good)
	}
	return e, err
}

// compile tangles the book and builds the machines, if more than prose has changed.
func (b *liveBook) compile(ctx context.Context, now source) error {
	if b.wasmFrom.equal(now) {
		return nil
	}
	b.wasmFrom = source{} // impl/ is about to be neither the old code nor, perhaps, the new
	if _, err := goTool(ctx, b.root, nil, "run", "./tools/tangle"); err != nil {
		return err
	}
	wasm, err := compileMachines(ctx, b.root, gzip.NoCompression) // it goes no further than loopback
	if err != nil {
		return cmp.Or(b.compileErrors(ctx), err)
	}
	b.wasm, b.wasmFrom = wasm, now
	return nil
}

// compileErrors returns those of impl/ at their lines in the Markdown, as make does.
func (b *liveBook) compileErrors(ctx context.Context) error {
	overlay := filepath.Join(".build", "overlay")
	_, err := goTool(ctx, b.root, nil, "run", "./tools/tangle", "-overlay", overlay)
	if err == nil {
		_, err = goTool(ctx, b.root, nil, "build", "-overlay", filepath.Join(overlay, "overlay.json"), "./impl/...")
	}
	return err
}

// findWeaver sees that there is one to serve with. If the code has changed, that is the last good one: a broken table breaks its weaver too.
func (b *liveBook) findWeaver(ctx context.Context, now source) error {
	if b.good != nil && !b.weaver.from.equal(now) {
		b.use(b.good)
	}
	if b.weaver != nil && b.weaver.alive() {
		return nil
	}
	return b.replaceWeaver(ctx, now)
}

// replaceWeaver keeps the old one if the new one does not start.
func (b *liveBook) replaceWeaver(ctx context.Context, now source) error {
	w, err := startWeaver(ctx, b.root)
	if err != nil {
		return cmp.Or(b.compileErrors(ctx), err)
	}
	w.from = now
	b.use(w)
	return nil
}

func (b *liveBook) use(w *weaver) {
	if w == b.weaver {
		return
	}
	if b.weaver != b.good {
		b.weaver.close()
	}
	b.weaver, b.evidence = w, ""
}

// catchUp builds the weaver and runs the claims, if more than prose has changed. It returns the edition that comes of that, or else e.
func (b *liveBook) catchUp(ctx context.Context, now source, e *edition) (*edition, error) {
	if !b.weaver.from.equal(now) {
		if err := b.replaceWeaver(ctx, now); err != nil {
			return e, err
		}
	}
	evidence := repository.Stamps(os.DirFS(b.root), "papers", "golden", "testscripts")
	if evidence == b.evidence {
		return e, nil
	}
	r, fault := b.weaver.call(ctx, "Verify", weave.Options{})
	if fault == nil {
		b.evidence, b.results = evidence, r.Ledger
	}
	e, err := b.newEdition(ctx, now)
	return e, errors.Join(fault, err)
}
