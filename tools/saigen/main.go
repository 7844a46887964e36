// Command saigen runs the book's machines and verifies the papers' claims.
package main

import (
	"os"

	"saigen/tools/internal/command/cli"
)

func main() {
	os.Exit(cli.Process())
}
