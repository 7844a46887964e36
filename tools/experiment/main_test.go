package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// contents maps each file under root to its text, and each folder to nothing.
func contents(t *testing.T, root string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if files[name] = ""; err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(root, name))
		files[name] = string(text)
		return err
	}))
	return files
}

func TestBadAndTakenNamesChangeNothing(t *testing.T) {
	root := t.TempDir()
	_, err := create(root, "x")
	require.ErrorContains(t, err, "top of the repository")
	for _, folder := range []string{"papers/experiments/prose", "impl/experiments/only_code", "tools/internal/catalogue"} {
		require.NoError(t, os.MkdirAll(filepath.Join(root, folder), 0o777))
	}
	require.NoError(t, os.WriteFile(filepath.Join(root, "tools/internal/catalogue/listed_entry.go"), []byte("mine"), 0o666))
	_, err = create(root, "x")
	require.NoError(t, err)
	before := contents(t, root)
	for message, names := range map[string][]string{
		"is taken":        {"x", "prose", "only-code", "listed"},
		"lower-case":      {"", "X", "9lives", "a b", "../up", "a/b", "a_b", "a-", "a--b", "é", "x\n", strings.Repeat("a", 41)},
		"keeps that name": {"func", "go-to", "main", "internal", "figures", "aux", "com1"},
	} {
		for _, name := range names {
			_, err := create(root, name)
			assert.ErrorContains(t, err, message, name)
		}
	}
	assert.Equal(t, before, contents(t, root))
}

// TestMakeExperiment follows the guide in a copy of the repository.
func TestMakeExperiment(t *testing.T) {
	if _, err := exec.LookPath("make"); err != nil || testing.Short() {
		t.Skip("needs make, and builds a copy of the repository")
	}
	root := t.TempDir()
	for _, folder := range []string{"papers", "impl", "tools", "testscripts", "golden"} {
		require.NoError(t, os.CopyFS(filepath.Join(root, folder), os.DirFS("../../"+folder)))
	}
	for _, file := range []string{"go.mod", "go.sum", "Makefile", "README.md"} {
		text, err := os.ReadFile("../../" + file)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(root, file), text, 0o666))
	}
	run := func(line string) (string, error) {
		words := strings.Fields(line)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir, cmd.Env = root, append(os.Environ(), "GOFLAGS=-buildvcs=false", "MAKEFLAGS=", "NAME=from-the-environment")
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	succeed := func(line string) string {
		out, err := run(line)
		require.NoError(t, err, out)
		return out
	}
	const check = "go test -vet=off ./impl/experiments/trial_copy ./tools/internal/catalogue -run Steps|Listed|TestPages/trial-copy"

	before := contents(t, root)
	out, err := run("make experiment")
	require.Error(t, err)
	assert.Contains(t, out, "usage: make experiment NAME=")
	succeed("make experiment NAME=trial-copy")
	after := contents(t, root)
	for name, text := range before {
		assert.True(t, text == after[name], "%s was changed", name)
	}
	assert.Contains(t, succeed("go run ./tools/saigen experiment"), "\ntrial-copy ")
	succeed(check)

	// With one more cell, the table, the plot and the conclusion are all stale.
	method := filepath.Join(root, "impl/experiments/trial_copy/method.go")
	changed := strings.Replace(after["impl/experiments/trial_copy/method.go"], "Leftmost + 1", "Leftmost + 2", 1)
	require.NoError(t, os.WriteFile(method, []byte(changed), 0o666))
	out, err = run(check)
	require.Error(t, err)
	for _, fault := range []string{"the page lacks this block", "steps.svg is stale", "should now say “107 steps on 15 cells”"} {
		assert.Contains(t, out, fault)
	}
}
