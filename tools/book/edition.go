package main

import (
	"context"
	"errors"
	"maps"
	"os"

	"saigen/tools/internal/site/bind"
	"saigen/tools/internal/site/weave"
)

// An edition is the book between two saves, as one weaver sees it. Its files are woven when they are asked for.
type edition struct {
	root    string
	fixed   weave.Site // what is not woven
	assets  string     // the folder that they are served from, which is named by their contents, so that a browser may keep them
	weaver  *weaver
	options weave.Options
	whole   func() (Reply, error)
	spare   *edition // by an older weaver, for what this one's broken tables keep it from weaving
}

// file returns a file of the site. A faulty book may give both the file and an error.
func (e *edition) file(name string) (data []byte, found bool, err error) {
	if data, found = e.fixed[name]; found {
		return data, true, nil
	}
	if bind.Makes(name) { // it is bound only now, so that no reload waits for it
		return e.bound(name)
	}
	options := e.options
	options.Only = name
	r, err := e.weaver.call(context.Background(), "Weave", options)
	if _, found = r.Site[name]; !found && err == nil {
		r, err = e.whole()
	}
	if data, found = r.Site[name]; !found && err != nil && e.spare != nil && !errors.Is(err, context.Canceled) {
		data, found, _ = e.spare.file(name) // this edition's fault is the one to tell
	}
	return data, found, err
}

// bound makes a page for printing, or the e-book, from the weaving that checks the links. A fault there need not stop it.
func (e *edition) bound(name string) (data []byte, found bool, err error) {
	whole, fault := e.whole()
	site := maps.Clone(e.fixed)
	maps.Copy(site, whole.Site)
	editions, err := bind.Bind(os.DirFS(e.root), site, name)
	data, found = editions[name]
	return data, found, errors.Join(fault, err)
}
