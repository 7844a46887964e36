package ledger

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// recorder stands in for testing.T while testscript runs one script.
type recorder struct {
	log     strings.Builder
	failed  bool
	skipped bool
}

// run gives the script a goroutine of its own, for FailNow to end.
// A panic, in the program or in a command, fails the script and no other.
func (t *recorder) run(params testscript.Params) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if p := recover(); p != nil {
				t.failed = true
				fmt.Fprintf(&t.log, "FAIL: panic: %v\n%s", p, debug.Stack())
			}
		}()
		testscript.RunT(t, params)
	}()
	<-done
}

func (t *recorder) Log(args ...any) {
	fmt.Fprintln(&t.log, strings.TrimRight(fmt.Sprint(args...), "\n"))
}

func (t *recorder) Skip(args ...any) {
	t.Log(args...)
	t.skipped = true
	runtime.Goexit()
}

func (t *recorder) Fatal(args ...any) {
	t.Log(args...)
	t.FailNow()
}

func (t *recorder) FailNow() {
	t.failed = true
	runtime.Goexit()
}

func (t *recorder) Run(_ string, f func(testscript.T)) { f(t) }
func (t *recorder) Parallel()                          {}
func (t *recorder) Verbose() bool                      { return false }
