package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// MaxRow is the most bytes in a row. It bounds memory, whatever the input.
const MaxRow = 1 << 20

// ErrLongRow is in the error for a line of more than MaxRow bytes.
var ErrLongRow = errors.New("the row is longer than the limit of 1 MiB")

// A read should be large enough that its cost is shared by many lines. See [Lines.ExpectSize].
const (
	leastReadSize = 512
	usualReadSize = 32 << 10
	mostReadSize  = 256 << 10
)

// Lines cuts text into lines, and counts them.
type Lines struct {
	input    io.Reader
	readSize int   // buffer has at least this much room
	readErr  error // from the last read of input

	buffer    []byte
	lastStart int   // where the last line given starts in buffer
	nextStart int   // where the next line starts in buffer
	number    int64 // of the last line given
	unended   bool  // the input stopped without a line end, so the one that ends buffer was added
}

// NewLines reads text whose lines end in LF, CRLF or CR.
func NewLines(input io.Reader) *Lines {
	return &Lines{input: &lineFeedReader{r: input}, readSize: usualReadSize}
}

// ExpectSize suits the buffer to an input of about so many bytes. A short one gets no more than it needs,
// since thousands may be open at once. One of many megabytes gets a larger buffer, of up to a 64th of its size.
func (l *Lines) ExpectSize(bytes int64) {
	size := max(min(bytes, usualReadSize), bytes/64)
	l.readSize = int(min(max(size, leastReadSize), mostReadSize))
}

// Next returns a line without its end, valid until the next call. After the last it returns io.EOF.
func (l *Lines) Next() ([]byte, error) {
	length := bytes.IndexByte(l.buffer[l.nextStart:], '\n')
	if length < 0 {
		return l.readLine()
	}
	return l.take(length), nil
}

// take returns the next line, which is whole in the buffer, and moves past it.
func (l *Lines) take(length int) []byte {
	l.lastStart = l.nextStart
	l.nextStart += length + 1
	l.number++
	return l.buffer[l.lastStart : l.lastStart+length]
}

// readLine reads the input until it has a line, and no further.
// It never gives a line that a failed read cut short.
func (l *Lines) readLine() ([]byte, error) {
	l.buffer = append(l.buffer[:0], l.buffer[l.nextStart:]...)
	l.lastStart = 0
	l.nextStart = 0
	for l.readErr == nil && len(l.buffer) <= MaxRow {
		searched := len(l.buffer)
		l.readMore()
		if end := bytes.IndexByte(l.buffer[searched:], '\n'); end >= 0 {
			return l.take(searched + end), nil
		}
	}
	switch {
	case len(l.buffer) > MaxRow:
		return nil, fmt.Errorf("line %d: %w", l.number+1, ErrLongRow)
	case !errors.Is(l.readErr, io.EOF):
		return nil, fmt.Errorf("line %d: %w", l.number+1, l.readErr)
	case len(l.buffer) == 0:
		return nil, io.EOF
	}
	l.buffer = append(l.buffer, '\n')
	l.unended = true
	return l.take(len(l.buffer) - 1), nil
}

// readMore adds one read to the buffer. It stops one byte past MaxRow, which shows a row to be too long.
func (l *Lines) readMore() {
	used := len(l.buffer)
	grown := slices.Grow(l.buffer, max(1, l.readSize-used))
	n, err := l.input.Read(grown[used:min(cap(grown), MaxRow+1)])
	l.buffer = grown[:used+n]
	l.readErr = err
}

// ReadByte returns the next byte, for a caller that has no more use for lines. It counts each line that ends.
func (l *Lines) ReadByte() (byte, error) {
	for l.nextStart == len(l.buffer) {
		if errors.Is(l.readErr, io.EOF) {
			return 0, io.EOF
		}
		if l.readErr != nil {
			return 0, fmt.Errorf("line %d: %w", l.number+1, l.readErr)
		}
		l.buffer = l.buffer[:0]
		l.lastStart = 0
		l.nextStart = 0
		l.readMore()
	}
	c := l.buffer[l.nextStart]
	l.nextStart++
	if c == '\n' {
		l.number++
	}
	return c, nil
}

// Last returns the last line given. It is empty once Next has failed.
func (l *Lines) Last() []byte {
	return bytes.TrimSuffix(l.buffer[l.lastStart:l.nextStart], []byte("\n"))
}

// LongRow returns the start of the line for which Next has returned [ErrLongRow].
func (l *Lines) LongRow() []byte { return l.buffer }

// Number returns the number of the last line given, counting from 1.
func (l *Lines) Number() int64 { return l.number }

// Unended reports whether the last line given stopped without a line end.
func (l *Lines) Unended() bool { return l.unended && l.nextStart == len(l.buffer) }

// UnreadLast makes Next give the last line once more.
func (l *Lines) UnreadLast() {
	l.nextStart = l.lastStart
	l.number--
}

// Unread makes Next give several of the last lines once more. The caller passes its own copy of
// them, as one text in which each ends with an LF.
func (l *Lines) Unread(lines []byte) {
	l.buffer = slices.Concat(lines, l.buffer[l.nextStart:])
	l.lastStart = 0
	l.nextStart = 0
	l.number -= int64(bytes.Count(lines, []byte("\n")))
}

// A lineFeedReader turns CRLF and CR into LF. It does not wait to see what follows a CR:
// it gives an LF at once, and drops the next byte if that turns out to be an LF.
type lineFeedReader struct {
	r       io.Reader
	afterCR bool
}

func (f *lineFeedReader) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	if !f.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	rest := p[:n]
	for len(rest) > 0 {
		if f.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		cr := bytes.IndexByte(rest, '\r')
		f.afterCR = cr >= 0
		if cr < 0 {
			kept += copy(p[kept:], rest)
			break
		}
		rest[cr] = '\n'
		kept += copy(p[kept:], rest[:cr+1])
		rest = rest[cr+1:]
	}
	return kept, err
}
