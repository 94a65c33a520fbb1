package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/feed"
	"github.com/tristl/tristl/examples/stlcheck/internal/report"
)

// An input is one log.
type input struct {
	feed.Log
	file  *os.File    // nil if it is not one
	info  fs.FileInfo // nil if it is not known
	start int64       // the offset in a regular file
}

// live reports whether the log may still be in the making, and its end far off.
func (in input) live() bool { return in.info == nil || !in.info.Mode().IsRegular() }

// inputs are the logs of the command line.
type inputs struct {
	all      []input
	bar      *progress // nil if there is none
	cleanups []func()
}

// openInputs returns inputs to close even with an error.
func openInputs(c console, paths []string) (*inputs, error) {
	ins := new(inputs)
	var size int64
	for _, path := range paths {
		in, err := ins.open(c, path)
		if err != nil {
			return ins, err
		}
		if ins.all = append(ins.all, in); !in.live() {
			size += in.info.Size() - in.start
		}
	}
	if !ins.live() && isTerminal(c.err) {
		ins.bar = newProgress(size, c.err)
		ins.cleanups = append(ins.cleanups, ins.bar.erase)
	}
	return ins, nil
}

func (ins *inputs) open(c console, path string) (in input, err error) {
	in.Log = feed.Log{Name: "standard input", Reader: c.in}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return in, fmt.Errorf("reading the log: %w", err)
		}
		in.Log = feed.Log{Name: path, Reader: file}
		ins.cleanups = append(ins.cleanups, func() { _ = file.Close() })
	}
	if in.file, _ = in.Reader.(*os.File); in.file != nil {
		in.info, _ = in.file.Stat() // if this fails, so will the reading
	}
	if !in.live() {
		in.start, err = in.file.Seek(0, io.SeekCurrent)
		return in, err
	}
	var stop func()
	in.Reader, stop = stopOnInterrupt(in.Reader)
	ins.cleanups = append(ins.cleanups, stop)
	return in, nil
}

// live reports whether some log is live, and so cannot be read twice.
func (ins *inputs) live() bool { return slices.ContainsFunc(ins.all, input.live) }

// fromStart returns the logs to read. Unless they are live, it may be called again.
func (ins *inputs) fromStart() (logs []feed.Log, err error) {
	for _, in := range ins.all {
		if !in.live() {
			if _, err := in.file.Seek(in.start, io.SeekStart); err != nil {
				return nil, err
			}
		}
		if ins.bar != nil {
			in.Reader, ins.bar.done = io.TeeReader(in.Reader, ins.bar), 0
		}
		logs = append(logs, in.Log)
	}
	return logs, nil
}

// name names the logs for a report.
func (ins *inputs) name() string {
	if len(ins.all) == 1 {
		return ins.all[0].Name
	}
	var names []string
	for _, in := range ins.all {
		names = append(names, in.Name)
	}
	return report.Some(names)
}

func (ins *inputs) files() (all []fs.FileInfo) {
	for _, in := range ins.all {
		all = append(all, in.info)
	}
	return all
}

func (ins *inputs) close() {
	for _, cleanup := range ins.cleanups {
		cleanup()
	}
}
