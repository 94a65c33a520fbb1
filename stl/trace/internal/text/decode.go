package text

import (
	"bufio"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
)

const gzipMagic = "\x1f\x8b"

// unreadable lists, by their first bytes, the files that are often taken for logs of text.
var unreadable = []struct{ magic, advice string }{
	{magic: "PK\x03\x04", advice: "a zip archive or a workbook: unpack it, or save it as CSV"},
	{magic: "\xd0\xcf\x11\xe0", advice: "a workbook: save it as CSV"},
	{magic: "\x28\xb5\x2f\xfd", advice: "compressed with zstd: unpack it first"},
	{magic: "\xfd7zXZ", advice: "compressed with xz: unpack it first"},
	{magic: "BZh91AY", advice: "compressed with bzip2: unpack it first"},
	{magic: gzipMagic, advice: "gzipped twice: unpack it first"},
	{magic: "\xff\xfe\x00\x00", advice: "UTF-32: save it as UTF-8"},
	{magic: "\x00\x00\xfe\xff", advice: "UTF-32: save it as UTF-8"},
}

// Decode undoes gzip and UTF-16. Other text passes as it is. Separators and numbers are the same
// in UTF-8 and Windows-1252, so only names and unusual cells need [ToUTF8].
func Decode(r io.Reader) (io.Reader, error) {
	source := &stickyReader{r: r}
	buffered := bufio.NewReader(source)
	if startsWith(buffered, gzipMagic) {
		unpacked := &gzipReader{source: source, packed: buffered}
		buffered = bufio.NewReader(&stickyReader{r: unpacked})
	}
	for _, file := range unreadable {
		if startsWith(buffered, file.magic) {
			return nil, fmt.Errorf("the log is %s", file.advice)
		}
	}
	return decodeUTF16(buffered), nil
}

// decodeUTF16 knows UTF-16 by its byte-order mark, or else by the zero byte of a first letter in ASCII.
// It returns any other text as it is.
func decodeUTF16(r *bufio.Reader) io.Reader {
	head, _ := r.Peek(2) // The stickyReader keeps an error for the next read.
	switch {
	case len(head) < 2:
		return r
	case string(head) == "\xff\xfe", head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case string(head) == "\xfe\xff", head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r)
	}
	return r
}

// startsWith looks at one more byte at a time, so that it never waits for one that it does not need.
func startsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		head, _ := r.Peek(n)
		if string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// A stickyReader repeats its reader's first error. Package bufio reports an error only once,
// so one that a Peek ran into would otherwise be lost.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.r.Read(p)
	s.err = err
	return n, err
}
