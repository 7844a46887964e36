package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/rpc"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"sync/atomic"

	"saigen/tools/internal/command/ledger"
	"saigen/tools/internal/site/weave"
)

// The machines are compiled into this program, which needs them to weave and to run claims. So the server
// leaves that work to a weaver: this program again, built afresh after each change to the code, and called over pipes.

// weaverFlag starts the program as a weaver. Nobody types it.
const weaverFlag = "-as-weaver"

type pipes struct {
	io.Reader
	io.WriteCloser
}

// A service is the weaver's end.
type service struct {
	cache weave.Cache

	mu     sync.Mutex
	ctx    context.Context
	cancel context.CancelFunc
}

// A Reply is what came of a call to the weaver. Unlike an error, a fault leaves the rest to be used.
type Reply struct {
	Site     weave.Site
	Ledger   []ledger.Result
	Fault    string
	Warnings string
}

func (r *Reply) note(err error) error {
	if err != nil {
		r.Fault = err.Error()
	}
	return nil
}

func (s *service) context() context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ctx == nil || s.ctx.Err() != nil {
		s.ctx, s.cancel = context.WithCancel(context.Background())
	}
	return s.ctx
}

// Weave builds the site, or the one file that a browser is waiting for.
func (s *service) Weave(options weave.Options, r *Reply) (err error) {
	ctx := s.context()
	if options.Only != "" {
		ctx = context.Background()
	}
	options.Warn = func(flaw error) { r.Warnings += warning(flaw) }
	r.Site, err = s.cache.Build(ctx, ".", options)
	return r.note(err)
}

// Verify runs the claims.
func (s *service) Verify(_ weave.Options, r *Reply) (err error) {
	r.Ledger, err = verify(s.context(), ".")
	return r.note(err)
}

// Cancel stops all the calls in hand, except those for one file.
func (s *service) Cancel(weave.Options, *Reply) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel()
	}
	return nil
}

// beWeaver answers calls until its input is closed.
func beWeaver() error {
	server := rpc.NewServer()
	err := server.RegisterName("weaver", new(service))
	if err == nil {
		server.ServeConn(pipes{os.Stdin, os.Stdout})
	}
	return err
}

// A weaver is the server's end.
type weaver struct {
	from   source
	client *rpc.Client
	stop   func() error // ends the process, and returns its last words
	closed atomic.Bool
}

func startWeaver(ctx context.Context, root string) (*weaver, error) {
	dir, err := os.MkdirTemp("", "saigen-weaver-")
	if err != nil {
		return nil, err
	}
	var stderr bytes.Buffer
	cmd := exec.Command(filepath.Join(dir, "weaver.exe"), weaverFlag)
	cmd.Dir, cmd.Stderr, cmd.Env = root, &stderr, append(os.Environ(), "TMPDIR="+dir)
	if _, err := goTool(ctx, root, nil, "build", "-buildvcs=false", "-ldflags=-s", "-o", cmd.Path, "./tools/book"); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	w := &weaver{client: rpc.NewClient(pipes{out, in}), stop: sync.OnceValue(func() error {
		_ = cmd.Process.Kill() // it may have ended by itself
		return errors.Join(fmt.Errorf("the weaver has stopped (%w)\n%s", cmd.Wait(), &stderr), os.RemoveAll(dir))
	})}
	if !w.alive() {
		return nil, w.stop()
	}
	return w, nil
}

// call calls a method of the service.
func (w *weaver) call(ctx context.Context, method string, options weave.Options) (r Reply, err error) {
	if ctx.Err() != nil {
		return r, ctx.Err()
	}
	defer context.AfterFunc(ctx, func() { _ = w.client.Call("weaver.Cancel", options, new(Reply)) })()
	switch err := w.client.Call("weaver."+method, options, &r); {
	case ctx.Err() != nil || w.closed.Load():
		return Reply{}, context.Canceled
	case err != nil:
		return r, w.stop()
	case r.Fault != "":
		return r, errors.New(r.Fault)
	}
	return r, nil
}

func (w *weaver) alive() bool {
	_, err := w.call(context.Background(), "Cancel", weave.Options{})
	return err == nil
}

// close ends the weaver, if there is one.
func (w *weaver) close() {
	if w != nil {
		w.closed.Store(true)
		_ = w.stop()
	}
}
