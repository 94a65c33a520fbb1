// Package row holds what the formats share in the second stage of reading a log, which turns lines
// into rows: what is wanted from the log, and the row being read.
package row

import (
	"io"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A Source is a format. It fills its [Log] with one row after another.
type Source interface {
	// Next reads a row, or returns io.EOF.
	Next() error
	// Place returns where the row has the cell of a slot.
	Place(slot int) message.Place
}

// A Want says how a column is read.
type Want struct {
	Number, Text bool // if neither, it holds only the timestamps
	Optional     bool // the log may lack it
	Sparse       bool // a row may lack it, with no warning
}

// A Slot is a wanted column, and what the current row has in it.
type Slot struct {
	Want
	Index int     // in Log.Slots
	Found bool    // the log has the column
	Empty bool    // the row says nothing
	Value float64 // if it is wanted as a number, and else NaN
	Cell  []byte  // as written, if it is wanted as text or for its timestamps
}

// A Log is one log while it is being read.
type Log struct {
	Lines    *text.Lines
	Numbers  cell.Numbers
	Warnings message.Warnings

	Wanted name.Set // the name of each slot
	Slots  []Slot
	Time   int   // the slot of the timestamps, or name.None
	Line   int64 // that the row starts on

	NamesOption string // what messages call the option that names the columns

	Columns name.Set // all that the log has shown so far
	clock   clockGuess
}

// New returns a log of which nothing is wanted yet. It may have its own words for a missing sample.
func New(decoded io.Reader, missing ...string) *Log {
	l := &Log{Lines: text.NewLines(decoded), Time: name.None}
	l.Numbers = cell.NewNumbers(missing, &l.Warnings)
	return l
}

// Want returns the slot of a column. One that is wanted twice is read in both ways.
func (l *Log) Want(column string, w Want) int {
	slot := l.Wanted.Add(column)
	if slot == len(l.Slots) {
		l.Slots = append(l.Slots, Slot{Want: w, Index: slot, Empty: true, Value: math.NaN()})
	}
	s := &l.Slots[slot]
	s.Want = Want{s.Number || w.Number, s.Text || w.Text, s.Optional && w.Optional, s.Sparse && w.Sparse}
	return slot
}

// Name returns the name that a slot was asked for by.
func (l *Log) Name(slot int) string { return l.Wanted.List()[slot] }

// Timed reports whether timestamps are wanted.
func (l *Log) Timed() bool { return l.Time != name.None }

// Here returns the place of the row.
func (l *Log) Here() message.Place { return message.Line(l.Line) }

// Store puts a cell, as written, into the row.
func (l *Log) Store(slot int, written []byte, at message.Place) (err error) {
	s, trimmed := &l.Slots[slot], text.Trim(written)
	if !s.Text {
		written = trimmed
	}
	if s.Cell, s.Empty = written, len(written) == 0; s.Number {
		s.Value, err = l.Numbers.Read(trimmed, at)
	}
	return err
}

// Clear makes every cell of the row empty.
func (l *Log) Clear() {
	for i := range l.Slots {
		s := &l.Slots[i]
		s.Empty, s.Value, s.Cell = true, math.NaN(), nil
	}
}

// HasSamples reports whether the row holds anything that is wanted and not missing, its time apart.
func (l *Log) HasSamples() bool {
	for i, s := range l.Slots {
		if !math.IsNaN(s.Value) || s.Text && i != l.Time && len(s.Cell) > 0 {
			return true
		}
	}
	return false
}
