package clock

import "time"

// A kind is a sort of timestamp, in the words of a message. Two of different kinds cannot be compared.
type kind string

const (
	number    kind = "a number"
	timeOfDay kind = "a time of day or an elapsed time"
	localDate kind = "a date without a time zone"
	zonedDate kind = "a date with a time zone"
)

// A date such as 01/02/2024 can be read in two orders. These are the indices of an array with an item for each.
const (
	dayFirst = iota
	monthFirst
	orders // how many there are
)

// A timestamp is what one cell means, in each order of day and month.
type timestamp struct {
	kind       kind
	readings   [orders]reading
	leapSecond bool
}

// A reading is the time that a cell means in one order, if it means any.
type reading struct {
	time  time.Time
	valid bool
}

// undated returns a timestamp with no date, which counts from 1970-01-01.
func undated(k kind, sinceEpoch time.Duration) timestamp {
	only := reading{time: time.Unix(0, int64(sinceEpoch)), valid: true}
	return timestamp{kind: k, readings: [orders]reading{dayFirst: only}}
}
