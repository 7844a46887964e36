// Tangle extracts the code in papers/ into impl/. See README.md in this folder.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"

	"saigen/tools/internal/shared/repository"
	"saigen/tools/internal/shared/watch"
)

const usage = `usage: tangle [-check | -force | -stitch | -watch] [-root DIR] [-overlay DIR]

Tangle extracts the code in papers/ into impl/. For example:

  go run ./tools/tangle -overlay .build/overlay
  go build -overlay .build/overlay/overlay.json ./...

`

type options struct {
	root, overlay string
	check, force  bool
	stitch, watch bool
}

// modes counts the flags that exclude each other.
func (o options) modes() int {
	return len(slices.DeleteFunc([]bool{o.check, o.force, o.stitch, o.watch}, func(set bool) bool { return !set }))
}

func main() {
	// Nearly all that a run allocates is syntax trees that die at once, and the
	// heap is small. Collecting it less often is worth a few megabytes.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

// run returns the exit status: 0 for success, 1 for errors, 2 for wrong usage.
func run(args []string, stdout, stderr io.Writer) int {
	var o options
	flags := flag.NewFlagSet("tangle", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&o.root, "root", ".", "the `DIR` that holds papers/ and impl/")
	flags.StringVar(&o.overlay, "overlay", "", "also write `DIR`/overlay.json, with which go build reports errors at the Markdown")
	flags.BoolVar(&o.check, "check", false, "leave impl/ alone, and fail if it is out of date")
	flags.BoolVar(&o.force, "force", false, "discard hand edits to tangled files")
	flags.BoolVar(&o.stitch, "stitch", false, "first carry hand edits to tangled files back into their sections")
	flags.BoolVar(&o.watch, "watch", false, "tangle again whenever a section is saved, until Ctrl-C")
	flags.Usage = func() {
		_, _ = io.WriteString(stderr, usage)
		flags.PrintDefaults()
	}
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0 || o.modes() > 1:
		flags.Usage()
		return 2
	}
	var err error
	if o.watch {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
		defer stop()
		err = keepTangled(ctx, o, stdout, stderr)
	} else {
		err = tangle(o, stdout)
	}
	if err != nil {
		_, _ = fmt.Fprintln(stderr, err)
		return 1
	}
	return 0
}

// tangle works out every change before it makes any, so that an error in one
// section leaves the whole tree as it was.
func tangle(o options, log io.Writer) error {
	if err := hasPapers(o.root); err != nil {
		return err
	}
	root := os.DirFS(o.root)
	outputs, err := tangleBook(root)
	if err = errors.Join(err, strays(root)); err != nil {
		return err
	}
	var stitched stitching
	if o.stitch {
		if stitched, err = stitchBook(root, outputs); err != nil {
			return err
		}
		outputs = stitched.outputs
	}
	changes, err := plan(root, outputs, o.force, stitched.carried)
	if o.check {
		err = errors.Join(err, outOfDate(changes))
	} else if err == nil {
		// Sections go first, so that an edit is always in one place or the other.
		err = apply(o.root, append(stitched.sections, changes...), log)
	}
	if err != nil || o.overlay == "" {
		return err
	}
	return writeOverlay(o.root, o.overlay, outputs)
}

// keepTangled tangles now and after every save, until ctx is cancelled. A faulty book is reported, and watching goes on.
func keepTangled(ctx context.Context, o options, log, stderr io.Writer) error {
	if err := hasPapers(o.root); err != nil {
		return err
	}
	announce := true
	return watch.Loop(ctx, o.root, []string{repository.PapersDir}, func(context.Context) {
		err := tangle(o, log)
		if err != nil {
			_, _ = fmt.Fprintln(stderr, err)
		} else if announce {
			_, _ = fmt.Fprintln(log, "impl/ is up to date; watching papers/")
		}
		announce = err != nil
	})
}

func hasPapers(root string) error {
	papers := filepath.Join(root, repository.PapersDir)
	if info, err := os.Stat(papers); err != nil || !info.IsDir() {
		return fmt.Errorf("%s: no such folder; run tangle at the top of the project, or give -root", papers)
	}
	return nil
}
