package merge

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A DisorderError tells of a row whose time is before that of an earlier row with its key.
type DisorderError struct {
	// MayBeNewestFirst says that time has not run forwards in that log before.
	MayBeNewestFirst bool
	// MayBeMidnight says that the times have no date, and step back by over half a day.
	MayBeMidnight bool

	message string
}

func (e *DisorderError) Error() string { return e.message }

// AsDisorder returns the DisorderError in an error, or nil.
func AsDisorder(err error) *DisorderError {
	var disorder *DisorderError
	if errors.As(err, &disorder) {
		return disorder
	}
	return nil
}

// A rowStamp is the time and the place of a row.
type rowStamp struct {
	at       time.Duration
	log      int
	position trace.Position
}

// noStamp stands for no row. It is before every row.
var noStamp = rowStamp{at: -source.MaxTime}

func (s *rowStamp) set(row *source.Row) {
	s.at = row.At
	s.log = row.Log
	s.position = row.Position
}

// A keyOrder has the first and the last row that were given of a key.
type keyOrder struct {
	firstAt time.Duration
	last    rowStamp
}

// checkOrder notes a row, and returns a [DisorderError] if it is before the last row of its key.
func (m *Merger) checkOrder(row *source.Row) error {
	for row.Key >= len(m.keys) {
		m.keys = append(m.keys, keyOrder{last: noStamp})
	}
	key := &m.keys[row.Key]
	if row.At < key.last.at {
		err := disorderError(m.logs, row, key.last)
		err.MayBeNewestFirst = key.last.at == key.firstAt || key.last.at == m.logs.FirstAt(row.Log)
		return err
	}
	if key.last.at == noStamp.at {
		key.firstAt = row.At
	}
	key.last.set(row)
	return nil
}

// disorderError returns the error for a row that comes after a later one.
func disorderError(logs *source.Set, row *source.Row, later rowStamp) *DisorderError {
	where := later.position.String()
	if logs.Several() && later.log != row.Log {
		where += " of " + logs.LogName(later.log)
	}
	if logs.Layout().KeyColumn != "" {
		where += ", which has the same key"
	}
	back := later.at - row.At
	err := &DisorderError{MayBeMidnight: mayBeMidnight(logs, back)}
	text := fmt.Sprintf("time runs backwards: the row is %v before %s", back, where)
	switch {
	case err.MayBeMidnight:
		text += "; a log that passes midnight needs dates"
	case logs.Info().Clock == trace.Dated && time.Hour/2 <= back && back <= time.Hour:
		text += "; a log that passes the end of summer time needs time zones"
	}
	err.message = logs.Fault(row, errors.New(text)).Error()
	return err
}

// mayBeMidnight reports whether a step back could be a clock without dates that has passed midnight.
func mayBeMidnight(logs *source.Set, back time.Duration) bool {
	return logs.Info().Clock == trace.TimeOfDay && back > 12*time.Hour
}
