// Package harness runs the scripts and the transcripts under go test. It is the way
// by which testscripts/ reaches the internal packages of the tools, and has no other use.
package harness

import (
	"errors"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"saigen/tools/internal/command/cli"
)

// Main is a TestMain that lets scripts say "exec saigen": this binary, by that name, is the command.
// testscript.Main would do as much, but it would also displace the in-process saigen.
func Main(m *testing.M) {
	if strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") == "saigen" {
		os.Exit(cli.Process())
	}
	bin, err := os.MkdirTemp("", "saigen-bin-")
	if err != nil {
		log.Fatal(err)
	}
	if err = install(bin); err == nil {
		m.Run()
	}
	if err := errors.Join(err, os.RemoveAll(bin)); err != nil {
		log.Fatal(err)
	}
}

// install puts this binary in bin as saigen, and bin on the PATH.
func install(bin string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if err := os.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
		return err
	}
	if runtime.GOOS == "windows" {
		return os.Link(self, filepath.Join(bin, "saigen.exe"))
	}
	return os.Symlink(self, filepath.Join(bin, "saigen"))
}
