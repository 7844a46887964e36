// Book weaves papers/ into a static site, and can serve it. README.md is its manual.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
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
	serve := flags.Bool("serve", false, "serve the site on loopback until Ctrl-C")
	port := flags.Uint("port", 8000, "the `PORT` for -serve; 0 takes any that is free")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0 || *out == "" && !*serve:
		fmt.Fprintln(stderr, "usage: book [-root DIR] [-out DIR] [-serve [-port PORT]]; give -out, -serve or both")
		return 2
	}
	if err := publish(ctx, *root, *out, *serve, *port, stdout); err != nil {
		fmt.Fprintln(stderr, err)
		return 1
	}
	return 0
}

// publish builds the site, and writes or serves it. A claim that fails is shown in the site, and is an error afterwards.
func publish(ctx context.Context, root, out string, serve bool, port uint, stdout io.Writer) error {
	if out != "" {
		if err := replaceable(out); err != nil {
			return err
		}
	}
	site, failed, err := build(ctx, root)
	if err != nil {
		return err
	}
	if out != "" {
		if err := write(out, site); err != nil {
			return err
		}
		fmt.Fprintf(stdout, "wrote %d files to %s\n", len(site), out)
	}
	if serve {
		if err := listen(ctx, port, site, stdout); err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("the ledger shows failed claims (%d); run make verify", failed)
	}
	return nil
}
