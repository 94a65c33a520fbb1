package clock

import (
	"errors"
	"regexp"
)

// An Order says which of day and month comes first in a date such as 01/02/2024. It is "" if that is not known.
type Order string

// The orders, as users spell them.
const (
	DayMonthYear Order = "dmy"
	MonthDayYear Order = "mdy"
)

// ErrOrderNeeded is in the error for a timestamp at which the two orders give different times.
var ErrOrderNeeded = errors.New("could have the day or the month first")

// shortYearDate matches a timestamp such as 01/02/24 10:00, in which even the year could come first.
var shortYearDate = regexp.MustCompile(`^\d\d?[-/.]\d\d?[-/.]\d\d($|[ ,T])`)

// SetOrder makes the clock read dates in one order only. It is called before the second timestamp.
func (c *Clock) SetOrder(order Order) {
	c.calendar.order = order
	if c.started() {
		c.start(c.first.withOrder(order))
	}
}

// OrderIsOpen reports whether the dates so far fit both orders, and a later one could tell them apart.
func (c *Clock) OrderIsOpen() bool {
	spellings := c.calendar.last.spellings
	hasTwoSpellings := c.HasDates() && spellings[dayFirst] != spellings[monthFirst]
	return hasTwoSpellings && c.calendar.order == "" && c.ShownOrder() == ""
}

// ShownOrder returns the only order that fits all the dates so far, or "" if there is not just one.
func (c *Clock) ShownOrder() Order {
	day, month := c.first.readings[dayFirst], c.first.readings[monthFirst]
	switch {
	case day.valid == month.valid:
		return ""
	case day.valid:
		return DayMonthYear
	}
	return MonthDayYear
}

// withOrder returns the timestamp with both readings set to that of one order. The order "" changes nothing.
func (t timestamp) withOrder(order Order) timestamp {
	switch {
	case t.kind != localDate && t.kind != zonedDate:
		// It has only one reading.
	case order == DayMonthYear:
		t.readings[monthFirst] = t.readings[dayFirst]
	case order == MonthDayYear:
		t.readings[dayFirst] = t.readings[monthFirst]
	}
	return t
}

// orderAdvice says how to settle the order. It returns the end of a message.
func (c *Clock) orderAdvice() string {
	if c.OrderOption == "" {
		return "write dates as 2024-12-31"
	}
	return "write dates as 2024-12-31, or give the order, dmy or mdy (" + c.OrderOption + ")"
}
