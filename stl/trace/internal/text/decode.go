package text

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
)

// foreign lists files that are taken for logs, by their first bytes.
var foreign = []struct{ magic, what string }{
	{"PK\x03\x04", "a zip archive or a workbook: unpack it, or save it as CSV"},
	{"\xd0\xcf\x11\xe0", "a workbook: save it as CSV"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first"},
	{"\xfd7zXZ", "compressed with xz: unpack it first"},
	{"BZh91AY", "compressed with bzip2: unpack it first"},
	{"\x1f\x8b", "gzipped twice: unpack it first"},
	{"\xff\xfe\x00\x00", "UTF-32: save it as UTF-8"},
	{"\x00\x00\xfe\xff", "UTF-32: save it as UTF-8"},
}

// Decode undoes gzip and UTF-16. Other text passes as it is: separators and numbers are the same
// in UTF-8 and Windows-1252, so only names and odd cells need [ToUTF8].
func Decode(r io.Reader) (io.Reader, error) {
	source := &latch{r: r}
	b := bufio.NewReader(source)
	if startsWith(b, "\x1f\x8b") {
		b = bufio.NewReader(&latch{r: &gunzip{source: source, packed: b}})
	}
	for _, f := range foreign {
		if startsWith(b, f.magic) {
			return nil, fmt.Errorf("the log is %s", f.what)
		}
	}
	head, _ := b.Peek(2) // The latch keeps an error for the next read.
	switch {
	case len(head) < 2:
		return b, nil
	case string(head) == "\xff\xfe", head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(b), nil
	case string(head) == "\xfe\xff", head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(b), nil
	}
	return b, nil
}

// startsWith looks a byte at a time, so that it never waits for one that it does not need.
func startsWith(b *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if head, _ := b.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// A latch repeats its reader's first error, which bufio reports only once.
type latch struct {
	r   io.Reader
	err error
}

func (l *latch) Read(p []byte) (n int, _ error) {
	if l.err == nil {
		n, l.err = l.r.Read(p)
	}
	return n, l.err
}

// A gunzip reads gzip members one after another. Left to itself, package gzip holds back the end
// of each until the next begins, which on a live pipe is too late.
type gunzip struct {
	source *latch // under packed: its errors are no fault of the stream
	packed *bufio.Reader
	member gzip.Reader
	open   bool
}

func (g *gunzip) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if !g.open {
			g.skipPadding()
			if err = g.member.Reset(g.packed); err != nil {
				break
			}
			g.member.Multistream(false)
		}
		n, err = g.member.Read(p)
		if g.open = !errors.Is(err, io.EOF); !g.open {
			err = nil
		}
	}
	if err != nil && !errors.Is(err, g.source.err) {
		err = fmt.Errorf("the gzip stream is cut short or damaged: %w", err)
	}
	return n, err
}

// skipPadding passes the zeros with which tapes, flash and some archivers fill the last block.
func (g *gunzip) skipPadding() {
	for next, _ := g.packed.Peek(1); string(next) == "\x00"; next, _ = g.packed.Peek(1) {
		_, _ = g.packed.Discard(1) // It is in the buffer.
	}
}
