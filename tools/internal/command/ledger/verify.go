package ledger

import (
	"context"
	"errors"
	"runtime"
	"sync"
)

// verifying marks the context of a running Verify, so that a claim cannot start another.
type verifying struct{}

// Verify runs claims in parallel and returns their results in the same order.
func Verify(ctx context.Context, book Book, program Program, claims []Script) ([]Result, error) {
	if ctx.Value(verifying{}) != nil {
		return nil, errors.New("a claim cannot run verify")
	}
	ctx = context.WithValue(ctx, verifying{}, true)
	runner, err := NewRunner(book, program)
	if err != nil {
		return nil, err
	}
	results := make([]Result, len(claims))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, claim := range claims {
		slots <- struct{}{}
		if ctx.Err() != nil {
			break
		}
		running.Go(func() {
			results[i], _ = runner.Run(ctx, claim)
			<-slots
		})
	}
	running.Wait()
	if err := errors.Join(ctx.Err(), runner.Close()); err != nil {
		return nil, err
	}
	return results, nil
}
