package trace

import (
	"cmp"
	"math"
	"math/bits"
	"strconv"
	"time"
)

var secondsAssumed = warning{"column", "of timestamps had no unit",
	"they are read as seconds; give the unit (WithTimeUnit)"}

// A kind is a sort of timestamp. Two of different kinds cannot be compared.
type kind string

const (
	number    kind = "a number"
	timeOfDay kind = "a time of day"
	localDate kind = "a date without a time zone"
	zonedDate kind = "a date with a time zone"
)

// A stamp is a timestamp in two readings: with the day first and with the month first.
// They differ only for a date like 01/02/2024.
type stamp struct {
	kind     kind
	readings [2]reading
}

type reading struct {
	time  time.Time
	valid bool
}

// A clock measures the time since the first timestamp, in whole nanoseconds.
type clock struct {
	*input
	unit     time.Duration // 0 if none was given
	calendar calendar
	origin   time.Time     // the first timestamp
	doubt    time.Duration // how much later that is with the month first
	first    stamp         // a reading stays valid for as long as every row has had it
}

func (c *clock) elapsed(text []byte, at place) (time.Duration, error) {
	now, err := c.parse(text, at)
	if err != nil {
		return 0, err
	}
	if c.first.kind == "" {
		c.first, c.origin = now, now.readings[1].time
		if now.readings[0].valid {
			c.origin = now.readings[0].time
		}
		if now.readings[0].valid && now.readings[1].valid {
			c.doubt = now.readings[1].time.Sub(c.origin)
		}
	}
	if now.kind != c.first.kind {
		return 0, at.errorf("%s is %s, but the first timestamp is %s", quote(text), now.kind, c.first.kind)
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
			return 0, at.errorf("%s could have the day or the month first: write dates as 2024-12-31", quote(text))
		}
		elapsed, found = since, true
	}
	switch {
	case !found:
		return 0, at.errorf("%s does not have day and month in the order of earlier rows", quote(text))
	case elapsed == math.MaxInt64 || elapsed == math.MinInt64:
		return 0, at.errorf("%s is centuries after the first timestamp", quote(text))
	}
	return elapsed, nil
}

func (c *clock) parse(text []byte, at place) (stamp, error) {
	n, ok := parseNumeral(text)
	if !ok {
		if s, ok := c.calendar.parse(text); ok {
			return s, nil
		}
		return stamp{}, at.errorf("%s is not a timestamp: write a number, or a date like 2024-12-31T23:59:59.5Z", quote(text))
	}
	if err := cmp.Or(c.decimals.note(n, text, at), c.decimals.check()); err != nil {
		return stamp{}, err
	}
	if c.unit == 0 {
		c.unit = time.Second
		c.warnings.add(&secondsAssumed, at.line)
	}
	nanoseconds, ok := n.times(c.unit)
	if !ok {
		return stamp{}, at.errorf("%s is too large for a timestamp in units of %v: check it and the unit (WithTimeUnit)",
			quote(text), c.unit)
	}
	return stamp{kind: number, readings: [2]reading{{time.Unix(0, nanoseconds), true}}}, nil
}

// whyBackwards names the usual cause, for the kinds that have one.
func (c *clock) whyBackwards() string {
	switch c.first.kind {
	case timeOfDay:
		return "; a log that passes midnight needs dates"
	case localDate:
		return "; a log that passes the end of summer time needs time zones"
	default:
		return ""
	}
}

// times returns n units to the nearest nanosecond, and false if that overflows. It works in
// integers, since a float64 cannot tell the nanoseconds of an epoch time apart.
func (n numeral) times(unit time.Duration) (int64, bool) {
	digits, exponent := n.significand()
	high, low := bits.Mul64(digits, uint64(unit))
	for ; exponent > 0 && high == 0; exponent-- {
		high, low = bits.Mul64(low, 10)
	}
	var dropped uint64
	for ; exponent < 0; exponent++ {
		if high == 0 {
			low, dropped = low/10, low%10
		} else {
			low, dropped = bits.Div64(high%10, low, 10)
			high /= 10
		}
	}
	if high != 0 || low >= math.MaxInt64 {
		return 0, false
	}
	rounded := int64(low + dropped/5)
	if n.negative {
		rounded = -rounded
	}
	return rounded, true
}

// significand returns as many of n's digits as a uint64 holds, and the power of ten that scales them.
func (n numeral) significand() (digits uint64, exponent int64) {
	if n.exponent != nil {
		exponent, _ = strconv.ParseInt(string(n.exponent), 10, 32) // Too large, it gives the largest.
	}
	exponent -= int64(len(n.fraction))
	for _, part := range [...][]byte{n.whole, n.fraction} {
		for _, c := range part {
			if digits < math.MaxUint64/10 {
				digits = digits*10 + uint64(c-'0')
			} else {
				exponent++
			}
		}
	}
	const most = 40 // Any more overflows, or leaves nothing.
	return digits, max(-most, min(exponent, most))
}
