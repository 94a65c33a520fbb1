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
	"github.com/tristl/tristl/stl/trace/internal/pattern"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/table"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var untimedRow = message.NewWarning("row", "had no timestamp and no sample", "such rows are not read")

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
	parser   row.Parser
	clock    clock.Clock
	anyOrder bool

	lookahead     *lookahead // nil if the log cannot be read twice
	joinedTime    []byte     // a buffer for a timestamp that is written in two columns
	timeOption    string     // what messages call the option that names the time column
	warnedOfDates bool

	slots   []*row.Slot // one for each column
	numbers []float64   // the slice that Numbers returns
	texts   text.Cache

	elapsed time.Duration // from the first row to the current one
	line    int64         // of the current row
	err     error         // once set, it is all that Next returns
}

// NewRows is like [NewReader], for a caller that places rows in time by itself, or reads text.
// The time column may be "", for none, or two with a comma between them, as in "Date,Time".
func NewRows(r io.Reader, timeColumn string, columns []Column, opts ...Option) (*Rows, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if s.hasGrid() {
		return nil, errors.New("rows are not placed on a grid: WithTime and WithMaxGap are for NewReader")
	}
	s.timeColumn = timeColumn
	return newRows(r, columns, s)
}

func newRows(r io.Reader, columns []Column, s settings) (*Rows, error) {
	s.fillNames(optionFuncNames)
	if s.timeColumn == "" && (s.unit != 0 || s.maxGap != 0) {
		return nil, fmt.Errorf("a time unit or a max gap needs a time column (%s)", s.optionNames.Time)
	}
	ahead := newLookahead(r, columns, s) // It must see r before anything is read.
	decoded, err := text.Decode(r)
	if err != nil {
		return nil, err
	}
	log := row.New(decoded, s.placeholders...)
	if sized, ok := r.(interface{ Size() int64 }); ok {
		log.Lines.ExpectSize(sized.Size())
	}
	log.NamesOption = s.optionNames.Names
	log.ShortDashesAreRule = s.shortDashesAreRule
	log.Numbers.MissingOption = s.optionNames.Missing
	slots := wantColumns(log, columns, s.timeColumn)

	parser, err := newParser(log, s)
	if err != nil {
		return nil, orBinaryError(log, err)
	}
	rows := &Rows{
		log:      log,
		parser:   parser,
		clock:    clock.New(s.unit, s.optionNames.TimeUnit, &log.Numbers, &log.Warnings),
		anyOrder: s.anyOrder,
		slots:    slots,
		texts:    text.NewCache(maxCachedBytes),
		numbers:  make([]float64, len(columns)),

		lookahead:  ahead,
		timeOption: s.optionNames.Time,
	}
	rows.clock.OrderOption = s.optionNames.Dates
	rows.clock.SetOrder(clock.Order(s.dateOrder))
	return rows, nil
}

// wantColumns tells a log what to read, and returns the slot of each column.
func wantColumns(log *row.Log, columns []Column, timeColumn string) []*row.Slot {
	indices := make([]int, len(columns))
	for i, c := range columns {
		want := row.Want{Number: !c.Text, Text: c.Text, Optional: c.Optional, Sparse: c.Sparse || c.Optional}
		indices[i] = log.Want(c.Name, want)
	}
	if timeColumn != "" {
		log.WantTime(timeColumn)
	}
	// The addresses are taken last, since each call of Want may move the slots.
	slots := make([]*row.Slot, len(columns))
	for i, index := range indices {
		slots[i] = &log.Slots[index]
	}
	return slots
}

// Next moves to the next row. After the last it returns [io.EOF]; a log with no rows is an error.
// Once Next has returned an error, it always returns that error.
func (r *Rows) Next() error {
	for r.err == nil {
		if err := r.parser.Next(); err != nil {
			r.fail(err)
			break
		}
		if r.log.Timed() {
			hasTime, err := r.readTime()
			if !hasTime {
				r.err = err // If this is nil, the row is skipped and the loop goes on.
				continue
			}
		}
		r.line = r.log.Line
		return nil
	}
	return r.err
}

// fail keeps the parser's error. The end of the log is a fault if it comes before any row.
func (r *Rows) fail(err error) {
	if r.line == 0 && errors.Is(err, io.EOF) {
		err = fmt.Errorf("%v: the log ends here, and has %w", message.Line(r.log.Lines.Number()), ErrNoRecords)
	}
	if r.line == 0 {
		r.log.Controls.Add(r.log.Lines.Last())
		err = orBinaryError(r.log, err)
	}
	r.err = err
}

