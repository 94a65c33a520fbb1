package text

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// A gzipReader reads the members of a gzip stream one after another. Left to itself, package gzip
// holds back the end of each member until the next begins, which on a live pipe is too late.
type gzipReader struct {
	source   *stickyReader // what packed reads from; its errors are not damage to the stream
	packed   *bufio.Reader
	member   gzip.Reader
	inMember bool
}

func (g *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		n, err = g.readMember(p)
	}
	if err != nil && !errors.Is(err, g.source.err) {
		err = fmt.Errorf("the gzip stream is cut short or damaged: %w", err)
	}
	return n, err
}

// readMember reads from the current member, or from the next if that has ended.
// It returns io.EOF only if there is no next one.
func (g *gzipReader) readMember(p []byte) (int, error) {
	if !g.inMember {
		g.skipPadding()
		if err := g.member.Reset(g.packed); err != nil {
			return 0, err
		}
		g.member.Multistream(false)
		g.inMember = true
	}
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) {
		g.inMember = false
		return n, nil
	}
	return n, err
}

// skipPadding passes the zeros with which tapes, flash memory and some archivers fill the last block.
func (g *gzipReader) skipPadding() {
	for startsWith(g.packed, "\x00") {
		_, _ = g.packed.Discard(1) // This cannot fail, since the byte is in the buffer.
	}
}
