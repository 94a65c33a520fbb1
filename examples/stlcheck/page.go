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

// preparePage finds out, before a long run, whether the page cannot be
// written or would destroy an input. It leaves an old page as it is.
func preparePage(path string, inputs []fs.FileInfo) error {
	// A reader of our output may leave early, as head does. That must not end us before the page is written.
	signal.Ignore(syscall.SIGPIPE)

	old, _ := os.Stat(path) // A file that cannot be examined is treated as a new one.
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
		_ = file.Close() // Nothing was written.
	}
	draft, _, err := createDraft(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// writePage writes the page whole or not at all. It writes a draft, which then takes the place of the page.
func writePage(path string, write func(io.Writer) error) error {
	old, _ := os.Stat(path)
	if isStream(old) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("-html: %w", err)
		}
		return writeAndClose(file, write)
	}

	draft, target, err := createDraft(path)
	if err != nil {
		return err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // Some file systems have no modes.
	}
	err = writeAndClose(draft, write)
	if err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		removeErr := os.Remove(draft.Name())
		return errors.Join(fmt.Errorf("-html %s is not written: %w", path, err), removeErr)
	}
	return nil
}

func writeAndClose(file *os.File, write func(io.Writer) error) error {
	err := write(file)
	return errors.Join(err, file.Close())
}

// isStream reports whether a file is a device or a pipe, which no draft can replace.
func isStream(file fs.FileInfo) bool {
	return file != nil && !file.Mode().IsRegular() && !file.IsDir()
}

// createDraft makes a file beside the target, which is path or what path links to.
func createDraft(path string) (draft *os.File, target string, err error) {
	target, err = filepath.EvalSymlinks(path)
	if err != nil {
		target = path // The page is new.
	}
	// With os.CreateTemp, other users could not read the page.
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".stlcheck-%x", rand.Uint64()))
	draft, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		// The user knows the name of the page, and not that of the draft.
		return nil, "", fmt.Errorf("-html: open %s: %w", path, errors.Unwrap(err))
	}
	return draft, target, nil
}
