package logcheck

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// inputs are the logs of one call of Run, once they are open.
type inputs struct {
	ctx      context.Context
	logs     []input
	progress func(read, size int64) // It may be nil.
	cleanups []func()
}

// An input is one open log.
type input struct {
	Log
	file  io.ReaderAt // It is nil for a live log.
	start int64       // The log starts at this offset.
	size  int64       // It is 0 if the file cannot tell.
}

// openInputs opens the logs. Reading them stops when ctx ends.
func openInputs(ctx context.Context, logs []Log, progress func(read, size int64)) (*inputs, error) {
	ins := &inputs{ctx: ctx, progress: progress}
	for _, log := range logs {
		in, err := ins.open(log)
		if err != nil {
			ins.close()
			return nil, fmt.Errorf("reading the log: %w", err)
		}
		ins.logs = append(ins.logs, in)
	}
	return ins, nil
}

func (ins *inputs) open(log Log) (input, error) {
	in := input{Log: log}
	if log.isSource() {
		return in, nil
	}
	if log.isPath {
		file, err := os.Open(log.name)
		if err != nil {
			return in, err
		}
		in.reader = file
		ins.cleanups = append(ins.cleanups, func() { _ = file.Close() }) // It is only read.
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return in, fmt.Errorf("%s is a folder: name each log in it", log.name)
		}
	}
	if seeker, ok := rewindable(in.reader); ok {
		return in, in.measure(seeker)
	}
	if ins.ctx.Done() != nil {
		reader, stop := interruptible(ins.ctx, in.reader)
		in.reader = reader
		ins.cleanups = append(ins.cleanups, stop)
	}
	return in, nil
}

// rewindable reports whether r can be read again. An os.File has a Seek method even if it is a pipe.
func rewindable(r io.Reader) (io.Seeker, bool) {
	if file, ok := r.(*os.File); ok {
		info, err := file.Stat()
		return file, err == nil && info.Mode().IsRegular()
	}
	seeker, ok := r.(io.Seeker)
	if !ok {
		return nil, false
	}
	_, err := seeker.Seek(0, io.SeekCurrent)
	return seeker, err == nil
}

// measure notes where the log starts and how long it is.
func (in *input) measure(seeker io.Seeker) error {
	start, err := seeker.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	in.file = readerAt(in.reader, seeker)
	in.start = start
	// Some files cannot tell where they end. They are read until they do.
	if end, err := seeker.Seek(0, io.SeekEnd); err == nil {
		in.size = end - start
	}
	return nil
}

// live reports whether some log may still be in the making, and so can be read only once.
func (ins *inputs) live() bool {
	for _, in := range ins.logs {
		if in.file == nil {
			return true
		}
	}
	return false
}

func (ins *inputs) hasSource() bool {
	return slices.ContainsFunc(ins.logs, input.isSource)
}

// fromStart returns the logs to read, and starts the count of the progress.
// Unless they are live, it may be called again.
func (ins *inputs) fromStart() []source.Log {
	counter := new(byteCounter)
	if !ins.live() {
		counter.progress = ins.progress
	}
	return ins.countedBy(counter)
}

// unwatched returns the logs, which must not be live, for a reading that does not count as progress.
func (ins *inputs) unwatched() []source.Log { return ins.countedBy(new(byteCounter)) }

// countedBy returns the logs to read. The bytes that are read of files are added to the counter.
func (ins *inputs) countedBy(counter *byteCounter) []source.Log {
	var logs []source.Log
	for _, in := range ins.logs {
		counter.size += in.size
		open := func() io.Reader {
			if in.file == nil {
				return watchedReader{ctx: ins.ctx, reader: in.reader}
			}
			file := watchedFile{ctx: ins.ctx, file: in.file, counter: counter}
			return io.NewSectionReader(file, in.start, cmp.Or(in.size, math.MaxInt64-in.start))
		}
		logs = append(logs, source.Log{Name: in.name, Open: open, Source: in.source, IsLive: in.file == nil})
	}
	return logs
}

// name names the logs for a report.
func (ins *inputs) name() string {
	var logs []Log
	for _, in := range ins.logs {
		logs = append(logs, in.Log)
	}
	return nameOf(logs)
}

func (ins *inputs) close() {
	for _, cleanup := range ins.cleanups {
		cleanup()
	}
}
