package trace

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/clock"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/table"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	untimedRow = message.NewWarning("row", "had no timestamp and no sample", "such rows are not read")
)

// A Column is one that [Rows] is to read.
type Column struct {
	Name     string
	Text     bool // its cells are taken as written, and read as numbers only by [Rows.Number]
	Optional bool // the log may lack it, and then it is empty in every row
	Sparse   bool // rows of JSON may leave it out with no warning, as they may an Optional one
}

// Rows reads a log row by row, each with its timestamp. It belongs to one goroutine at a time.
type Rows struct {
	log      *row.Log
	source   row.Source
	clock    clock.Clock
	anyOrder bool

	slots   []*row.Slot // of each column
	numbers []float64
	texts   texts
	elapsed time.Duration
	line    int64
	err     error
}

// NewRows is like [NewReader], for a caller that places rows in time by itself, or reads text.
// The time column may be "", for none.
func NewRows(r io.Reader, timeColumn string, columns []Column, opts ...Option) (*Rows, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if s.maxGap != 0 {
		return nil, errors.New("rows are not placed on a grid: WithTime and WithMaxGap are for NewReader")
	}
	s.column = timeColumn
	return newRows(r, columns, s)
}

func newRows(r io.Reader, columns []Column, s settings) (*Rows, error) {
	s.optionNames.fillFrom(optionFuncNames)
	if s.column == "" && (s.unit != 0 || s.maxGap != 0) {
		return nil, fmt.Errorf("a time unit or a max gap needs a time column (%s)", s.optionNames.Time)
	}
	decoded, err := text.Decode(r)
	if err != nil {
		return nil, err
	}
	log := row.New(decoded, s.missing...)
	log.NamesOption = s.optionNames.Names
	log.Numbers.MissingOption = s.optionNames.Missing
	rows := &Rows{log: log, clock: clock.New(s.unit, s.optionNames.TimeUnit, &log.Numbers, &log.Warnings), anyOrder: s.anyOrder, numbers: make([]float64, len(columns))}
	var indices []int
	for _, c := range columns {
		want := row.Want{Number: !c.Text, Text: c.Text, Optional: c.Optional, Sparse: c.Sparse || c.Optional}
		indices = append(indices, log.Want(c.Name, want))
	}
	if s.column != "" {
		log.Time = log.Want(s.column, row.Want{})
	}
	for _, i := range indices {
		rows.slots = append(rows.slots, &log.Slots[i])
	}
	if rows.source, err = sniff(log, s.names); err != nil {
		return nil, err
	}
	return rows, nil
}

// Next moves to the next row. After the last it returns [io.EOF]; a log with no rows is an error.
// Once Next has returned an error, it always returns that error.
func (r *Rows) Next() error {
	for r.err == nil {
		if err := r.source.Next(); err != nil {
			if r.err = err; r.line == 0 && errors.Is(err, io.EOF) {
				r.err = message.Line(r.log.Lines.Number()).Errorf("the log ends here, and has no rows")
			}
		} else if !r.log.Timed() || r.readTime() {
			r.line = r.log.Line
			return nil
		}
	}
	return r.err
}

// readTime reports whether the row has a good timestamp. If it is wrong not to, it sets the error.
func (r *Rows) readTime() bool {
	elapsed, ok := r.clock.Plain(r.log.Slots[r.log.Time].Cell)
	if !ok {
		written, at := r.stamp()
		switch {
		case !cell.IsMissing(written):
			elapsed, r.err = r.clock.Elapsed(written, at)
		case r.log.HasSamples() && r.line == 0:
			r.err = at.Errorf("the row has samples but no timestamp; if no row has one, name no time column")
		case r.log.HasSamples():
			r.err = at.Errorf("the row has samples but no timestamp")
		default:
			r.log.Warnings.Add(untimedRow, r.log.Here())
			return false
		}
	}
	if elapsed < r.elapsed && !r.anyOrder && r.err == nil {
		written, at := r.stamp()
		r.err = at.Errorf("time runs backwards: %s is before the timestamp of line %d%s", message.Quote(written), r.line, r.clock.WhyBackwards(r.elapsed))
	}
	r.elapsed = elapsed
	return r.err == nil
}

func (r *Rows) stamp() ([]byte, message.Place) {
	return text.Trim(r.log.Slots[r.log.Time].Cell), r.source.Place(r.log.Time)
}

// Line returns the line that the row starts on, counting from 1, or 0 before the first row.
func (r *Rows) Line() int64 { return r.line }

// Time returns the row's timestamp, in UTC. Numbers and times of day count from 1970-01-01.
func (r *Rows) Time() time.Time { return r.clock.Time(r.elapsed) }

// SameClock returns an error if the times of two logs cannot be compared. Each must have given a row.
func (r *Rows) SameClock(other *Rows) error { return r.clock.Same(&other.clock) }

// Names returns the log's columns, asked for or not, once it has given a row.
// For JSON Lines they are the keys so far.
func (r *Rows) Names() []string { return slices.Clone(r.log.Columns.List()) }

// IsTable reports whether the log is a table, whose names are known from its first row on, and not JSON Lines.
func (r *Rows) IsTable() bool {
	_, ok := r.source.(*table.Table)
	return ok
}

// mayChangeHeader reports whether later rows may have other columns than the first.
func (r *Rows) mayChangeHeader() bool {
	t, ok := r.source.(*table.Table)
	return !ok || t.MayHaveSegments()
}

// Has reports whether a name finds one of [Rows.Names], or would if it were asked for.
func (r *Rows) Has(name string) bool { return r.log.Has(name) }

// LikelyTime returns the one of [Rows.Names] that looks most like a column of timestamps, or "" if none does.
func (r *Rows) LikelyTime() string { return r.log.LikelyTime() }

// Warnings is as [Reader.Warnings].
func (r *Rows) Warnings() []string {
	return append(r.log.Warnings.Sentences(), r.log.Numbers.Doubts()...)
}
