package source

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/tristl/tristl/stl/trace"
)

// A compression may wrap a whole log. A ROS 2 recorder that compresses by file writes MCAP in zstd.
type compression struct {
	name      string
	magic     string
	newReader func(io.Reader) (io.Reader, error)
}

var compressions = []compression{
	{name: "gzip", magic: "\x1f\x8b", newReader: newGzipReader},
	{name: "zstd", magic: "\x28\xb5\x2f\xfd", newReader: newZstdReader},
}

func newGzipReader(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }

// maxZstdWindowBytes bounds the memory that a stream may ask for. The zstd command has the same limit.
const maxZstdWindowBytes = 128 << 20

// newZstdReader returns a reader that starts no goroutine, and so needs no closing.
func newZstdReader(r io.Reader) (io.Reader, error) {
	return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindowBytes))
}

// format returns the format of the compressed logs. Inside, a log has one of the binary formats, or else is text.
func (c compression) format(binary []trace.Format, options []trace.Option) trace.Format {
	open := func(r io.Reader) trace.Source {
		var head bytes.Buffer
		isBinary := c.holdsOneOf(binary, io.TeeReader(r, &head))
		whole := io.MultiReader(&head, r)
		if !isBinary {
			return trace.NewTextLog(whole, options...) // It deals with compression itself.
		}
		return trace.Open(&decompressor{compression: c, compressed: whole}, binary)
	}
	return trace.Format{Name: c.name, Magic: c.magic, Open: open}
}

// holdsOneOf reports whether a compressed log starts as one of some formats does.
func (c compression) holdsOneOf(formats []trace.Format, compressed io.Reader) bool {
	contents, err := c.newReader(compressed)
	if err != nil {
		return false
	}
	if members, ok := contents.(*gzip.Reader); ok {
		members.Multistream(false) // Otherwise it waits for the next member, which a live log may not have yet.
	}
	_, isText := trace.Open(contents, formats).(*trace.TextLog)
	return !isText
}

// A decompressor reads the contents of a compressed log, and says in its errors where they come from.
type decompressor struct {
	compression
	compressed io.Reader
	contents   io.Reader // It is nil until the first read.
}

func (d *decompressor) Read(p []byte) (n int, err error) {
	if d.contents == nil {
		contents, err := d.newReader(d.compressed)
		if err != nil {
			return 0, d.explain(err)
		}
		d.contents = contents
	}
	n, err = d.contents.Read(p)
	return n, d.explain(err)
}

func (d *decompressor) explain(err error) error {
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	return fmt.Errorf("the %s stream cannot be read to its end: %w", d.name, err)
}
