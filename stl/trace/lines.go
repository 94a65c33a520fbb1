package trace

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode"
	"unicode/utf8"
)

// maxRow bounds a row, and so memory, whatever the input.
const maxRow = 1 << 20

const byteOrderMark = "\ufeff"

// lines cuts text into lines, and counts them.
type lines struct {
	text    *bufio.Reader
	number  int64  // of the last line given
	unended bool   // the text stopped without a line end
	again   []byte // a line that was put back
}

func newLines(text io.Reader) lines {
	return lines{text: bufio.NewReaderSize(&latch{r: &lineFeeds{r: text}}, maxRow+1)}
}

// next returns a line without its end, valid until the next call.
func (l *lines) next() ([]byte, error) {
	if line := l.again; line != nil {
		l.again = nil
		l.number++
		return line, nil
	}
	line, err := l.text.ReadSlice('\n')
	if err != nil {
		return l.last(line, err)
	}
	l.number++
	return line[:len(line)-1], nil
}

// last deals with a line that has no end. One that a failed read cut short is never given.
func (l *lines) last(line []byte, err error) ([]byte, error) {
	at := place{line: l.number + 1}
	switch {
	case len(line) > maxRow:
		return nil, at.errorf("the row is longer than the limit of 1 MiB")
	case !errors.Is(err, io.EOF):
		return nil, at.errorf("%w", err)
	case len(line) == 0:
		return nil, io.EOF
	}
	l.number++
	l.unended = true
	return line, nil
}

// putBack makes next give the last line, which is not empty, once more.
func (l *lines) putBack(line []byte) {
	l.again = line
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
