package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"saigen/tools/internal/literate"
)

const (
	// An editor may save in several steps; a save is over after this much quiet.
	quiet = 100 * time.Millisecond
	// A folder that is never quiet is tangled this often.
	patience = 2 * time.Second
)

// watch tangles now and after every change under papers/, until ctx is cancelled.
// A faulty book is reported, and watching goes on.
//
// Each round has a new watcher, set before the book is read. So no save is missed,
// and no record of folders needs to follow renames and removals.
func watch(ctx context.Context, o options, log, stderr io.Writer) error {
	root, err := filepath.Abs(o.root)
	if err != nil {
		return err
	}
	if err := hasPapers(o.root); err != nil {
		return err
	}
	for announce := true; ctx.Err() == nil; {
		watcher, err := watchBook(root)
		if err != nil {
			return fmt.Errorf("cannot watch %s: %w", o.root, err)
		}
		if err = tangle(o, log); err != nil {
			_, _ = fmt.Fprintln(stderr, err)
		} else if announce {
			_, _ = fmt.Fprintln(log, "impl/ is up to date; watching papers/")
		}
		announce = err != nil
		awaitSave(ctx, watcher, root, stderr)
		if err := watcher.Close(); err != nil {
			return err
		}
	}
	return nil
}

// watchBook watches every folder of papers/, and root in case papers/ itself is replaced.
func watchBook(root string) (*fsnotify.Watcher, error) {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	if err = watcher.Add(root); err == nil {
		// The final separator follows a papers/ that is a link.
		papers := filepath.Join(root, literate.PapersDir) + string(filepath.Separator)
		err = filepath.WalkDir(papers, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				if name != papers && isHidden(name) {
					return fs.SkipDir
				}
				err = watcher.Add(name)
			}
			if errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
				return nil // the parent's watch sees it come back
			}
			return err
		})
	}
	if err != nil {
		return nil, errors.Join(err, watcher.Close())
	}
	return watcher, nil
}

// awaitSave returns when the book has changed and gone quiet again.
func awaitSave(ctx context.Context, watcher *fsnotify.Watcher, root string, stderr io.Writer) {
	var settled, overdue <-chan time.Time
	for {
		select {
		case event := <-watcher.Events:
			if !concernsBook(event, root) {
				continue
			}
		case err := <-watcher.Errors:
			_, _ = fmt.Fprintf(stderr, "watching: %v; tangling in case a save was missed\n", err)
		case <-settled:
			return
		case <-overdue:
			return
		case <-ctx.Done():
			return
		}
		settled = time.After(quiet)
		if overdue == nil {
			overdue = time.After(patience)
		}
	}
}

func concernsBook(event fsnotify.Event, root string) bool {
	if name := filepath.Clean(event.Name); filepath.Dir(name) == root {
		return filepath.Base(name) == literate.PapersDir
	}
	// A name that comes or goes may be a folder's.
	return !isHidden(event.Name) && (event.Op != fsnotify.Write || strings.EqualFold(filepath.Ext(event.Name), ".md"))
}

func isHidden(name string) bool { return strings.HasPrefix(filepath.Base(name), ".") }
