package logcheck

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/report"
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
	seeker io.Seeker // It is nil for a live log.
	start  int64     // The log starts at this offset.
	size   int64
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
	in.seeker = seeker
	in.start = start
	// Some files cannot tell where they end. Only the progress needs to know.
	if end, err := seeker.Seek(0, io.SeekEnd); err == nil {
		in.size = end - start
	}
	return nil
}

// live reports whether some log may still be in the making, and so can be read only once.
func (ins *inputs) live() bool {
	for _, in := range ins.logs {
		if in.seeker == nil {
			return true
		}
	}
	return false
}

func (ins *inputs) hasSource() bool {
	return slices.ContainsFunc(ins.logs, input.isSource)
}

// fromStart returns the logs to read. Unless they are live, it may be called again.
func (ins *inputs) fromStart() ([]source.Log, error) {
	counter := new(byteCounter)
	if !ins.live() {
		counter.progress = ins.progress
	}
	var logs []source.Log
	for _, in := range ins.logs {
		if in.seeker != nil {
			if _, err := in.seeker.Seek(in.start, io.SeekStart); err != nil {
				return nil, fmt.Errorf("%s: %w", in.name, err)
			}
		}
		counter.size += in.size
		reader := &watchedReader{ctx: ins.ctx, reader: in.reader, counter: counter}
		logs = append(logs, source.Log{Name: in.name, Reader: reader, Source: in.source})
	}
	return logs, nil
}

// name names the logs for a report.
func (ins *inputs) name() string {
	if len(ins.logs) == 1 {
		return ins.logs[0].name
	}
	var names []string
	for _, in := range ins.logs {
		names = append(names, in.name)
	}
	return report.ListNames(names)
}

func (ins *inputs) close() {
	for _, cleanup := range ins.cleanups {
		cleanup()
	}
}
