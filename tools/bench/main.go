// Bench runs saigen side by side with whichever of its peers are on PATH, checks
// every answer, and prints the medians, as the tables of papers/speed.md, which explains the work.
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
	"regexp"
)

// A bench is one run of this program.
type bench struct {
	root   string // the top of the repository
	ours   string // the folder that holds saigen
	rounds int
	only   *regexp.Regexp
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run returns the exit status: 0 if every answer was right, 1 if not, 2 for wrong usage.
// A missing peer is reported, and is no failure.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	b := bench{only: regexp.MustCompile("")}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&b.root, "root", ".", "the `DIR` that holds papers/")
	flags.StringVar(&b.ours, "bin", ".build", "the `DIR` that holds saigen")
	flags.IntVar(&b.rounds, "rounds", 11, "time each program `N` times")
	flags.Func("only", "keep to the work whose name matches `REGEXP`, in either case", func(s string) (err error) {
		b.only, err = regexp.Compile("(?i)" + s)
		return err
	})
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0 || b.rounds < 1:
		flags.Usage()
		return 2
	}
	if err := b.all(ctx, stdout); err != nil {
		fmt.Fprintln(stderr, "bench:", err)
		return 1
	}
	return 0
}

func (b *bench) tables() []table {
	return []table{
		{peersHeading, b.againstPeers(), peerRows},
		{aloneHeading, b.alone(), aloneRow},
		{growthHeading, b.growth(), growthRow},
	}
}

func (b *bench) all(ctx context.Context, out io.Writer) (err error) {
	if b.ours, err = filepath.Abs(b.ours); err != nil {
		return err
	}
	fmt.Fprintln(out, describeHost())
	ran := 0
	for _, t := range b.tables() {
		n, err := b.print(ctx, out, t)
		if err != nil {
			return err
		}
		ran += n
	}
	if ran == 0 {
		return fmt.Errorf("no work has a name that matches %s", b.only)
	}
	return nil
}
