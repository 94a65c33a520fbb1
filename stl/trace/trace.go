// Package trace reads a log as a stream of ticks: CSV, TSV or JSON Lines, gzipped or not, as
// people and spreadsheets save them.
//
// Memory does not grow with the log, and a row is delivered as soon as its line is complete.
// Where a log is wrong or has two readings, an error or a warning names the line.
// The README lists every form that is read.
package trace

import (
	"errors"
	"io"
	"slices"
)

// A Reader reads the ticks of a log. It belongs to one goroutine at a time.
type Reader struct {
	input  *input
	source source
	slots  []int // where each signal is in a row's values
	tick   []float64
	line   int64
	err    error
}

// A source gives rows in order, each valid until the next, and then io.EOF.
type source interface {
	next() (*row, error)
}

// NewReader finds the format and the header of a log, and the signals in it. It reads no further
// than it must. JSON Lines have no header, so there it is Read that reports an unknown signal,
// at the end of the log.
func NewReader(r io.Reader, signals []string, opts ...Option) (*Reader, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	text, err := decode(r)
	if err != nil {
		return nil, err
	}
	in := newInput(text, signals, s.column)
	rows, err := sniff(in)
	if err != nil {
		return nil, err
	}
	if in.timed() {
		rows = newGrid(in, rows, s)
	}
	reader := &Reader{input: in, source: rows, tick: make([]float64, len(signals))}
	for _, name := range signals {
		reader.slots = append(reader.slots, slices.Index(in.names, name))
	}
	return reader, nil
}

// Read returns one tick, in the order of the signals, valid until the next Read. NaN is a missing
// sample. After the last tick it returns [io.EOF]; a log with no rows is an error.
// Once Read has returned an error, it always returns that error.
func (r *Reader) Read() ([]float64, error) {
	if r.err != nil {
		return nil, r.err
	}
	row, err := r.source.next()
	if err != nil {
		if r.line == 0 && errors.Is(err, io.EOF) {
			err = place{line: r.input.lines.number}.errorf("the log ends here, and has no rows")
		}
		r.err = err
		return nil, err
	}
	r.line = row.line
	for i, slot := range r.slots {
		r.tick[i] = row.values[slot]
	}
	return r.tick, nil
}

// Line returns the line of the log that the last tick came from, counting from 1, or 0 before the
// first tick. For a tick between two rows it is the line of the earlier one.
func (r *Reader) Line() int64 { return r.line }

// Warnings returns what was assumed or left out so far, one sentence for each kind, such as the
// count of rows that shared a tick. Show them: each can bear on a verdict.
func (r *Reader) Warnings() []string {
	return append(r.input.warnings.sentences(), r.input.decimals.doubts()...)
}
