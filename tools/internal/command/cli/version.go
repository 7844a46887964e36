package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is what the Go tool recorded of the checkout: its tag, or its date and commit.
func version() string {
	name := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		name = info.Main.Version
	}
	return fmt.Sprintf("%s, built with %s for %s/%s", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
