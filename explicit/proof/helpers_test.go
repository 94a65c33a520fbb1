package main

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

const machineFile = "observer/internal/machine/machine.go"

// thorough is set in CI, which runs the slow tests too.
var thorough = os.Getenv("TRISTL_THOROUGH") != ""

// needZ3 starts Z3. Without it the test skips, or fails if TRISTL_REQUIRE_Z3 is set.
func needZ3(t *testing.T) *solver {
	t.Helper()
	z, err := startZ3()
	if errors.Is(err, errNoZ3) && os.Getenv("TRISTL_REQUIRE_Z3") == "" {
		t.Skip(err)
	}
	require.NoError(t, err)
	t.Cleanup(z.stop)
	return z
}

// fakeZ3 makes a shell script the only program on the PATH.
func fakeZ3(t *testing.T, script string) *solver {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs /bin/sh")
	}
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "z3"), []byte("#!/bin/sh\n"+script+"\n"), 0o755))
	t.Setenv("PATH", dir)
	return needZ3(t)
}

// answering is a script for fakeZ3 that gives one answer to everything.
func answering(answer string) string {
	return `while read -r line; do case $line in "(check-sat"*) echo '` + answer + `';; "(echo "*) echo end-of-answer;; esac; done`
}

func shipped(t *testing.T) translate.Module {
	t.Helper()
	source, err := readSource(".")
	require.NoError(t, err)
	return source
}

func subjectNamed(name string) subject {
	return subjects[slices.IndexFunc(subjects, func(s subject) bool { return s.name == name })]
}

func theoryOf(t *testing.T, s subject) theory {
	t.Helper()
	th, err := s.theory(shipped(t))
	require.NoError(t, err)
	return th
}

// changed returns the proved source with one change.
func changed(t *testing.T, old, replacement string) translate.Module {
	t.Helper()
	source, err := mutant{old: old, new: replacement}.plant(shipped(t))
	require.NoError(t, err)
	return source
}

// checkout returns a copy of the module's proved source, with one change.
func checkout(t *testing.T, old, replacement string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	writeModule(t, dir, changed(t, old, replacement))
	return dir
}

func command(dir string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(dir, args, &out, &errs)
	return status, out.String(), errs.String()
}

func writeModule(t *testing.T, dir string, source translate.Module) {
	t.Helper()
	writeFile(t, filepath.Join(dir, "go.mod"), "module "+source.Path+"\n\ngo 1.23.0\n")
	for name, text := range source.Files {
		writeFile(t, filepath.Join(dir, name), text)
	}
}

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
	require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}
