// Package atomicfile replaces files so that a failed or interrupted write
// leaves the earlier contents whole.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write stores data in a temporary file beside path, syncs it and renames it
// over path. An existing file keeps its mode, and is refused if it is read-only, even to
// root. A symbolic link keeps pointing at its file, which is made if it is missing.
// A device or pipe cannot be replaced and is written to.
//
// On Windows the rename is not promised to be one step; see tools/README.md.
func Write(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case err == nil && !old.Mode().IsRegular():
		return os.WriteFile(path, data, 0o666)
	case err == nil && !writable(path, old):
		return &fs.PathError{Op: "write", Path: path, Err: errReadOnly}
	case err == nil || errors.Is(err, fs.ErrNotExist):
		err = replace(behindLinks(path), data, old, true)
	}
	return naming(path, err)
}

var errReadOnly = fmt.Errorf("the file is read-only: %w", fs.ErrPermission)

// writable asks what a rename would not: it needs leave to write only in the folder.
func writable(path string, info fs.FileInfo) bool {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = f.Close() // nothing was written
	}
	return info.Mode()&0o222 != 0 && !errors.Is(err, fs.ErrPermission)
}

// behindLinks follows links to a file that need not exist. It does not clean
// the path, since .. after a linked folder is not that folder's parent here.
func behindLinks(path string) string {
	for range 255 { // Stat has refused a circle, but one may have been made since
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
	return path
}

// WriteDerived is Write for data that can be made again. Where there is no
// earlier file to lose it does not wait for the disk, so a power cut, though
// not an interrupted program, may leave the new file short.
func WriteDerived(path string, data []byte) error {
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return Write(path, data)
	}
	return naming(path, replace(path, data, nil, false))
}

// naming makes an error name the caller's file, not the temporary one.
func naming(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}

// replace does the work of Write; old is nil if path does not exist yet.
func replace(path string, data []byte, old fs.FileInfo, sync bool) (err error) {
	dir, _ := filepath.Split(path)
	temp := dir + ".tmp-" + rand.Text()
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_ = f.Close()
			_ = os.Remove(temp)
		}
	}()
	if old != nil {
		if err := f.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if _, err := f.Write(data); err != nil {
		return err
	}
	if sync {
		if err := f.Sync(); err != nil {
			return err
		}
	}
	// Windows cannot rename an open file.
	if err := f.Close(); err != nil {
		return err
	}
	return os.Rename(temp, path)
}
