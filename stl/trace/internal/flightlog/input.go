package flightlog

import (
	"bufio"
	"errors"
	"io"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/eof"
)

// bufferSize is more than the longest message of either format, which is 64 KiB and a header.
const bufferSize = 1<<16 + 64

// An Input gives a decoder the bytes of a log without copying them, and keeps count of the offset.
type Input struct {
	reader *bufio.Reader
	window []byte // It is the part of the reader's buffer that has not been skipped.
	offset int64
	err    error // It is the error of the read that failed, or io.EOF. No read follows it.

	cutWarning string
}

// NewInput returns an input at the first byte of r.
func NewInput(r io.Reader) *Input {
	return &Input{reader: bufio.NewReaderSize(eof.Exact(r), bufferSize)}
}

// Offset returns the offset of the next byte.
func (in *Input) Offset() int64 { return in.offset }

// Peek returns the next n bytes, which are valid until the next Peek.
// It returns fewer only if the log ends or a read fails, and then the decoder calls [Input.End].
func (in *Input) Peek(n int) []byte {
	if len(in.window) < n {
		return in.refill(n)
	}
	return in.window[:n]
}

// refill is the slow path of Peek. It drops the bytes that were skipped from the buffer, and reads more.
func (in *Input) refill(n int) []byte {
	if in.err == nil {
		// Discard and the second Peek cannot fail, since they ask for no more than is buffered.
		_, _ = in.reader.Discard(in.reader.Buffered() - len(in.window))
		_, in.err = in.reader.Peek(n)
		in.window, _ = in.reader.Peek(in.reader.Buffered())
	}
	return in.window[:min(n, len(in.window))]
}

// Skip moves past n bytes that Peek has returned.
func (in *Input) Skip(n int) {
	in.window = in.window[n:]
	in.offset += int64(n)
}

// End returns the error of the read that failed, or else io.EOF. If bytes are left, the log is cut short.
func (in *Input) End() error {
	if !errors.Is(in.err, io.EOF) {
		return binlog.Errorf(in.offset, "%w", in.err)
	}
	if len(in.window) > 0 {
		in.NoteCut(in.offset)
	}
	return io.EOF
}

// Damaged returns the error for bytes that start no message. But if the rest of the log is all 0x00 or
// all 0xFF, that is storage which was never written: the log is cut short, and the error is io.EOF.
func (in *Input) Damaged(cause string) error {
	start := in.offset
	filler := in.Peek(1)[0]
	for filler == 0x00 || filler == 0xFF {
		next := in.Peek(1)
		if len(next) == 0 {
			in.NoteCut(start)
			return in.End()
		}
		if next[0] != filler {
			break
		}
		in.Skip(1)
	}
	return binlog.Errorf(start, "the log is damaged: %s", cause)
}

// NoteCut notes that the message at an offset was not written to its end.
func (in *Input) NoteCut(offset int64) {
	if in.cutWarning == "" {
		in.cutWarning = binlog.CutShort(offset)
	}
}

// Warnings returns the warning that the log is cut short, if it is.
func (in *Input) Warnings() []string {
	if in.cutWarning == "" {
		return nil
	}
	return []string{in.cutWarning}
}
