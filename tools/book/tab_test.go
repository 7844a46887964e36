//go:build slow

package main

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patience bounds every wait. Nothing should come near it, even on a loaded machine.
const patience = 2 * time.Minute

// subPath is where the tests' host keeps the book. It answers nothing outside it.
const subPath = "/courses/compilers"

func findBrowser(t testing.TB) string {
	if name := os.Getenv("SAIGEN_BROWSER"); name != "" {
		program, err := exec.LookPath(name)
		require.NoError(t, err, "SAIGEN_BROWSER")
		return program
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"} {
		if program, err := exec.LookPath(name); err == nil {
			return program
		}
	}
	t.Skip("no Chromium on PATH: install it, or name a browser in SAIGEN_BROWSER, to test the site in one")
	return ""
}

// A browser is Chromium, and a host that serves it the book.
type browser struct {
	ctx  context.Context
	base string

	mu      sync.Mutex
	fetched []string
}

func startBrowser(t testing.TB) *browser {
	b, site := newBrowser(t), builtSite(t)
	book := http.StripPrefix(subPath, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if data, ok := site[fileOf(r)]; ok {
			send(w, r, fileOf(r), data)
		} else {
			http.NotFound(w, r)
		}
	}))
	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		b.mu.Lock()
		b.fetched = append(b.fetched, r.URL.Path)
		b.mu.Unlock()
		book.ServeHTTP(w, r)
	}))
	t.Cleanup(host.Close)
	b.base = host.URL + subPath + "/"
	return b
}

func newBrowser(t testing.TB) *browser {
	b, program := &browser{}, findBrowser(t)
	// chromedp's defaults turn off background networking, and the sandbox only for root.
	ctx, cancel := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.WindowSize(1400, 1000), chromedp.StartTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Do(b.ctx))
	return b
}

func (b *browser) hasFetched(suffix string) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.ContainsFunc(b.fetched, func(name string) bool { return strings.HasSuffix(name, suffix) })
}

// A tab fails its test if a page writes an error to the console.
type tab struct {
	t    testing.TB
	ctx  context.Context
	base string
}

func (b *browser) newTab(t testing.TB) tab {
	ctx, closeTab := chromedp.NewContext(b.ctx)
	require.NoError(t, chromedp.Do(ctx))
	listening, stop := context.WithCancel(ctx)
	messages := chromedp.Console(listening)
	var listener sync.WaitGroup
	listener.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			assert.NotContains(t, []chromedp.ConsoleType{chromedp.ConsoleError, chromedp.ConsoleException}, m.Type, "%s: %s", m.URL, m.Text)
		}
	})
	t.Cleanup(func() {
		stop()
		listener.Wait()
		closeTab()
	})
	return tab{t, ctx, b.base}
}

func result[T any](p tab, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	require.NoError(p.t, err)
	return value
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	result(p, chromedp.Steps(actions...))
}

func (p tab) visit(page string) { p.t.Helper(); p.do(chromedp.Navigate(p.base + page)) }

// waitFor waits until an expression is true. It goes on waiting while one page gives way to the next.
func (p tab) waitFor(expression string) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	for {
		if yes, err := chromedp.Run(ctx, chromedp.Evaluate[bool]("Boolean("+expression+")")); yes && err == nil {
			return
		}
		require.NoError(p.t, ctx.Err(), "waiting for %s", expression)
		time.Sleep(10 * time.Millisecond)
	}
}

func quoted(text string) string {
	data, _ := json.Marshal(text)
	return string(data)
}

func element(selector string) string { return "document.querySelector(" + quoted(selector) + ")" }

func (p tab) eval(expression string) string {
	p.t.Helper()
	return result(p, chromedp.Evaluate[string]("String("+expression+")"))
}

func (p tab) text(selector string) string {
	p.t.Helper()
	return p.eval(element(selector) + ".textContent")
}

func (p tab) click(selector string) { p.t.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }

// fill gives a field a value, as pasting or choosing would.
func (p tab) fill(selector, value string) {
	p.t.Helper()
	p.eval(`(f => { f.value = ` + quoted(value) + `; for (const e of ["input", "change"]) f.dispatchEvent(new Event(e, {bubbles: true})) })(` + element(selector) + `)`)
}
