// Package row holds what tables, JSON and patterns share in the second stage of reading a log, which
// turns lines into rows: the columns that are wanted, and what the current row has in them.
package row

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// NoSlot is the index of the slot for a column that is not wanted.
const NoSlot = name.None

// ErrNoRows is wrapped in the error for a log with no rows. Its text is the last words of that message.
var ErrNoRows = errors.New("no rows")

// A Parser fills the slots of its [Log] with one row after another.
type Parser interface {
	// Next reads a row, or returns io.EOF.
	Next() error
	// Place returns where the row has the cell of a slot.
	Place(slot int) message.Place
	// Cell returns what the row has in one of [Log.Columns], wanted or not. It may be slow.
	Cell(column string) []byte
}

// A Want says how a column is read. If it is neither Number nor Text, it holds only the timestamps.
type Want struct {
	Number, Text bool
	Optional     bool // the log may lack it
	Sparse       bool // a row may lack it, with no warning
}

// A Slot is a wanted column, and what the current row has in it.
type Slot struct {
	Want
	Index int  // in Log.Slots
	Found bool // the log has the column

	Empty bool    // the row says nothing of the column
	Value float64 // NaN unless the column is wanted as a number
	Cell  []byte  // as written; it is sure to be set only if the column is wanted as text or for its timestamps
}

// SetEmpty notes that the row says nothing of the column.
func (s *Slot) SetEmpty() {
	s.Empty = true
	s.Value = math.NaN()
	s.Cell = nil
}

// SetMissing notes that the row says that the column has no value.
func (s *Slot) SetMissing() {
	s.SetEmpty()
	s.Empty = false
}

// A Log is one log while it is being read.
type Log struct {
	Lines       *text.Lines
	Numbers     cell.Numbers
	Warnings    message.Warnings
	NamesOption string // what messages call the option that names the columns

	// ShortDashesAreRule says that a first row such as -,- belongs to the header, and is not a tick.
	ShortDashesAreRule bool

	Wanted    name.Set // the name of each slot
	Slots     []Slot
	TimeSlot  int   // the slot of the timestamps, or NoSlot
	TimeParts []int // the slots of a date and a time of day, which stand in if the log lacks TimeSlot; or nil
	Line      int64 // the line that the current row starts on

	Columns     name.Set // all that the log has shown so far, wanted or not
	DateColumns []DateColumn
	timeGuess   timeGuess

	Controls text.ControlCount // of the lines above the first row
}

// New returns a log of which nothing is wanted yet. Its placeholders are cells that stand for a missing sample.
func New(decoded io.Reader, placeholders ...string) *Log {
	l := &Log{Lines: text.NewLines(decoded), TimeSlot: NoSlot}
	l.Numbers = cell.NewNumbers(placeholders, &l.Warnings)
	return l
}

// Want returns the slot of a column. A column that is wanted twice has one slot, which serves both.
func (l *Log) Want(column string, w Want) int {
	slot := l.Wanted.Add(column)
	if slot == len(l.Slots) {
		l.Slots = append(l.Slots, Slot{Want: w, Index: slot, Empty: true, Value: math.NaN()})
	}
	s := &l.Slots[slot]
	s.Number = s.Number || w.Number
	s.Text = s.Text || w.Text
	s.Optional = s.Optional && w.Optional
	s.Sparse = s.Sparse && w.Sparse
	return slot
}

// WantTime asks for the timestamps. A name such as "Date,Time" also asks for the two columns in it.
func (l *Log) WantTime(column string) {
	l.TimeSlot = l.Want(column, Want{})
	date, timeOfDay, _ := strings.Cut(column, ",")
	date = strings.TrimSpace(date)
	timeOfDay = strings.TrimSpace(timeOfDay)
	if date != "" && timeOfDay != "" {
		part := Want{Text: true, Optional: true, Sparse: true}
		l.TimeParts = []int{l.Want(date, part), l.Want(timeOfDay, part)}
	}
}

// HoldsTime reports whether a slot is that of the timestamps, or of a part of them.
func (l *Log) HoldsTime(slot int) bool {
	return slot == l.TimeSlot || slices.Contains(l.TimeParts, slot)
}

// Lacking returns NoSlot if a slot has a column, or needs none. Otherwise it returns the slot that an error
// should name. That is the slot itself, or for timestamps in two columns, the one part that is absent.
func (l *Log) Lacking(slot int, hasColumn func(slot int) bool) int {
	if l.Slots[slot].Optional || hasColumn(slot) {
		return NoSlot
	}
	if slot != l.TimeSlot || l.TimeParts == nil {
		return slot
	}
	date, timeOfDay := l.TimeParts[0], l.TimeParts[1]
	switch {
	case hasColumn(date) && hasColumn(timeOfDay):
		return NoSlot
	case hasColumn(date):
		return timeOfDay
	case hasColumn(timeOfDay):
		return date
	}
	return slot
}

// FirstLacking returns the first slot that [Log.Lacking] reports, or NoSlot.
func (l *Log) FirstLacking(hasColumn func(slot int) bool) int {
	for slot := range l.Slots {
		if lacking := l.Lacking(slot, hasColumn); lacking != NoSlot {
			return lacking
		}
	}
	return NoSlot
}

// Found reports whether the log has shown the column of a slot.
func (l *Log) Found(slot int) bool { return l.Slots[slot].Found }

// Name returns the name that a slot was asked for by.
func (l *Log) Name(slot int) string { return l.Wanted.List()[slot] }

// Timed reports whether timestamps are wanted.
func (l *Log) Timed() bool { return l.TimeSlot != NoSlot }

// Here returns the place of the current row.
func (l *Log) Here() message.Place { return message.Line(l.Line) }

// Store puts a cell into a slot. Only text keeps the spaces around it.
func (l *Log) Store(slot int, written []byte, at message.Place) (err error) {
	s := &l.Slots[slot]
	trimmed := text.Trim(written)
	if !s.Text {
		written = trimmed
	}
	s.Cell = written
	s.Empty = len(written) == 0
	if s.Number {
		s.Value, err = l.Numbers.Read(trimmed, at)
	}
	return err
}

// Clear makes every slot empty.
func (l *Log) Clear() {
	for i := range l.Slots {
		l.Slots[i].SetEmpty()
	}
}

// HasSamples reports whether the row holds anything that is wanted and not missing, apart from its time.
func (l *Log) HasSamples() bool {
	for i, s := range l.Slots {
		hasText := s.Text && !l.HoldsTime(i) && len(s.Cell) > 0
		if hasText || !math.IsNaN(s.Value) {
			return true
		}
	}
	return false
}
