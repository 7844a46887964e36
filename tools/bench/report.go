package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

// A table is a list of races, and the way to print their results as Markdown.
type table struct {
	heading string
	races   []race
	rows    func(race, []result) string
}

// print holds the chosen races of a table, and returns how many there were.
func (b *bench) print(ctx context.Context, out io.Writer, t table) (n int, err error) {
	for _, r := range t.races {
		if !b.only.MatchString(r.name) {
			continue
		}
		results, err := r.hold(ctx, b.rounds)
		if err != nil {
			return n, err
		}
		if n++; n == 1 {
			fmt.Fprintf(out, "\n%s\n", t.heading)
		}
		fmt.Fprint(out, t.rows(r, results))
	}
	return n, nil
}

const peersHeading = "| Work | saigen, ms | MB | Peer | Peer, ms | Ratio | By round |\n|---|--:|--:|---|--:|--:|--:|"

func peerRows(r race, results []result) (rows string) {
	ours := results[0].median()
	left := []string{r.name, milliseconds(ours.cpu), megabytes(ours.memory)}
	for i, peer := range r.entrants[1:] {
		right := []string{peer.name + ", not measured: no `" + results[i+1].missing + "` on PATH", "", "", ""}
		if results[i+1].missing == "" {
			theirs := results[i+1].median().cpu
			ratio := float64(theirs) / float64(ours.cpu)
			right = []string{peer.name, milliseconds(theirs), fmt.Sprintf("%.2f", ratio), spread(results[0], results[i+1])}
		}
		rows += row(append(left, right...)...)
		left = []string{"", "", ""}
	}
	return rows
}

// spread gives the least and the greatest ratio of two times from the same round.
func spread(ours, theirs result) string {
	var ratios []float64
	for i := range min(len(ours.samples), len(theirs.samples)) {
		ratios = append(ratios, float64(theirs.samples[i].cpu)/float64(ours.samples[i].cpu))
	}
	return fmt.Sprintf("%.1f–%.1f", slices.Min(ratios), slices.Max(ratios))
}

const aloneHeading = "| Work | Processor, ms | Elapsed, ms | MB |\n|---|--:|--:|--:|"

func aloneRow(r race, results []result) string {
	s := results[0].median()
	return row(r.name, milliseconds(s.cpu), milliseconds(s.wall), megabytes(s.memory))
}

const growthHeading = "| Work | A tenth, ms | Whole, ms | Growth | A tenth, MB | Whole, MB |\n|---|--:|--:|--:|--:|--:|"

func growthRow(r race, results []result) string {
	small, large := results[0].median(), results[1].median()
	return row(r.name, milliseconds(small.cpu), milliseconds(large.cpu),
		fmt.Sprintf("%.1f", float64(large.cpu)/float64(small.cpu)), megabytes(small.memory), megabytes(large.memory))
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func milliseconds(d time.Duration) string {
	if d < 20*time.Millisecond {
		return fmt.Sprintf("%.1f", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.0f", d.Seconds()*1000)
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return ""
	}
	return fmt.Sprintf("%.0f", float64(bytes)/1e6)
}
