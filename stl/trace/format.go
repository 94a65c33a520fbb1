package trace

import (
	"bytes"
	"io"
	"slices"
	"strings"
)

// A Format is a kind of log that is known by its first bytes. Each is declared by the package that
// reads it, so a program links only the formats that it passes to [Open].
type Format struct {
	Name  string // as users know it, such as "ULog"
	Magic string // the bytes that every such log starts with

	// Open returns a source that reads r from its first byte. It leaves any error to [Source.Start].
	// If the log can seek, r is the very reader that was given to [Open], and may be an [io.ReaderAt].
	Open func(r io.Reader) Source
}

// Open returns the source for a log. Its format is the one with the shortest Magic that the log
// starts with. If there is none, the log is text, and the options are those of [NewTextLog].
//
// Open waits for no byte that it does not need. If a read fails, the source returns the error.
func Open(r io.Reader, formats []Format, opts ...Option) Source {
	var head []byte
	var err error
	for {
		for _, format := range formats {
			if format.Magic == string(head) {
				return format.Open(unread(r, head, err))
			}
		}
		couldMatch := func(format Format) bool { return strings.HasPrefix(format.Magic, string(head)) }
		if err != nil || !slices.ContainsFunc(formats, couldMatch) {
			return NewTextLog(unread(r, head, err), opts...)
		}
		var next [1]byte
		var n int
		n, err = r.Read(next[:])
		head = append(head, next[:n]...)
	}
}

// unread undoes the reads from r that gave head and then err, which may be nil.
// It seeks back if it can, so that a format that needs to seek gets r itself.
func unread(r io.Reader, head []byte, err error) io.Reader {
	if err != nil {
		return io.MultiReader(bytes.NewReader(head), failedReader{err: err})
	}
	if len(head) == 0 {
		return r
	}
	if seeker, ok := r.(io.Seeker); ok {
		// A pipe is an os.File too, and there the seek fails.
		if _, err := seeker.Seek(-int64(len(head)), io.SeekCurrent); err == nil {
			return r
		}
	}
	return io.MultiReader(bytes.NewReader(head), r)
}

// A failedReader returns its error from every read.
type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
