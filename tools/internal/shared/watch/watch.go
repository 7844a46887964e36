// Package watch does a job again whenever a file is saved.
package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"saigen/tools/internal/shared/repository"
)

const (
	// An editor may save in several steps; a save is over after this much quiet.
	quiet = 30 * time.Millisecond
	// A folder that is never quiet gets a round this often.
	patience = 2 * time.Second
)

// Loop calls round now and after every change in some folders of root, until ctx is cancelled.
// A round's context is cancelled by the next change, and rounds never overlap.
//
// Each round has a new watcher, set before it starts. So no save is missed,
// and no record of folders needs to follow renames and removals.
func Loop(ctx context.Context, root string, folders []string, round func(context.Context)) error {
	root, err := filepath.Abs(root)
	if err != nil {
		return err
	}
	for ctx.Err() == nil {
		watcher, err := newWatcher(root, folders)
		if err != nil {
			return fmt.Errorf("cannot watch %s: %w", root, err)
		}
		current, cancel := context.WithCancel(ctx)
		var running sync.WaitGroup
		running.Go(func() { round(current) })
		awaitSave(ctx, watcher, cancel, func(event fsnotify.Event) bool { return matters(event, root, folders) })
		cancel()
		err = watcher.Close()
		if running.Wait(); err != nil {
			return err
		}
	}
	return nil
}

func matters(event fsnotify.Event, root string, folders []string) bool {
	name := filepath.Base(event.Name)
	inside := filepath.Dir(filepath.Clean(event.Name)) != root || slices.Contains(folders, name)
	return inside && event.Op != fsnotify.Chmod && !repository.IsScratch(name)
}

// newWatcher watches the folders and all below them, and root in case one of them is replaced.
func newWatcher(root string, folders []string) (*fsnotify.Watcher, error) {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	err = watcher.Add(root)
	for _, folder := range folders {
		top := filepath.Join(root, folder) + string(filepath.Separator) // the separator follows a link
		err = errors.Join(err, filepath.WalkDir(top, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				if repository.IsScratch(entry.Name()) {
					return fs.SkipDir
				}
				err = watcher.Add(name)
			}
			if errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
				return nil // the parent's watch sees it come back
			}
			return err
		}))
	}
	if err != nil {
		return nil, errors.Join(err, watcher.Close())
	}
	return watcher, nil
}

// awaitSave calls begun when something that matters changes, and returns when all is quiet again.
func awaitSave(ctx context.Context, watcher *fsnotify.Watcher, begun func(), matters func(fsnotify.Event) bool) {
	var settled, overdue <-chan time.Time
	for {
		select {
		case event := <-watcher.Events:
			if !matters(event) {
				continue
			}
		case <-watcher.Errors: //nolint:errcheck // whichever it is, a save may have been missed
		case <-settled:
			return
		case <-overdue:
			return
		case <-ctx.Done():
			return
		}
		begun()
		settled = time.After(quiet)
		if overdue == nil {
			overdue = time.After(patience)
		}
	}
}
