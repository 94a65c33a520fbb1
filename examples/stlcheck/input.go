package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

var errInterrupted = errors.New("interrupted before the end")

// An input is the bytes of a log.
type input struct {
	io.Reader
	name     string
	file     fs.FileInfo // nil if it is not known to be one
	cleanups []func()
}

func openInput(c console, path string) (*input, error) {
	in := &input{Reader: c.in, name: "standard input"}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, fmt.Errorf("reading the log: %w", err)
		}
		in.Reader, in.name = file, path
		in.cleanups = append(in.cleanups, func() { _ = file.Close() })
	}
	if file, ok := in.Reader.(*os.File); ok {
		in.file, _ = file.Stat() // if this fails, so will the reading
	}
	switch {
	case in.live():
		in.stopOnInterrupt()
	case isTerminal(c.err):
		bar := newProgress(in.Reader, in.file.Size(), c.err)
		in.Reader, in.cleanups = bar, append(in.cleanups, bar.erase)
	}
	return in, nil
}

// live reports whether the log may still be in the making, and its end far off.
func (in *input) live() bool { return in.file == nil || !in.file.Mode().IsRegular() }

// stopOnInterrupt makes Ctrl-C end the reading, not the process, so that a
// pipe that never ends still gets its results.
func (in *input) stopOnInterrupt() {
	source := in.Reader
	r, w := io.Pipe()
	go func() {
		_, err := io.Copy(w, source)
		w.CloseWithError(err)
	}()
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(interrupted, func() {
		stop() // a second Ctrl-C ends the process
		w.CloseWithError(errInterrupted)
	})
	in.Reader, in.cleanups = r, append(in.cleanups, stop)
}

// close may be called more than once.
func (in *input) close() {
	for _, cleanup := range in.cleanups {
		cleanup()
	}
	in.cleanups = nil
}
