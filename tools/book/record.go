package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"saigen/tools/internal/shared/atomicfile"
	"saigen/tools/internal/site/weave"
)

// releasedExamples is a JSON object of the setups of every released workbench's menu, by ID.
const releasedExamples = assetsDir + "/bench/released-examples.json.gzip"

// record adds the pages and the examples of the site in dir to the repository's lists of those that are released.
func record(root, dir string) error {
	if _, err := os.Stat(filepath.Join(dir, marker)); err != nil {
		return fmt.Errorf("%s does not hold the book; give -record a folder that -out has written", dir)
	}
	site, folder := weave.Site{}, os.DirFS(dir)
	if err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && (path.Ext(name) == ".html" || path.Dir(name) == "bench") {
			site[name], err = fs.ReadFile(folder, name)
		}
		return err
	}); err != nil {
		return err
	}
	pages, pagesErr := weave.Released(os.DirFS(root), site)
	examples, err := addExamples(filepath.Join(root, releasedExamples), site)
	if err = errors.Join(pagesErr, err); err != nil {
		return err
	}
	return errors.Join(
		atomicfile.WriteDerived(filepath.Join(root, weave.ReleasedFile), pages),
		atomicfile.WriteDerived(filepath.Join(root, releasedExamples), examples))
}

// addExamples gives the contents of the file of released examples, with those of a site added.
func addExamples(file string, site weave.Site) ([]byte, error) {
	packed, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	setups := map[string]json.RawMessage{}
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = json.NewDecoder(unpacked).Decode(&setups)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	for name, data := range site {
		if path.Ext(name) != ".json" {
			continue
		}
		var menu []struct {
			ID    string
			Setup json.RawMessage
		}
		if err := json.Unmarshal(data, &menu); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, example := range menu {
			setups[example.ID] = example.Setup
		}
	}
	var out bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&out, gzip.BestCompression) // the level is valid
	err = errors.Join(json.NewEncoder(packer).Encode(setups), packer.Close())
	return out.Bytes(), err
}
