package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// preparePage finds out before a long run that the page cannot be written, or
// would destroy an input. It leaves the page as it is.
func preparePage(path string, inputs []fs.FileInfo) error {
	// Or else a reader of our output that leaves early, as head does, would end us before the page is written.
	signal.Ignore(syscall.SIGPIPE)

	old, _ := os.Stat(path) // what cannot be examined is nil, and the same as nothing
	for _, input := range inputs {
		if os.SameFile(old, input) {
			return fmt.Errorf("-html %s would overwrite an input", path)
		}
	}
	if isStream(old) {
		return nil
	}
	if old != nil {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("-html: %w", err)
		}
		_ = file.Close() // nothing was written
	}
	draft, _, err := createDraft(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// writePage writes the page whole or not at all: to a draft, which then takes its place.
func writePage(path string, write func(io.Writer) error) error {
	old, _ := os.Stat(path)
	if isStream(old) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("-html: %w", err)
		}
		return errors.Join(write(file), file.Close())
	}
	draft, target, err := createDraft(path)
	if err != nil {
		return err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err = errors.Join(write(draft), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("-html %s is not written: %w", path, err), os.Remove(draft.Name()))
	}
	return nil
}

// isStream reports whether a file is a device or a pipe, which no draft can replace.
func isStream(file fs.FileInfo) bool { return file != nil && !file.Mode().IsRegular() && !file.IsDir() }

// createDraft makes a file beside the target, which is path or what path links to.
func createDraft(path string) (draft *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path // it is new
	}
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".stlcheck-%x", rand.Uint64()))
	draft, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) // os.CreateTemp would keep it from other users
	if err != nil {
		return nil, "", fmt.Errorf("-html: open %s: %w", path, errors.Unwrap(err))
	}
	return draft, target, nil
}
