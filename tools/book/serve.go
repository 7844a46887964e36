package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"path"
	"regexp"
	"strings"
	"time"

	"saigen/tools/internal/shared/watch"
)

// liveScript is added to each page as it is served. It is not among the assets, and so is never published.
//
//go:embed live.js
var liveScript []byte

// blankPage stands in for one that cannot be woven. The script shows why.
const blankPage = `<!doctype html><html><head><meta charset="utf-8"><title>saigen</title><link rel="icon" href="data:,"></head>
<body><p>This page will appear when the book can be woven.</p></body></html>`

// assetsAlias matches the folder of any edition's assets.
var assetsAlias = regexp.MustCompile(`^assets-[0-9a-f]+/`)

// serve serves the book on loopback, and follows its edits, until ctx ends.
func serve(ctx context.Context, root string, port uint, stdout io.Writer) (err error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; choose another with -port, or make serve PORT=…", err)
	}
	defer func() { _ = listener.Close() }()
	b := &liveBook{root: root, reader: sourceReader{}, board: board{log: stdout, now: state{ID: newID(), Checking: true, over: make(chan struct{})}}}
	if b.results, err = verify(ctx, root); err != nil {
		return err
	}
	if b.borrowed, err = borrow(ctx, root); err != nil {
		return err
	}
	server := &http.Server{Handler: &b.board, ReadHeaderTimeout: time.Minute}
	defer func() { err = errors.Join(err, server.Close()); b.weaver.close(); b.good.close() }()
	go func() { _ = server.Serve(listener) }() // it ends when it is closed
	fmt.Fprintf(stdout, "the book is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	return watch.Loop(ctx, root, []string{"papers", "golden", "testscripts", "tools"}, b.round)
}

// ServeHTTP implements http.Handler.
func (b *board) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch name := fileOf(r); name {
	case ".live.js":
		send(w, r, name, liveScript)
	case ".live":
		b.tell(w, r)
	default:
		b.sendFile(w, r, name)
	}
}

func (b *board) sendFile(w http.ResponseWriter, r *http.Request, name string) {
	now := b.state()
	var data []byte
	var found bool
	err := errors.New("the machines are being compiled")
	asked, name := name, assetsAlias.ReplaceAllString(name, "assets/")
	if now.edition != nil {
		data, found, err = now.edition.file(name)
	}
	if !b.handOver(now.edition, name, data) || !found && errors.Is(err, context.Canceled) && now.Fault == "" { // by a save, or a new weaver
		select {
		case <-now.over:
			b.sendFile(w, r, asked)
		case <-r.Context().Done():
		}
		return
	}
	if path.Ext(name) == ".html" && (found || err != nil) {
		if top := `="` + strings.Repeat("../", strings.Count(name, "/")); found {
			data = bytes.ReplaceAll(data, []byte(top+"assets/"), []byte(top+now.edition.assets))
		} else {
			data, found = []byte(blankPage), true
		}
		data = bytes.Replace(data, []byte("</head>"), fmt.Appendf(nil, `<script type="module" src="/.live.js" data-served-as="%s"></script></head>`, now.ID), 1)
	}
	if !found {
		http.NotFound(w, r)
		return
	}
	if name != asked && name != wasmFile && strings.HasPrefix(asked, now.edition.assets) {
		w.Header().Set("Cache-Control", "max-age=86400, immutable")
	}
	send(w, r, name, data)
}

// tell sends the script an event now, and at each change of state.
func (b *board) tell(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		now := b.state()
		event, _ := json.Marshal(now) // it holds nothing but strings and a switch
		fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", event)
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-now.over:
		case <-r.Context().Done():
			return
		}
	}
}

// fileOf is the file of the site that a static host would answer with.
func fileOf(r *http.Request) string {
	if strings.HasSuffix(r.URL.Path, "/") {
		return r.URL.Path[1:] + "index.html"
	}
	return strings.TrimPrefix(r.URL.Path, "/")
}

// send has the browser ask each time whether its copy is still good, unless the caller has said otherwise. A date would not do: it counts only seconds.
func send(w http.ResponseWriter, r *http.Request, name string, data []byte) {
	w.Header().Set("Cache-Control", cmp.Or(w.Header().Get("Cache-Control"), "no-cache"))
	w.Header().Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(data)))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}
