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

	"github.com/tristl/tristl/observer/logcheck"
)

// An output is a file that a flag asks for, beside what is printed.
type output struct {
	flag, path string
	write      func(*logcheck.Report, io.Writer) error
}

// outputs returns those of the command line.
func (l *commandLine) outputs() []output {
	var outputs []output
	if l.html != "" {
		outputs = append(outputs, output{flag: "-html", path: l.html, write: (*logcheck.Report).WriteHTML})
	}
	if l.junit != "" {
		outputs = append(outputs, output{flag: "-junit", path: l.junit, write: (*logcheck.Report).WriteJUnit})
	}
	return outputs
}

// prepare finds out, before a long run, whether the file cannot be
// written or would destroy an input. It leaves an old one as it is.
func (o output) prepare(inputs []fs.FileInfo) error {
	// A reader of our output may leave early, as head does. That must not end us before the file is written.
	signal.Ignore(syscall.SIGPIPE)

	old, _ := os.Stat(o.path) // A file that cannot be examined is treated as a new one.
	for _, input := range inputs {
		if os.SameFile(old, input) {
			return fmt.Errorf("%s %s would overwrite an input", o.flag, o.path)
		}
	}
	if isStream(old) {
		return nil
	}
	if old != nil {
		file, err := os.OpenFile(o.path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("%s: %w", o.flag, err)
		}
		_ = file.Close() // Nothing was written.
	}
	draft, _, err := o.createDraft()
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// save writes a report to the file.
func (o output) save(report *logcheck.Report) error {
	return o.saveFrom(func(w io.Writer) error { return o.write(report, w) })
}

// saveFrom writes the file whole or not at all. It writes a draft, which then takes the place of the file.
func (o output) saveFrom(write func(io.Writer) error) error {
	old, _ := os.Stat(o.path)
	if isStream(old) {
		file, err := os.OpenFile(o.path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("%s: %w", o.flag, err)
		}
		return writeAndClose(file, write)
	}

	draft, target, err := o.createDraft()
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
		return errors.Join(fmt.Errorf("%s %s is not written: %w", o.flag, o.path, err), removeErr)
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

// createDraft makes a file beside the target, which is the path or what that links to.
func (o output) createDraft() (draft *os.File, target string, err error) {
	target, err = filepath.EvalSymlinks(o.path)
	if err != nil {
		target = o.path // The file is new.
	}
	// With os.CreateTemp, other users could not read the file.
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".stlcheck-%x", rand.Uint64()))
	draft, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		// The user knows the name of the file, and not that of the draft.
		return nil, "", fmt.Errorf("%s: open %s: %w", o.flag, o.path, errors.Unwrap(err))
	}
	return draft, target, nil
}
