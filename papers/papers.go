// Package papers is the book. It is a Go package so that saigen can carry the examples with it.
package papers

import "embed"

// Files holds every chapter, with its examples and figures.
//
//go:embed *
var Files embed.FS
