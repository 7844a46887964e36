package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"

	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/shared/repository"
)

// apply makes the changes, and logs each.
func apply(root string, changes []change, log io.Writer) error {
	for _, c := range changes {
		var err error
		verb := "wrote"
		switch {
		case c.remove:
			verb, err = "removed", removeFile(root, c.path)
		case c.replaces != nil:
			verb, err = "stitched", replaceSection(root, c)
		default:
			err = writeFile(filepath.Join(root, c.path), c.data)
		}
		if err != nil {
			return err
		}
		_, _ = fmt.Fprintln(log, verb, c.path)
	}
	return nil
}

// outOfDate reports the changes as errors, for -check.
func outOfDate(changes []change) error {
	var errs []error
	for _, c := range changes {
		state := "out of date"
		if c.remove {
			state = "no section gives it any more"
		}
		errs = append(errs, fmt.Errorf("%s: %s; run: %s", c.path, state, command))
	}
	return errors.Join(errs...)
}

// replaceSection writes a stitched section, unless it has been saved meanwhile.
func replaceSection(root string, c change) error {
	name := filepath.Join(root, c.path)
	now, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if !bytes.Equal(now, c.replaces) {
		return fmt.Errorf("%s: it changed while being stitched; stitch again", c.path)
	}
	return atomicfile.Write(name, c.data)
}

func writeFile(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return atomicfile.WriteDerived(name, data)
}

// removeFile also removes the folders below impl/ that this leaves empty.
func removeFile(root, name string) error {
	if err := os.Remove(filepath.Join(root, name)); err != nil {
		return err
	}
	dir := path.Dir(name)
	for dir != repository.ImplDir && os.Remove(filepath.Join(root, dir)) == nil {
		dir = path.Dir(dir)
	}
	return nil
}
