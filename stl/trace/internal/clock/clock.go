// Package clock is the last stage of reading a log: it turns cells into time.
package clock

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var leapSecond = message.NewWarning("timestamp", "fell in a leap second",
	"each is read as the last instant of its minute, so the time across it is a second short")

// A Clock measures the time since the first timestamp of a log, in whole nanoseconds.
type Clock struct {
	OrderOption string // what messages call the option that gives the [Order], or "" if there is none

	unit       time.Duration // of plain numbers, or 0 until one is given or assumed
	unitOption string        // what messages call the option that gives the unit
	numbers    *cell.Numbers
	warnings   *message.Warnings

	plain    plainReader
	calendar calendar

	// first is the first timestamp. Each of its readings stays valid for as long as every row
	// can be read in that order.
	first  timestamp
	origin time.Time // the first timestamp, with the day first if it can be read so

	// originShift is how much later the origin would be with the month first. If two logs have the same,
	// the time between them does not depend on the order.
	originShift time.Duration
}

// New returns a clock that reads plain numbers in a unit. If that is 0, it reads them as seconds,
// with a warning that names unitOption.
func New(unit time.Duration, unitOption string, numbers *cell.Numbers, warnings *message.Warnings) Clock {
	return Clock{unit: unit, unitOption: unitOption, numbers: numbers, warnings: warnings}
}

// Time returns the time that is elapsed after the first timestamp.
func (c *Clock) Time(elapsed time.Duration) time.Time { return c.origin.Add(elapsed) }

// ElapsedPlain is the fast path of [Clock.Elapsed], for a plain number in any row but the first.
// Such a cell can cause no error or warning, so the caller need not work out its place.
func (c *Clock) ElapsedPlain(written []byte) (time.Duration, bool) {
	return c.plain.elapsed(written, c.numbers.SettledMark())
}

// Elapsed returns the time from the first timestamp to the one in a trimmed cell.
//
// The order of day and month need not be known, as long as both orders give the same result.
func (c *Clock) Elapsed(written []byte, at message.Place) (time.Duration, error) {
	now, err := c.parse(written, at)
	if err != nil {
		return 0, err
	}
	if !c.started() {
		c.start(now)
	}
	if now.kind != c.first.kind {
		return 0, at.Errorf("%s is %s, but the first timestamp is %s", message.Quote(written), now.kind, c.first.kind)
	}
	// Each order that has fitted every row so far gives a result, and those must agree.
	var elapsed time.Duration
	found := false
	for order := range orders {
		first := &c.first.readings[order]
		first.valid = first.valid && now.readings[order].valid
		if !first.valid {
			continue
		}
		inThisOrder := now.readings[order].time.Sub(first.time)
		if found && inThisOrder != elapsed {
			return 0, at.Errorf("%s %w: %s", message.Quote(written), ErrOrderNeeded, c.orderAdvice())
		}
		elapsed = inThisOrder
		found = true
	}
	switch {
	case !found:
		return 0, at.Errorf("%s does not have day and month in the order of earlier rows", message.Quote(written))
	case elapsed == math.MaxInt64: // Sub gives the largest or the smallest duration where it overflows.
		return 0, at.Errorf("%s is centuries after the first timestamp", message.Quote(written))
	case elapsed == math.MinInt64:
		return 0, at.Errorf("time runs backwards: %s is centuries before the first timestamp", message.Quote(written))
	}
	return elapsed, nil
}

// HasDates reports whether the first timestamp has a date.
func (c *Clock) HasDates() bool { return c.first.kind == localDate || c.first.kind == zonedDate }

// IsTimeOfDay reports whether the first timestamp is in hours, minutes and seconds, with no date.
func (c *Clock) IsTimeOfDay() bool { return c.first.kind == timeOfDay }

func (c *Clock) started() bool { return c.first.kind != "" }

