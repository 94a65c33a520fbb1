// Package clock is the last stage of reading a log: it turns cells into time.
package clock

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

var (
	leapSecond = message.NewWarning("timestamp", "fell in a leap second",
		"each is read as the last instant of its minute, so the time across it is a second short")
)

// A kind is a sort of timestamp. Two of different kinds cannot be compared.
type kind string

const (
	number    kind = "a number"
	timeOfDay kind = "a time of day or an elapsed time"
	localDate kind = "a date without a time zone"
	zonedDate kind = "a date with a time zone"
)

// A stamp is a timestamp in two readings: with the day first and with the month first.
// They differ only for a date like 01/02/2024.
type stamp struct {
	kind     kind
	readings [2]reading
	leap     bool
}

type reading struct {
	time  time.Time
	valid bool
}

// after returns a timestamp with no date, which counts from 1970-01-01.
func after(k kind, d time.Duration) stamp {
	return stamp{kind: k, readings: [2]reading{{time.Unix(0, int64(d)), true}}}
}

// A Clock measures the time since the first timestamp of a log, in whole nanoseconds.
type Clock struct {
	numbers    *cell.Numbers
	warnings   *message.Warnings
	unit       time.Duration // 0 if none was given
	unitOption string
	counter    counter
	calendar   calendar

	first  stamp // a reading stays valid for as long as every row has had it
	origin time.Time
	doubt  time.Duration // how much later the origin is with the month first
}

// New returns a clock that reads plain numbers in a unit, or with a warning in seconds if that is 0.
func New(unit time.Duration, unitOption string, numbers *cell.Numbers, warnings *message.Warnings) Clock {
	return Clock{unit: unit, unitOption: unitOption, numbers: numbers, warnings: warnings}
}

// Time returns the time at which so much has elapsed.
func (c *Clock) Time(elapsed time.Duration) time.Time { return c.origin.Add(elapsed) }

// Plain is [Clock.Elapsed] for a plain number after the first, which needs no place for a message.
func (c *Clock) Plain(written []byte) (time.Duration, bool) {
	return c.counter.elapsed(written, c.numbers.Mark())
}

// Elapsed returns the time from the first timestamp to this one, which is trimmed.
func (c *Clock) Elapsed(written []byte, at message.Place) (time.Duration, error) {
	now, err := c.parse(written, at)
	if err != nil {
		return 0, err
	}
	if c.first.kind == "" {
		c.start(now)
	}
	if now.kind != c.first.kind {
		return 0, at.Errorf("%s is %s, but the first timestamp is %s", message.Quote(written), now.kind, c.first.kind)
	}
	var elapsed time.Duration
	found := false
	for i, r := range now.readings {
		first := &c.first.readings[i]
		if first.valid = first.valid && r.valid; !first.valid {
			continue
		}
		since := r.time.Sub(first.time)
		if found && since != elapsed {
			return 0, at.Errorf("%s could have the day or the month first: write dates as 2024-12-31", message.Quote(written))
		}
		elapsed, found = since, true
	}
	switch {
	case !found:
		return 0, at.Errorf("%s does not have day and month in the order of earlier rows", message.Quote(written))
	case elapsed == math.MaxInt64:
		return 0, at.Errorf("%s is centuries after the first timestamp", message.Quote(written))
	case elapsed == math.MinInt64:
		return 0, at.Errorf("time runs backwards: %s is centuries before the first timestamp", message.Quote(written))
	}
	return elapsed, nil
}

func (c *Clock) start(first stamp) {
	day, month := first.readings[0], first.readings[1]
	if c.first, c.origin = first, day.time.UTC(); !day.valid {
		c.origin = month.time.UTC()
	} else if month.valid {
		c.doubt = month.time.Sub(day.time)
	}
	if first.kind == number {
		c.counter = newCounter(c.unit, c.origin.UnixNano())
	}
}

func (c *Clock) parse(written []byte, at message.Place) (stamp, error) {
	n, ok := cell.ParseNumeral(written)
	if !ok {
		s, ok := c.calendar.parse(written)
		if !ok {
			return s, at.Errorf("%s is not a timestamp: write a number, or a date like 2024-12-31T23:59:59.5Z", message.Quote(written))
		}
		if s.leap {
			c.warnings.Add(leapSecond, message.Line(at.Line))
		}
		return s, nil
	}
	if err := cmp.Or(c.numbers.Note(n, written, at), c.numbers.Check()); err != nil {
		return stamp{}, err
	}
	if c.unit == 0 {
		c.unit = time.Second
		secondsAssumed := message.NewWarning("column", "of timestamps had no unit",
			"they are read as seconds; give the unit ("+c.unitOption+")")
		c.warnings.Add(secondsAssumed, message.Line(at.Line))
	}
	nanoseconds, ok := n.Times(c.unit)
	if !ok {
		return stamp{}, at.Errorf("%s is too large for a timestamp in units of %v: check it and the unit (%s)%s",
			message.Quote(written), c.unit, c.unitOption, epochUnit(written))
	}
	return after(number, time.Duration(nanoseconds)), nil
}

// Same returns an error if the times of two clocks cannot be compared.
func (c *Clock) Same(other *Clock) error {
	switch {
	case c.first.kind == "" || other.first.kind == "":
		return errors.New("a log has given no timestamp")
	case c.first.kind != other.first.kind:
		return fmt.Errorf("the first timestamp of one log is %s, and that of the other is %s", c.first.kind, other.first.kind)
	case c.doubt != other.doubt:
		return errors.New("the time between the logs depends on whether dates have the day or the month first: write dates as 2024-12-31")
	}
	return nil
}

// WhyBackwards names the usual causes of time that runs backwards after so much has elapsed.
func (c *Clock) WhyBackwards(elapsed time.Duration) (why string) {
	if elapsed == 0 {
		why = "; a log with its newest row first needs reversing"
	}
	switch c.first.kind {
	case timeOfDay:
		why += "; a log that passes midnight needs dates"
	case localDate:
		why += "; a log that passes the end of summer time needs time zones"
	}
	return why
}

// epochUnit guesses a unit from the digits of a time since 1970.
func epochUnit(written []byte) string {
	_, digits := cell.AddDigits(0, written, 0)
	if unit, ok := map[int]string{13: "ms", 16: "us", 19: "ns"}[digits]; ok {
		return ", which looks like " + unit
	}
	return ""
}
