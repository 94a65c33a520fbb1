package text

import (
	"bufio"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"

	"github.com/tristl/tristl/stl/trace/internal/eof"
)

const gzipMagic = "\x1f\x8b"

// Decode undoes gzip and UTF-16. Other text passes as it is. Separators and numbers are the same
// in UTF-8 and Windows-1252, so only names and unusual cells need [ToUTF8].
func Decode(r io.Reader) (io.Reader, error) {
	source := &stickyReader{r: eof.Exact(r)}
	buffered := bufio.NewReader(source)
	if startsWith(buffered, gzipMagic) {
		unpacked := &gzipReader{source: source, packed: buffered}
		buffered = bufio.NewReader(&stickyReader{r: unpacked})
	}
	if err := refuseKnownBinary(buffered); err != nil {
		return nil, err
	}
	if startsWith(buffered, "\xff\xfe\x00\x00") || startsWith(buffered, "\x00\x00\xfe\xff") {
		return nil, errors.New("the log is UTF-32: save it as UTF-8")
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
	case string(head) == "\xff\xfe", mayStartText(head[0]) && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case string(head) == "\xfe\xff", head[0] == 0 && mayStartText(head[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r)
	}
	return r
}

func mayStartText(c byte) bool { return c >= ' ' || '\t' <= c && c <= '\r' }

// startsWith reports whether r starts with a prefix, in which a ? stands for any byte. It consumes nothing.
// It peeks at one more byte at a time, so that on a pipe it never waits for one that it does not need.
func startsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		head, _ := r.Peek(n)
		if len(head) < n || prefix[n-1] != '?' && prefix[n-1] != head[n-1] {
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