// start sets the origin from the first timestamp.
func (c *Clock) start(first timestamp) {
	c.first = first
	day, month := first.readings[dayFirst], first.readings[monthFirst]
	if day.valid {
		c.origin = day.time.UTC()
	} else {
		c.origin = month.time.UTC()
	}
	if day.valid && month.valid {
		c.originShift = month.time.Sub(day.time)
	}
	if first.kind == number {
		c.plain = newPlainReader(c.unit, c.origin.UnixNano())
	}
}

func (c *Clock) parse(written []byte, at message.Place) (timestamp, error) {
	if numeral, ok := cell.ParseNumeral(written); ok {
		return c.parseNumber(numeral, written, at)
	}
	parsed, ok := c.calendar.parse(written)
	if !ok && c.OrderOption != "" && c.calendar.order == "" && shortYearDate.Match(written) {
		return timestamp{}, at.Errorf("%s is not a timestamp, unless its year has two digits: %s",
			message.Quote(written), c.orderAdvice())
	}
	if !ok {
		return timestamp{}, at.Errorf("%s is not a timestamp: write a number, or a date like 2024-12-31T23:59:59.5Z",
			message.Quote(written))
	}
	if order := c.calendar.order; order != "" {
		parsed = parsed.withOrder(order)
		if !parsed.readings[dayFirst].valid {
			return timestamp{}, at.Errorf("%s is not a date in the order %s", message.Quote(written), order)
		}
	}
	if parsed.leapSecond {
		c.warnings.Add(leapSecond, message.Line(at.Line))
	}
	return parsed, nil
}

func (c *Clock) parseNumber(numeral cell.Numeral, written []byte, at message.Place) (timestamp, error) {
	if err := c.numbers.NoteMark(numeral, written, at); err != nil {
		return timestamp{}, err
	}
	if err := c.numbers.CheckMark(); err != nil {
		return timestamp{}, err
	}
	if c.unit == 0 {
		c.unit = time.Second
		secondsAssumed := message.NewWarning("column", "of timestamps had no unit",
			"they are read as seconds; give the unit ("+c.unitOption+")")
		c.warnings.Add(secondsAssumed, message.Line(at.Line))
	}
	sinceEpoch, fits := numeral.Duration(c.unit)
	if !fits {
		return timestamp{}, at.Errorf("%s is too large for a timestamp in units of %v: check it and the unit (%s)%s",
			message.Quote(written), c.unit, c.unitOption, unitHint(written))
	}
	return undated(number, sinceEpoch), nil
}

// unitHint guesses the unit of a time since 1970 from its number of digits. It returns the end of a message.
func unitHint(written []byte) string {
	_, digits := cell.AddDigits(0, written, 0)
	switch digits {
	case 13:
		return ", which looks like ms"
	case 16:
		return ", which looks like us"
	case 19:
		return ", which looks like ns"
	}
	return ""
}

// CheckComparable returns an error if the times of two clocks cannot be compared.
func (c *Clock) CheckComparable(other *Clock) error {
	switch {
	case !c.started() || !other.started():
		return errors.New("a log has given no timestamp")
	case c.first.kind != other.first.kind:
		return fmt.Errorf("the first timestamp of one log is %s, and that of the other is %s",
			c.first.kind, other.first.kind)
	case c.originShift != other.originShift:
		return errors.New("the time between the logs depends on whether dates have the day or the month first: " +
			c.orderAdvice())
	}
	return nil
}

// BackwardsHint names the usual causes of time that runs backwards, given the elapsed time of the row before.
// It returns the end of a message.
func (c *Clock) BackwardsHint(elapsed time.Duration) string {
	hint := ""
	if elapsed == 0 {
		hint = "; a log with its newest row first needs reversing"
	}
	switch c.first.kind {
	case timeOfDay:
		hint += "; a log that passes midnight needs dates"
	case localDate:
		hint += "; a log that passes the end of summer time needs time zones"
	}
	return hint
}
