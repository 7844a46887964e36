// Book weaves papers/ into a static site, and can serve it. design.md is its manual.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"

	"saigen/tools/internal/command/ledger"
)

func main() {
	if slices.Equal(os.Args[1:], []string{weaverFlag}) {
		if err := beWeaver(); err != nil {
			log.Fatal(err)
		}
		return
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run returns the exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("book", flag.ContinueOnError)
	flags.SetOutput(stderr)
	root := flags.String("root", ".", "the `DIR` that holds papers/")
	out := flags.String("out", "", "write the site to `DIR`, in place of the one that was there")
	epub := flags.String("epub", "", "write the book as an e-book to `FILE`")
	live := flags.Bool("serve", false, "serve the site on loopback, and follow edits to the book, until Ctrl-C")
	port := flags.Uint("port", 8000, "the `PORT` for -serve; 0 takes any that is free")
	released := flags.String("record", "", "add the addresses and examples of the released site in `DIR` to those that must keep answering")
	examples := flags.Bool("examples", false, "add the workbenches' present examples to those that must keep answering")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0 || *out == "" && *epub == "" && !*live && *released == "" && !*examples:
		fmt.Fprintln(stderr, "usage: book [-root DIR] [-out DIR] [-epub FILE] [-serve [-port PORT]] [-record DIR] [-examples]; give -out, -epub, -serve, -record or -examples")
		return 2
	}
	var results []ledger.Result
	_, err := os.Stat(filepath.Join(*root, "papers"))
	switch {
	case err != nil:
		err = fmt.Errorf("%s has no papers/; run this in the repository's top folder, or give -root", *root)
	case *out != "":
		results, err = publish(ctx, *root, *out, stdout, stderr)
	}
	if err == nil && *epub != "" {
		results, err = writeEbook(ctx, *root, *epub, stdout, stderr)
	}
	if err == nil && *released != "" {
		err = record(*root, *released, stdout)
	}
	if err == nil && *examples {
		err = recordExamples(ctx, *root, stdout)
	}
	if err == nil && *live {
		err = serve(ctx, *root, *port, stdout)
	}
	if err := errors.Join(err, failures(results)); err != nil {
		fmt.Fprintln(stderr, err)
		return 1
	}
	return 0
}

// publish builds the site and writes it, even if a claim fails.
func publish(ctx context.Context, root, out string, stdout, stderr io.Writer) ([]ledger.Result, error) {
	if err := replaceable(out); err != nil {
		return nil, err
	}
	site, results, err := build(ctx, root, func(flaw error) { fmt.Fprint(stderr, warning(flaw)) })
	if err == nil {
		err = write(out, site)
	}
	if err == nil {
		fmt.Fprintf(stdout, "wrote %d files to %s\n", len(site), out)
	}
	return results, err
}
