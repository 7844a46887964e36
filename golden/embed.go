// Package golden holds the output that the test scripts expect.
package golden

import "embed"

// Files holds every <chapter>/printed and <chapter>/recorded.
//
//go:embed *
var Files embed.FS
