package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/tristl/tristl/observer/logcheck"
)

// checkLogs runs the check. As with logcheck.Run, there may be both a report and an error.
func checkLogs(c console, line *commandLine, spec string) (*logcheck.Report, error) {
	inputs, err := openInputs(c, line.logs)
	defer closeInputs(inputs)
	if err != nil {
		return nil, err
	}
	for _, file := range line.outputs() {
		if err := file.prepare(filesRead(line, inputs)); err != nil {
			return nil, err
		}
	}

	ctx := context.Background()
	if slices.ContainsFunc(inputs, input.isLive) {
		interruptible, stop := cancelOnInterrupt()
		defer stop()
		ctx = interruptible
	}
	var logs []logcheck.Log
	for _, in := range inputs {
		logs = append(logs, in.log(ctx))
	}

	alerts := c.out
	if line.json {
		alerts = c.err // Standard output stays one JSON value.
	}
	options := append(line.options(), logcheck.WithAlerts(alerts))
	if wantsColor(alerts) { // The text of the report, if any, goes there too.
		options = append(options, logcheck.WithColor())
	}
	if isTerminal(c.err) {
		bar := newProgressBar(c.err)
		defer bar.erase()
		options = append(options, logcheck.WithProgress(bar.update))
	}
	return logcheck.Run(ctx, spec, logs, options...)
}

// standardInput is what messages call the LOG "-".
const standardInput = "standard input"

// An input is a LOG of the command line.
type input struct {
	name   string
	reader io.Reader   // It is nil for a path that package logcheck opens when its turn comes.
	info   fs.FileInfo // It is nil if the input is no file, or cannot be examined.
	opened *os.File    // It is set for a named pipe or a device.
}

// openInputs returns those that it has opened even with an error, for the caller to close.
func openInputs(c console, paths []string) ([]input, error) {
	var inputs []input
	for _, path := range paths {
		in, err := openInput(c, path)
		if err != nil {
			return inputs, fmt.Errorf("reading the log: %w", err)
		}
		inputs = append(inputs, in)
	}
	return inputs, nil
}

func openInput(c console, path string) (in input, err error) {
	if path == "-" {
		in = input{name: standardInput, reader: c.in}
		if file, ok := c.in.(*os.File); ok {
			in.info, _ = file.Stat() // If this fails, so will the reading.
		}
		return in, nil
	}
	in.name = path
	in.info, _ = os.Stat(path) // If this fails, so will the opening.
	if isStream(in.info) {
		in.opened, err = os.Open(path)
		in.reader = in.opened
	}
	return in, err
}

func closeInputs(inputs []input) {
	for _, in := range inputs {
		if in.opened != nil {
			_ = in.opened.Close() // It was only read.
		}
	}
}

// isLive reports whether the log may still be in the making, and its end far off.
func (in input) isLive() bool {
	return in.reader != nil && (in.info == nil || !in.info.Mode().IsRegular())
}

// log hands the input to package logcheck, which takes a reader that cannot seek to be live.
func (in input) log(ctx context.Context) logcheck.Log {
	switch {
	case in.reader == nil:
		return logcheck.File(in.name)
	case in.info == nil:
		return logcheck.Reader(in.name, struct{ io.Reader }{in.reader})
	case in.isLive():
		return logcheck.Reader(in.name, pipe{ctx: ctx, file: in.reader})
	default:
		return logcheck.Reader(in.name, in.reader)
	}
}

// filesRead returns the files that an output must not overwrite. One that cannot be examined is nil.
func filesRead(line *commandLine, inputs []input) []fs.FileInfo {
	spec, _ := os.Stat(line.specPath)
	files := []fs.FileInfo{spec}
	for _, in := range inputs {
		files = append(files, in.info)
	}
	return files
}
