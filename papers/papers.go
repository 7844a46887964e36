// Package papers is the book. It is a Go package so that saigen can carry the examples with it.
package papers

import "embed"

// Files holds every chapter, with its examples, figures and answers. The patterns leave out an
// editor's scratch files, such as .#a.md, #a.m# and a.m~; the tangler reports other strays.
//
//go:embed [^.#]*.md [^.]*/[^.#]*.md [^.]*/[^.]*/[^.#]*.md [^.]*/[^.]*/ours/[^.#]*.md [^.]*/ours/[^.]*/[^.#]*.md
//go:embed figures/[^.#]*[^~] [^.]*/figures/[^.#]*[^~] [^.]*/[^.]*/figures/[^.#]*[^~]
//go:embed [^.]*/examples/[^.#]*[^~] [^.]*/[^.]*/examples/[^.#]*[^~]
//go:embed [^.]*/answers/[^.#]*[^~] [^.]*/[^.]*/answers/[^.#]*[^~]
var Files embed.FS
