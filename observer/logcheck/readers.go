package logcheck

import (
	"context"
	"io"
)

// A byteCounter adds up what one pass has read of all logs.
type byteCounter struct {
	read, size int64
	progress   func(read, size int64) // It may be nil.
}

func (c *byteCounter) add(bytes int) {
	c.read += int64(bytes)
	if c.progress != nil {
		c.progress(c.read, c.size)
	}
}

// A watchedReader counts what is read of a log, and fails once a context has ended.
type watchedReader struct {
	ctx     context.Context
	reader  io.Reader
	counter *byteCounter
}

func (w *watchedReader) Read(p []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, context.Cause(w.ctx)
	}
	n, err := w.reader.Read(p)
	w.counter.add(n)
	return n, err
}

// interruptible returns a reader of a live log that stops waiting when ctx ends. Call stop when it is read.
// No Read of the log itself can be interrupted, so a goroutine makes those calls, and ends when the last returns.
func interruptible(ctx context.Context, log io.Reader) (_ io.Reader, stop func()) {
	r, w := io.Pipe()
	stopWatching := context.AfterFunc(ctx, func() { w.CloseWithError(context.Cause(ctx)) })
	go func() {
		_, err := io.Copy(w, log)
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		w.CloseWithError(err)
	}()
	return r, func() {
		stopWatching()
		_ = r.Close() // Closing a pipe cannot fail.
	}
}
