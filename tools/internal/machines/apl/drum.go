//go:build !js

package apl

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"

	"saigen/impl/apl"
	"saigen/tools/internal/command"
	"saigen/tools/internal/shared/spec"
)

// emptyDrum is the size in bytes of a drum file with no functions.
const emptyDrum = 13

// start makes the machine, with the functions of the drum file if there is one.
// Reading needs no lock, since the file is replaced whole.
func (s *session) start(output io.Writer) (err error) {
	exists := false
	if s.drum != "" {
		s.stored, err = s.env.ReadBytes(s.drum)
		if exists = err == nil; !exists && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		s.options.Store = s.storeDrum
	}
	if s.machine, err = apl.New(output, s.options); err != nil {
		return spec.UsageErrorf("%v", err)
	}
	if exists {
		if err := s.machine.LoadDrum(s.stored); err != nil {
			return fmt.Errorf("%s: %w; the file is left as it is", s.drum, err)
		}
	}
	return nil
}

// storeDrum carries this run's changes into the drum file, which other runs may have changed too.
func (s *session) storeDrum(ours []byte) error {
	unlock, err := lockDrum(s.env.Path(s.drum))
	if err != nil {
		return command.FileError(s.drum, "write", err)
	}
	defer unlock()
	merged := ours
	theirs, err := s.env.ReadBytes(s.drum)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	} else if err == nil && !bytes.Equal(theirs, s.stored) {
		if merged, err = apl.MergeDrums(s.stored, ours, theirs); err != nil {
			return s.leaveDrum(ours, err)
		}
	}
	var backup string
	if len(ours) == emptyDrum && len(theirs) > len(merged) {
		if backup, err = s.setAside(".bak", theirs); err != nil {
			return err
		}
	}
	if err := s.env.WriteFile(s.drum, merged); err != nil {
		return err
	}
	if s.stored = ours; backup != "" && len(merged) == emptyDrum {
		fmt.Fprintf(s.env.Stderr, "%s is now empty; its functions are kept in %s\n", s.drum, backup)
	} else if backup != "" {
		fmt.Fprintf(s.env.Stderr, "%s now holds only what other runs have added; the rest is kept in %s\n", s.drum, backup)
	}
	return nil
}

// leaveDrum goes over to a file of this run's own, because its changes cannot be merged.
func (s *session) leaveDrum(ours []byte, why error) error {
	aside, err := s.setAside(".new", ours)
	if err != nil {
		return err
	}
	err = fmt.Errorf("%s: %w; this run's functions are in %s", s.drum, why, aside)
	s.drum, s.stored = aside, ours
	return err
}

// setAside keeps a drum beside the drum file, under the first name that holds nothing else.
func (s *session) setAside(suffix string, drum []byte) (string, error) {
	name := s.drum + suffix
	for n := 2; ; n++ {
		switch held, err := s.env.ReadBytes(name); {
		case errors.Is(err, fs.ErrNotExist):
			return name, s.env.WriteFile(name, drum)
		case err != nil || bytes.Equal(held, drum):
			return name, err
		}
		name = fmt.Sprint(s.drum, suffix, n)
	}
}

// lockDrum waits until no other run is writing the drum. The drum is replaced by renaming,
// so the lock is on a file beside it; every link to one drum leads to the same lock.
func lockDrum(path string) (unlock func(), err error) {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not Join, which would cancel ".." against a linked folder
		}
		path = target
	}
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Mode()&0o222 == 0) {
		return func() {}, nil // it will not be replaced
	}
	return lockedfile.MutexAt(path + ".lock").Lock()
}
