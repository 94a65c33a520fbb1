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
	if err == nil && line.html != "" {
		err = preparePage(line.html, filesRead(line, inputs))
	}
	if err != nil {
		return nil, err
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
	options := append(line.options(), logcheck.WithAlerts(alerts), logcheck.WithColor(wantsColor))
	if isTerminal(c.err) {
		bar := newProgressBar(c.err)
		defer bar.erase()
		options = append(options, logcheck.WithProgress(bar.update))
	}
	return logcheck.Run(ctx, spec, logs, options...)
}

// An input is a LOG of the command line, once it is open.
type input struct {
	name   string
	reader io.Reader
	info   fs.FileInfo // It is nil if the reader is no file.
	opened *os.File    // It is nil for standard input, which stays open.
}

// openInputs returns those that it has opened even with an error, for the caller to close.
func openInputs(c console, paths []string) ([]input, error) {
	var inputs []input
	for _, path := range paths {
		in := input{name: "standard input", reader: c.in}
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				return inputs, fmt.Errorf("reading the log: %w", err)
			}
			in = input{name: path, reader: file, opened: file}
		}
		if file, ok := in.reader.(*os.File); ok {
			in.info, _ = file.Stat() // If this fails, so will the reading.
		}
		inputs = append(inputs, in)
	}
	return inputs, nil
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
	return in.info == nil || !in.info.Mode().IsRegular()
}

// log hands the input to package logcheck, which takes a reader that cannot seek to be live.
func (in input) log(ctx context.Context) logcheck.Log {
	switch {
	case in.info == nil:
		return logcheck.Reader(in.name, struct{ io.Reader }{in.reader})
	case in.isLive():
		return logcheck.Reader(in.name, pipe{ctx: ctx, file: in.reader})
	default:
		return logcheck.Reader(in.name, in.reader)
	}
}

// filesRead returns the files that the page must not overwrite. One that cannot be examined is nil.
func filesRead(line *commandLine, inputs []input) []fs.FileInfo {
	spec, _ := os.Stat(line.specPath)
	files := []fs.FileInfo{spec}
	for _, in := range inputs {
		files = append(files, in.info)
	}
	return files
}
