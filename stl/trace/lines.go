package trace

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"
)

// maxRow bounds a row, and so memory, whatever the input.
const maxRow = 1 << 20

const byteOrderMark = "\ufeff"

// lines cuts text into lines, and counts them.
type lines struct {
	text       io.Reader
	err        error // of the last read from text
	buffer     []byte
	last, rest int   // where the last line given starts in buffer, and where the next one does
	number     int64 // of the last line given
	unended    bool  // that line stopped without a line end
}

func newLines(text io.Reader) lines {
	return lines{text: &lineFeeds{r: text}, buffer: make([]byte, 0, 32<<10)}
}

// next returns a line without its end, valid until the next call.
func (l *lines) next() ([]byte, error) {
	n := bytes.IndexByte(l.buffer[l.rest:], '\n')
	if n < 0 {
		return l.fill()
	}
	return l.cut(n), nil
}

func (l *lines) cut(n int) []byte {
	l.last, l.rest = l.rest, l.rest+n+1
	l.number++
	return l.buffer[l.last : l.last+n]
}

// fill reads until it has a line, and no further. A line that a failed read cut short is never given.
func (l *lines) fill() ([]byte, error) {
	l.buffer, l.rest = append(l.buffer[:0], l.buffer[l.rest:]...), 0
	at := place{line: l.number + 1}
	for l.err == nil && len(l.buffer) <= maxRow {
		old := len(l.buffer)
		room := slices.Grow(l.buffer, 1)
		var n int
		n, l.err = l.text.Read(room[old:min(cap(room), maxRow+1)])
		l.buffer = room[:old+n]
		if end := bytes.IndexByte(l.buffer[old:], '\n'); end >= 0 {
			return l.cut(old + end), nil
		}
	}
	switch {
	case len(l.buffer) > maxRow:
		return nil, at.errorf("the row is longer than the limit of 1 MiB")
	case !errors.Is(l.err, io.EOF):
		return nil, at.errorf("%w", l.err)
	case len(l.buffer) == 0:
		return nil, io.EOF
	}
	l.buffer, l.unended = append(l.buffer, '\n'), true
	return l.cut(len(l.buffer) - 1), nil
}

// putBack makes next give the last line once more.
func (l *lines) putBack() {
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
	kept, afterCR := 0, f.afterCR
	for _, c := range p[:n] {
		if c == '\n' && afterCR {
			afterCR = false
			continue
		}
		if afterCR = c == '\r'; afterCR {
			c = '\n'
		}
		p[kept] = c
		kept++
	}
	f.afterCR = afterCR
	return kept, err
}

// trim cuts off what cannot be seen: spaces of every kind, and byte-order marks.
func trim(text []byte) []byte {
	visible := func(c byte) bool { return ' ' < c && c < utf8.RuneSelf }
	if len(text) == 0 || visible(text[0]) && visible(text[len(text)-1]) {
		return text
	}
	if !utf8.Valid(text) {
		text = []byte(toUTF8(string(text)))
	}
	return bytes.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
