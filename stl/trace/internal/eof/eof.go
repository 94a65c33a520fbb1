// Package eof keeps a fault from being taken for the end of a log. The rows so far would then pass for all.
package eof

import (
	"errors"
	"io"
)

// Exact returns a reader whose only error that matches io.EOF is io.EOF itself.
// One that merely wraps it, as for a lost connection, is given as text only.
func Exact(r io.Reader) io.Reader { return exactReader{r} }

type exactReader struct{ input io.Reader }

func (r exactReader) Read(p []byte) (int, error) {
	n, err := r.input.Read(p)
	if err != io.EOF && errors.Is(err, io.EOF) {
		return n, errors.New(err.Error())
	}
	return n, err
}
