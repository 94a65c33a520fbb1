// Package trace reads logs as a stream of ticks.
package trace

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Reader reads the ticks of a log.
type Reader struct {
	rows    *csv.Reader
	columns []int
	values  []float64
}

// NewReader reads the header of a log and finds the signals in it.
func NewReader(r io.Reader, signals []string, opts ...Option) (*Reader, error) {
	var s settings
	for _, opt := range opts {
		if err := opt(&s); err != nil {
			return nil, err
		}
	}
	if s.column != "" {
		return nil, errors.New("time columns are not read yet")
	}
	reader := &Reader{rows: csv.NewReader(r), values: make([]float64, len(signals))}
	reader.rows.ReuseRecord = true
	header, err := reader.rows.Read()
	if err != nil {
		return nil, fmt.Errorf("no header: %w", err)
	}
	header[0] = strings.TrimLeft(header[0], "# ")
	for _, name := range signals {
		i := slices.Index(header, name)
		if i < 0 {
			return nil, fmt.Errorf("line 1: no column %q", name)
		}
		reader.columns = append(reader.columns, i)
	}
	return reader, nil
}

// Read returns one tick, in the order of the signals, valid until the next Read.
// NaN is a missing sample. After the last tick it returns [io.EOF].
func (r *Reader) Read() ([]float64, error) {
	row, err := r.rows.Read()
	if err != nil {
		return nil, err
	}
	for i, column := range r.columns {
		if row[column] == "" {
			r.values[i] = math.NaN()
		} else if r.values[i], err = strconv.ParseFloat(row[column], 64); err != nil {
			return nil, fmt.Errorf("line %d, column %d: %q is not a number", r.Line(), column+1, row[column])
		}
	}
	return r.values, nil
}

// Line returns the line of the log that the last tick came from, counting from 1.
func (r *Reader) Line() int64 {
	line, _ := r.rows.FieldPos(0)
	return int64(line)
}

// Warnings returns what the caller should know about the log as read so far.
func (r *Reader) Warnings() []string { return nil }
