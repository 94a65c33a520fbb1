package trace

import (
	"errors"
	"io"
)

// A Reader reads the ticks of a log. It belongs to one goroutine at a time.
type Reader struct {
	rows *Rows
	grid *grid // It turns rows with timestamps into one tick a period. It is nil if each row is one tick.
	line int64 // It is what Line returns.
	err  error // It is the first error of the grid. The rows remember their own first error.
}

// NewReader finds the format and the header of a log, and the signals in it. It reads no further
// than it must. JSON Lines have no header, so there it is Read that reports an unknown signal,
// at the end of the log.
func NewReader(r io.Reader, signals []string, opts ...Option) (*Reader, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if s.anyOrder {
		return nil, errors.New("ticks come in the order of time: WithAnyOrder is for NewRows")
	}
	columns := make([]Column, len(signals))
	for i, name := range signals {
		columns[i].Name = name
	}
	rows, err := newRows(r, columns, s)
	if err != nil {
		return nil, err
	}
	reader := &Reader{rows: rows}
	if s.timeColumn != "" {
		reader.grid = newGrid(rows, s.period, s.maxGap)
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
	if r.grid == nil {
		if err := r.rows.Next(); err != nil {
			return nil, err
		}
		r.line = r.rows.line
		return r.rows.Numbers(), nil
	}
	if err := r.grid.next(); err != nil {
		r.err = err
		return nil, err
	}
	r.line = r.grid.heldLine
	// The grid repeats a row's values until the tick of the next row, so the caller must not be able to
	// change them. It gets a copy, in the buffer of the rows, which saves an allocation.
	tick := r.rows.numbers
	copy(tick, r.grid.held)
	return tick, nil
}

// Line returns the line of the log that the last tick came from, counting from 1, or 0 before the
// first tick. For a tick between two rows it is the line of the earlier one.
func (r *Reader) Line() int64 { return r.line }

// Warnings returns what was assumed or left out so far, one sentence for each kind, such as the
// count of rows that shared a tick. Show them: each can bear on a verdict.
func (r *Reader) Warnings() []string { return r.rows.Warnings() }
