package logcheck

import (
	"context"
	"io"
	"sync"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A byteCounter adds up what one pass has read of all logs.
type byteCounter struct {
	mutex      sync.Mutex // A source may read parts of its file side by side.
	read, size int64
	progress   func(read, size int64) // It may be nil.
}

func (c *byteCounter) add(bytes int) {
	if c.progress == nil {
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.read = min(c.read+int64(bytes), c.size) // Some bytes are read twice, such as those that show the format.
	c.progress(c.read, c.size)
}

// A watchedFile counts what is read of a file, and fails once a context has ended.
type watchedFile struct {
	ctx     context.Context
	file    io.ReaderAt
	counter *byteCounter
}

func (w watchedFile) ReadAt(p []byte, offset int64) (int, error) {
	if err := source.Interruption(w.ctx); err != nil {
		return 0, err
	}
	n, err := w.file.ReadAt(p, offset)
	w.counter.add(n)
	return n, source.WithoutWrappedEOF(err)
}

// A watchedReader reads a live log, and fails once a context has ended.
type watchedReader struct {
	ctx    context.Context
	reader io.Reader
}

func (w watchedReader) Read(p []byte) (int, error) {
	if err := source.Interruption(w.ctx); err != nil {
		return 0, err
	}
	n, err := w.reader.Read(p)
	return n, source.WithoutWrappedEOF(err)
}

// readerAt makes an io.ReaderAt of a reader that can seek, so that several sources can each have a place in it.
func readerAt(reader io.Reader, seeker io.Seeker) io.ReaderAt {
	if file, ok := reader.(io.ReaderAt); ok {
		return file
	}
	return &seekingReader{reader: reader, seeker: seeker}
}

// A seekingReader seeks before each read.
type seekingReader struct {
	mutex  sync.Mutex
	reader io.Reader
	seeker io.Seeker
}

func (s *seekingReader) ReadAt(p []byte, offset int64) (n int, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	_, err = s.seeker.Seek(offset, io.SeekStart)
	for err == nil && n < len(p) {
		var more int
		more, err = s.reader.Read(p[n:])
		n += more
	}
	return n, err
}

// interruptible returns a reader of a live log that stops waiting when ctx ends. Call stop when done with it.
// No Read of the log itself can be interrupted, so a goroutine makes those calls, and ends when the last returns.
func interruptible(ctx context.Context, log io.Reader) (_ io.Reader, stop func()) {
	r, w := io.Pipe()
	stopWatching := context.AfterFunc(ctx, func() { w.CloseWithError(source.Interruption(ctx)) })
	go func() {
		_, err := io.Copy(w, log)
		if ctx.Err() != nil {
			err = source.Interruption(ctx)
		}
		w.CloseWithError(err)
	}()
	return r, func() {
		stopWatching()
		_ = r.Close() // Closing a pipe cannot fail.
	}
}
