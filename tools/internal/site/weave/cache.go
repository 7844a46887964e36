package weave

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"golang.org/x/tools/go/packages"

	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/spec"
)

// A Cache keeps what one build has worked out for the next. Its zero value is ready, and builds may share it side by side.
type Cache struct {
	pages  memo[*page]
	setups memo[map[int]spec.Setup]
	pasts  memo[*past]

	mu     sync.Mutex
	digest string // of impl/
	loaded []*packages.Package
}

// A memo keeps the last result for each file, with the text that it was made from.
type memo[T any] struct {
	mu   sync.Mutex
	kept map[string]result[T]
}

type result[T any] struct {
	from  string
	value T
}

// get calls work unless the result for this text is at hand. A failure is not kept.
func (m *memo[T]) get(name, from string, work func() (T, error)) (T, error) {
	m.mu.Lock()
	old, ok := m.kept[name]
	m.mu.Unlock()
	if ok && old.from == from {
		return old.value, nil
	}
	value, err := work()
	if err == nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		if m.kept == nil {
			m.kept = map[string]result[T]{}
		}
		m.kept[name] = result[T]{from, value}
	}
	return value, err
}

// page is readPage for a page that will not be woven. Weaving changes the syntax tree, and this one is shared.
func (c *Cache) page(repo fs.FS, name string) (*page, error) {
	source, err := fs.ReadFile(repo, name)
	if err != nil {
		return nil, err
	}
	kept, err := c.pages.get(name, string(source), func() (*page, error) { return parsePage(name, source) })
	if err != nil {
		return nil, err
	}
	return new(*kept), nil
}

// past reads the lists of released and of moved addresses. A book may have neither.
func (c *Cache) past(repo fs.FS) (*past, error) {
	released, releasedErr := readList(repo, ReleasedFile)
	moved, movedErr := readList(repo, movedFile)
	if err := errors.Join(releasedErr, movedErr); err != nil {
		return nil, err
	}
	return c.pasts.get(movedFile, released+"\x00"+moved, func() (*past, error) {
		moves, err := parseMoves(moved)
		return &past{parseReleased(released), moves}, err
	})
}

// load has impl/ parsed and its types checked, unless it is as it was the last time.
func (c *Cache) load(ctx context.Context, root string) ([]*packages.Package, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	repo, digest := os.DirFS(root), sha256.New()
	err := fs.WalkDir(repo, repository.ImplDir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			var data []byte
			data, err = fs.ReadFile(repo, name)
			fmt.Fprintln(digest, name, len(data))
			digest.Write(data)
		}
		return err
	})
	if err != nil || string(digest.Sum(nil)) == c.digest {
		return c.loaded, err
	}
	loaded, err := packages.Load(&packages.Config{
		Context: ctx, Dir: root,
		Mode: packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo,
	}, "./"+repository.ImplDir+"/...")
	if err == nil && ctx.Err() == nil {
		c.digest, c.loaded = string(digest.Sum(nil)), loaded
	}
	return loaded, err
}