// readTime reads the timestamp of the parser's row. It returns false and no error for a row that can be skipped.
func (r *Rows) readTime() (bool, error) {
	elapsed, ok := r.clock.ElapsedPlain(r.log.Slots[r.log.TimeSlot].Cell)
	if !ok {
		written, at := r.timeCell()
		if cell.IsMissing(written) {
			return false, r.skipUntimedRow(at)
		}
		var err error
		elapsed, err = r.readAnyTime(written, at)
		if err != nil {
			return false, err
		}
	}
	if elapsed < r.elapsed && !r.anyOrder {
		written, at := r.timeCell()
		return false, at.Errorf("time runs backwards: %s is before the timestamp of line %d%s",
			message.Quote(written), r.line, r.clock.BackwardsHint(r.elapsed))
	}
	r.elapsed = elapsed
	return true, nil
}

// readAnyTime is the slow path of readTime, which the first row and every date take.
func (r *Rows) readAnyTime(written []byte, at message.Place) (time.Duration, error) {
	elapsed, err := r.clock.Elapsed(written, at)
	switch {
	case err != nil:
		return 0, err
	case r.line == 0:
		return elapsed, r.settleOrder()
	case r.clock.IsTimeOfDay():
		r.watchDates()
	}
	return elapsed, nil
}

// skipUntimedRow warns of a row with no timestamp, or returns an error if to skip it would lose a sample.
func (r *Rows) skipUntimedRow(at message.Place) error {
	switch {
	case !r.log.HasSamples():
		r.log.Warnings.Add(untimedRow, r.log.Here())
		return nil
	case r.line == 0:
		return at.Errorf("the row has samples but no timestamp; if no row has one, name no time column")
	}
	return at.Errorf("the row has samples but no timestamp")
}

// timeCell returns the row's timestamp as it is written, and its place.
func (r *Rows) timeCell() ([]byte, message.Place) {
	slot := r.log.TimeSlot
	if r.log.TimeParts != nil && !r.log.Found(slot) {
		return r.joinTimeParts()
	}
	return text.Trim(r.log.Slots[slot].Cell), r.parser.Place(slot)
}

// joinTimeParts is timeCell for a date and a time of day in two columns. If either is missing, so is the timestamp.
func (r *Rows) joinTimeParts() ([]byte, message.Place) {
	r.joinedTime = r.joinedTime[:0]
	for _, slot := range r.log.TimeParts {
		part := text.Trim(r.log.Slots[slot].Cell)
		if cell.IsMissing(part) {
			return nil, r.parser.Place(slot)
		}
		r.joinedTime = append(r.joinedTime, part...)
		r.joinedTime = append(r.joinedTime, ' ')
	}
	return text.Trim(r.joinedTime), r.parser.Place(r.log.TimeParts[0])
}

// Line returns the line that the row starts on, counting from 1, or 0 before the first row.
func (r *Rows) Line() int64 { return r.line }

// Time returns the row's timestamp, in UTC. Numbers and times of day count from 1970-01-01.
func (r *Rows) Time() time.Time { return r.clock.Time(r.elapsed) }

// SameClock returns an error if the times of two logs cannot be compared. Each must have given a row.
func (r *Rows) SameClock(other *Rows) error { return r.clock.CheckComparable(&other.clock) }

// Names returns the log's columns, asked for or not, once it has given a row.
// For JSON Lines they are the keys so far.
func (r *Rows) Names() []string { return slices.Clone(r.log.Columns.List()) }

// distinctNames is like Names, but tells apart the columns of a table that share a name.
func (r *Rows) distinctNames() []string {
	if t, ok := r.parser.(*table.Table); ok {
		return t.DistinctNames()
	}
	return r.Names()
}

// IsTable reports whether the log's names are known from its first row on. They are for a table
// and with [WithPattern], and are not for JSON.
func (r *Rows) IsTable() bool {
	switch r.parser.(type) {
	case *table.Table, *pattern.Parser:
		return true
	}
	return false
}

// hasFixedColumns reports whether every row is sure to have the same columns as the first.
func (r *Rows) hasFixedColumns() bool {
	t, ok := r.parser.(*table.Table)
	return ok && !t.MayHaveSegments()
}

// Has reports whether a name finds one of [Rows.Names], or would if it were asked for.
func (r *Rows) Has(name string) bool { return r.log.Has(name) }

// LikelyTime returns the one of [Rows.Names] that looks most like a column of timestamps, or "" if none does.
func (r *Rows) LikelyTime() string { return r.log.LikelyTime() }

// Warnings returns what was assumed or left out so far, as [Reader.Warnings] does.
func (r *Rows) Warnings() []string {
	return append(r.log.Warnings.Sentences(), r.log.Numbers.MarkWarnings()...)
}
