package parquet

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/clock"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// A timeColumn reads the time of each row. A column of timestamps has its own unit. Any other is read
// as it would be in a table of text, so that both give the same times.
type timeColumn struct {
	field    *field
	anyOrder bool
	previous time.Time
	started  bool

	clock    clock.Clock
	numbers  cell.Numbers
	warnings message.Warnings
	written  []byte
}

func newTimeColumn(s *Source, q trace.Query) (*timeColumn, error) {
	f, err := s.table.require(q.Time)
	if err != nil {
		return nil, err
	}
	c := &timeColumn{field: f, anyOrder: s.settings.anyOrder}
	c.numbers = cell.NewNumbers(nil, &c.warnings)
	c.clock = clock.New(q.TimeUnit, cmp.Or(s.settings.optionNames.TimeUnit, "Query.TimeUnit"), &c.numbers, &c.warnings)
	c.clock.OrderOption = cmp.Or(s.settings.optionNames.Dates, "WithDates")
	c.clock.SetOrder(s.settings.dateOrder)
	return c, nil
}

// kind returns what the times count from. For a column of texts, only the first row shows that.
func (c *timeColumn) kind() trace.Clock {
	isTyped := c.field.column.Unit != 0
	switch {
	case isTyped && c.field.column.IsTimeOfDay || c.clock.IsTimeOfDay():
		return trace.TimeOfDay
	case isTyped || c.clock.HasDates():
		return trace.Dated
	}
	return trace.Elapsed
}

// read returns the time of a row, and checks that it is not before that of the last.
func (c *timeColumn) read(stamp typed.Value, row int64) (time.Time, error) {
	at := message.Place{Line: row, Name: c.field.name}
	now, err := c.convert(stamp, at)
	if err != nil {
		return now, err
	}
	if c.started && now.Before(c.previous) && !c.anyOrder {
		return now, at.Errorf("time runs backwards, by %v: sort the rows by time", c.previous.Sub(now))
	}
	c.started = true
	c.previous = now
	return now, nil
}

// convert returns the time that a value of the column stands for.
func (c *timeColumn) convert(stamp typed.Value, at message.Place) (time.Time, error) {
	if stamp.Kind == typed.Null {
		return time.Time{}, at.Errorf("the row has samples but no timestamp")
	}
	if unit := int64(c.field.column.Unit); unit != 0 {
		if stamp.Int > math.MaxInt64/unit || stamp.Int < -math.MaxInt64/unit {
			return time.Time{}, at.Errorf("the timestamp is outside the years 1678 to 2262")
		}
		return time.Unix(0, stamp.Int*unit).UTC(), nil
	}
	c.written = stamp.Append(c.written[:0])
	elapsed, ok := c.clock.ElapsedPlain(c.written)
	if ok {
		return c.clock.Time(elapsed), nil
	}
	elapsed, err := c.clock.Elapsed(bytes.TrimSpace(c.written), at)
	return c.clock.Time(elapsed), err
}

// likelyTime returns the first column of timestamps, or else the first whose name speaks of time.
func likelyTime(t *table) string {
	names := t.names.List()
	index := slices.IndexFunc(names, func(name string) bool {
		return len(t.plain[name]) > 0 && t.plain[name][0].Unit != 0
	})
	if index < 0 {
		index = slices.IndexFunc(names, func(name string) bool {
			name = strings.ToLower(name)
			return name == "t" || name == "ts" || strings.HasPrefix(name, "time") || strings.HasSuffix(name, "_time")
		})
	}
	if index < 0 {
		return ""
	}
	return names[index]
}
