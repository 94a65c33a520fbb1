package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// MaxRow bounds a row, and so memory, whatever the input.
const MaxRow = 1 << 20

const minBuffer = 32 << 10

// Lines cuts text into lines, and counts them.
type Lines struct {
	text       io.Reader
	err        error // of the last read from text
	buffer     []byte
	last, rest int   // where the last line given starts in buffer, and where the next one does
	number     int64 // of the last line given
	unended    bool  // the last line in buffer stopped without a line end
}

// NewLines reads text whose lines end in LF, CRLF or CR.
func NewLines(text io.Reader) *Lines {
	return &Lines{text: &lineFeeds{r: text}}
}

// Next returns a line without its end, valid until the next call.
func (l *Lines) Next() ([]byte, error) {
	n := bytes.IndexByte(l.buffer[l.rest:], '\n')
	if n < 0 {
		return l.fill()
	}
	return l.cut(n), nil
}

func (l *Lines) cut(n int) []byte {
	l.last, l.rest = l.rest, l.rest+n+1
	l.number++
	return l.buffer[l.last : l.last+n]
}

// fill reads until it has a line, and no further. A line that a failed read cut short is never given.
func (l *Lines) fill() ([]byte, error) {
	l.buffer, l.rest = append(l.buffer[:0], l.buffer[l.rest:]...), 0
	for l.err == nil && len(l.buffer) <= MaxRow {
		old := len(l.buffer)
		room := slices.Grow(l.buffer, max(1, minBuffer-old))
		var n int
		n, l.err = l.text.Read(room[old:min(cap(room), MaxRow+1)])
		l.buffer = room[:old+n]
		if end := bytes.IndexByte(l.buffer[old:], '\n'); end >= 0 {
			return l.cut(old + end), nil
		}
	}
	switch {
	case len(l.buffer) > MaxRow:
		return nil, fmt.Errorf("line %d: the row is longer than the limit of 1 MiB", l.number+1)
	case !errors.Is(l.err, io.EOF):
		return nil, fmt.Errorf("line %d: %w", l.number+1, l.err)
	case len(l.buffer) == 0:
		return nil, io.EOF
	}
	l.buffer, l.unended = append(l.buffer, '\n'), true
	return l.cut(len(l.buffer) - 1), nil
}

// Number returns the number of the last line given, counting from 1.
func (l *Lines) Number() int64 { return l.number }

// Unended reports whether the last line given stopped without a line end.
func (l *Lines) Unended() bool { return l.unended && l.rest == len(l.buffer) }

// Unread makes Next give the last lines once more. They are passed as one text, each with an LF.
func (l *Lines) Unread(lines []byte) {
	l.buffer, l.rest = slices.Concat(lines, l.buffer[l.rest:]), 0
	l.number -= int64(bytes.Count(lines, []byte("\n")))
}

// PutBack makes Next give the last line once more.
func (l *Lines) PutBack() {
	l.rest = l.last
	l.number--
}

// lineFeeds turns CRLF and CR into LF, without waiting to see what follows a CR.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (f *lineFeeds) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	if !f.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	kept := 0
	for rest := p[:n]; len(rest) > 0; {
		if f.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		end := bytes.IndexByte(rest, '\r')
		if f.afterCR = end >= 0; !f.afterCR {
			return kept + copy(p[kept:], rest), err
		}
		rest[end] = '\n'
		kept += copy(p[kept:], rest[:end+1])
		rest = rest[end+1:]
	}
	return kept, err
}
