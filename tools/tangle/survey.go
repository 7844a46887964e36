package main

import (
	"errors"
	"io/fs"
	"path"

	"saigen/tools/internal/shared/literate"
	"saigen/tools/internal/shared/repository"
)

// An ownedFile is a file in impl/ that an earlier run wrote.
type ownedFile struct {
	section string
	edited  bool
	sum     string // of a file= target as it was tangled; a Go file carries its own
}

// A survey is the present state of impl/.
type survey struct {
	kinds  map[string]fs.FileMode // the type of everything there
	owned  map[string]ownedFile
	damage []error // in manifests
}

// surveyImpl walks impl/ without following symbolic links.
func surveyImpl(root fs.FS) (survey, error) {
	s := survey{kinds: map[string]fs.FileMode{}, owned: map[string]ownedFile{}}
	var listed []manifestEntry
	err := fs.WalkDir(root, repository.ImplDir, func(name string, entry fs.DirEntry, err error) error {
		if name == repository.ImplDir && errors.Is(err, fs.ErrNotExist) {
			return nil
		} else if err != nil {
			return err
		}
		s.kinds[name] = entry.Type()
		isManifest := entry.Name() == manifestName
		if !entry.Type().IsRegular() || !isManifest && path.Ext(name) != ".go" {
			return nil
		}
		data, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		if !isManifest {
			s.noteGoFile(name, data)
			return nil
		}
		entries, damage := parseManifest(name, data)
		listed, s.damage = append(listed, entries...), append(s.damage, damage)
		s.owned[name] = ownedFile{}
		return nil
	})
	if err != nil {
		return s, err
	}
	for _, entry := range listed {
		if kind, ok := s.kinds[entry.path]; !ok || !kind.IsRegular() {
			continue
		}
		data, err := fs.ReadFile(root, entry.path)
		if err != nil {
			return s, err
		}
		s.owned[entry.path] = ownedFile{entry.section, checksum(data) != entry.sum, entry.sum}
	}
	return s, nil
}

// noteGoFile claims a Go file only where its header's section would put it: a
// copy under another name belongs to whoever made it.
func (s survey) noteGoFile(name string, data []byte) {
	section, intact := readStamp(data)
	if section == "" {
		return
	}
	if target, err := literate.GoTarget(section); err == nil && target == name {
		s.owned[name] = ownedFile{section: section, edited: !intact}
	}
}

// obstacle returns what stands in the way of a regular file at name, or "":
// a folder or link there, or a link or foreign file where a folder is needed.
func (s survey) obstacle(name string) string {
	if kind, ok := s.kinds[name]; ok && !kind.IsRegular() {
		return name
	}
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		_, ours := s.owned[dir]
		if kind, ok := s.kinds[dir]; ok && !kind.IsDir() && !ours {
			return dir
		}
	}
	return ""
}
