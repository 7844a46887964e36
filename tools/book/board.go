package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"strings"
	"sync"
	"time"
)

// A state is how the book stands. The script in each page is told the exported part.
type state struct {
	ID       string // a page that was served under another is reloaded
	Fault    string
	Warnings string // known only when a round is over
	Suspect  string // the changes to the code that the claims have yet to judge
	Checking bool   // a fault may still be found

	edition *edition      // nil until the code has first compiled
	over    chan struct{} // closed when another state takes its place
}

// A board is where the rounds leave the state and the browsers find it.
type board struct {
	log io.Writer

	mu    sync.Mutex
	now   state
	shown map[string][sha256.Size]byte // the woven files that have been served under this ID
	asked time.Time                    // when a browser was last served

	warned string // the warnings that the terminal has been given last
}

func (b *board) state() state {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.now
}

// announce tells the browsers and the terminal how things stand, unless a later save has cut the round short.
// With no edition or no ID, the last one stays.
func (b *board) announce(ctx context.Context, next state, fault error) {
	if ctx.Err() != nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if next.ID != "" {
		b.shown, b.asked = map[string][sha256.Size]byte{}, time.Now()
	}
	next.ID, next.edition, next.over = cmp.Or(next.ID, b.now.ID), cmp.Or(next.edition, b.now.edition), make(chan struct{})
	if fault != nil {
		if next.Fault = strings.TrimSpace(fault.Error()); next.Fault != b.now.Fault {
			fmt.Fprintln(b.log, next.Fault)
		}
	}
	if !next.Checking && next.Warnings != b.warned {
		b.warned = next.Warnings
		fmt.Fprint(b.log, next.Warnings)
	}
	close(b.now.over)
	b.now = next
}

func newID() string { return fmt.Sprint(time.Now().UnixNano()) }

// handOver notes that a file is being served, unless its edition has been replaced meanwhile.
func (b *board) handOver(e *edition, name string, data []byte) (current bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if e != b.now.edition {
		return false
	}
	if b.asked = time.Now(); e != nil && e.fixed[name] == nil {
		b.shown[name] = sha256.Sum256(data)
	}
	return true
}

// outdated reports whether the present edition differs from what any browser has been served.
func (b *board) outdated(ctx context.Context) bool {
	b.mu.Lock()
	e, shown := b.now.edition, maps.Clone(b.shown)
	b.mu.Unlock()
	for name, sum := range shown {
		if data, _, _ := e.file(name); ctx.Err() != nil || sha256.Sum256(data) != sum { // the whole build reports any fault
			return true
		}
	}
	return false
}

// giveWay leaves the processors to the browsers until they have asked for nothing for a second, or for five at most.
func (b *board) giveWay(ctx context.Context) {
	const lull, patience = time.Second, 5 * time.Second
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for wait := time.Nanosecond; wait > 0; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		b.mu.Lock()
		wait = lull - time.Since(b.asked)
		b.mu.Unlock()
	}
}
