package trace

import (
	"bytes"
	"errors"
	"io"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/clock"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A lookahead reads a log a second time, to find the date that shows whether the day or the month comes first.
type lookahead struct {
	input    io.ReadSeeker
	start    int64 // the offset of the log in input
	columns  []Column
	settings settings
}

// newLookahead returns nil if the log has no timestamps, or cannot be read twice.
func newLookahead(r io.Reader, columns []Column, s settings) *lookahead {
	input, canSeek := r.(io.ReadSeeker)
	if !canSeek || s.timeColumn == "" {
		return nil
	}
	start, err := input.Seek(0, io.SeekCurrent)
	if err != nil { // A pipe is an os.File too.
		return nil
	}
	return &lookahead{input: input, start: start, columns: columns, settings: s}
}

// findOrder returns what neededOrder finds in the log, and leaves the input where it was.
func (l *lookahead) findOrder() (clock.Order, error) {
	resumeAt, err := l.input.Seek(0, io.SeekCurrent)
	if err != nil {
		return "", err
	}
	if _, err := l.input.Seek(l.start, io.SeekStart); err != nil {
		return "", err
	}
	rows, err := newRows(l.input, l.columns, l.settings)
	if err != nil {
		return "", err
	}
	order := rows.neededOrder()
	_, err = l.input.Seek(resumeAt, io.SeekStart)
	return order, err
}

// neededOrder reads rows up to the first date that fits only one order, and returns that order.
//
// It returns "" if no earlier row needs the order. Such a log then counts from the same moment as
// another that starts on the same day and never shows its order, so the two can be merged.
// It ignores errors, since the first reading will come to them too.
func (r *Rows) neededOrder() clock.Order {
	needed := false
	var lastDate []byte
	for r.parser.Next() == nil {
		written, at := r.timeCell()
		// Only a new date can show the order, so a row that starts as the last one did is not parsed.
		date := written[:min(len(written), len("31/12/2024"))]
		if cell.IsMissing(written) || bytes.Equal(date, lastDate) {
			continue
		}
		lastDate = append(lastDate[:0], date...)

		_, err := r.clock.Elapsed(written, at)
		if errors.Is(err, clock.ErrOrderNeeded) {
			needed = true
		}
		if r.clock.OrderIsOpen() {
			continue
		}
		if needed {
			return r.clock.ShownOrder()
		}
		break
	}
	return ""
}

// settleOrder looks ahead for the order of day and month, if the first timestamp leaves it open.
func (r *Rows) settleOrder() error {
	if r.lookahead == nil || !r.clock.OrderIsOpen() {
		return nil
	}
	order, err := r.lookahead.findOrder()
	if err != nil {
		return r.log.Here().Errorf("looking ahead for the order of day and month: %w", err)
	}
	r.clock.SetOrder(order)
	return nil
}

// watchDates warns if another column has dates that change, in a log whose timestamps are times of day.
// Rows that are days apart would there seem to be seconds apart.
func (r *Rows) watchDates() {
	if r.warnedOfDates {
		return
	}
	for _, column := range r.log.DateColumns {
		date := text.Trim(r.parser.Cell(column.Name))
		if string(date) == column.First || cell.IsMissing(date) {
			continue
		}
		both := message.Quote(column.Name + "," + r.log.Name(r.log.TimeSlot))
		event := "of dates, " + message.Quote(column.Name) + ", changed beside the time of day"
		advice := "the days between rows are not counted; give both columns as the time, " +
			both + " (" + r.timeOption + ")"
		r.log.Warnings.Add(message.NewWarning("column", event, advice), r.log.Here())
		r.warnedOfDates = true
		return
	}
}
