package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/fsnotify/fsnotify"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlySavesMatter(t *testing.T) {
	for event, want := range map[fsnotify.Event]bool{
		{Name: "/r/papers/a.md", Op: fsnotify.Write}:                   true,
		{Name: "/r/papers/a.svg", Op: fsnotify.Write | fsnotify.Chmod}: true,
		{Name: "/r/papers", Op: fsnotify.Rename}:                       true,
		{Name: "/r/papers/a.md", Op: fsnotify.Chmod}:                   false,
		{Name: "/r/papers/a.md~", Op: fsnotify.Create}:                 false,
		{Name: "/r/papers/#a.md#", Op: fsnotify.Write}:                 false,
		{Name: "/r/papers/.a.md.swp", Op: fsnotify.Write}:              false,
		{Name: "/r/impl", Op: fsnotify.Create}:                         false,
	} {
		assert.Equal(t, want, matters(event, filepath.Clean("/r"), []string{"papers"}), event)
	}
}

func TestASaveCutsARoundShort(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(root, "papers"), 0o777))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	rounds := 0
	require.NoError(t, Loop(ctx, root, []string{"papers"}, func(round context.Context) {
		if rounds++; rounds == 3 {
			stop()
		}
		assert.NoError(t, os.WriteFile(filepath.Join(root, "papers", "a.md"), []byte("x"), 0o666))
		<-round.Done()
	}))
	assert.Equal(t, 3, rounds)
}
