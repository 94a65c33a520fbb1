package stl

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"
)

// ErrNoPeriod means that no period says how long a tick is, although a bound
// is a duration, or the text has rate, duration or integral.
var ErrNoPeriod = errors.New("a duration needs a period")

var errNotWholeTicks = errors.New(
	"expected a whole number of ticks that does not overflow 64 bits, or a duration such as 250ms")

const (
	ticksWord = "ticks"
	unitNames = "one of ns, us, ms, s, min, h and d"
)

// units has the units of a duration.
var units = map[string]time.Duration{
	"ns":  time.Nanosecond,
	"us":  time.Microsecond,
	"µs":  time.Microsecond, // with the micro sign
	"μs":  time.Microsecond, // with the Greek letter
	"ms":  time.Millisecond,
	"s":   time.Second,
	"m":   time.Minute,
	"min": time.Minute,
	"h":   time.Hour,
	"d":   24 * time.Hour,
}

// isBoundUnit reports whether word can follow the keyword unit.
func isBoundUnit(word string) bool { return units[word] != 0 || word == ticksWord }

// TickAt returns the tick that is nearest to a time since tick 0. A half rounds
// up, also before tick 0. With no period above 0, it returns 0.
func TickAt(elapsed, period time.Duration) int64 {
	if period <= 0 {
		return 0
	}
	tick := int64(elapsed / period)
	rest := elapsed % period
	if rest < 0 { // Go's division rounds a negative quotient up.
		tick--
		rest += period
	}
	if rest >= period-rest { // This is 2*rest >= period, but cannot overflow.
		tick++
	}
	return tick
}

// A timing turns bounds into ticks, and notes how the text depends on the period.
type timing struct {
	period time.Duration // 0 if none has been given
	unit   string        // of a bound that has none; empty if none has been given

	grain          time.Duration   // the greatest common divisor of the durations in bounds
	countsTicks    Origin          // the first text that would mean another time at another period
	unitlessBounds []unitlessBound // in the order of the text
}

// A unitlessBound was read as ticks, because neither it nor the spec has a unit.
type unitlessBound struct {
	at    Origin
	ticks int64
}

// hasUnitOtherThanSeconds reports whether a plain number in a bound is a time, but not in seconds.
func (t *timing) hasUnitOtherThanSeconds() bool {
	return units[t.unit] != 0 && units[t.unit] != time.Second
}

// noteCountsTicks notes that the text at the given place counts ticks, and not time.
func (t *timing) noteCountsTicks(at Origin) {
	if t.countsTicks.Line == 0 {
		t.countsTicks = at
	}
}

// keepLastUnitless forgets the unitless bounds from index first on, except for the last.
func (t *timing) keepLastUnitless(first int) {
	last := len(t.unitlessBounds) - 1
	if last > first {
		t.unitlessBounds = slices.Delete(t.unitlessBounds, first, last)
	}
}

// toTicks converts a bound, which is written at the given place.
func (t *timing) toTicks(at Origin, bound quantity) (int64, error) {
	lacksUnit := bound.has(unitless) && t.unit == ""
	bound = t.withUnit(bound)

	total := new(big.Rat)
	if bound.has(inTicks) {
		total.Set(bound[inTicks])
		t.noteCountsTicks(at)
	}
	duration := bound[inNanoseconds]
	if duration != nil {
		if t.period == 0 {
			return 0, ErrNoPeriod
		}
		periods := new(big.Rat).Quo(duration, nanoseconds(t.period))
		total.Add(total, periods)
		t.grain = gcd(t.grain, duration)
	}

	ticks, fits := toInt64(total)
	switch {
	case total.Sign() < 0:
		return 0, fmt.Errorf("%w %s: ticks count from 0", ErrNegativeBound, formatFraction(total))
	case !total.IsInt() && duration != nil:
		return 0, fmt.Errorf("the duration %s is not a whole number of periods of %v", t.formatTime(total), t.period)
	case !fits && at.Text == formatFraction(total): // The text shows the value already.
		return 0, errNotWholeTicks
	case !fits:
		return 0, fmt.Errorf("%w, but %s is %s", errNotWholeTicks, excerpt(at.Text), formatFraction(total))
	}
	if lacksUnit {
		t.unitlessBounds = append(t.unitlessBounds, unitlessBound{at: at, ticks: ticks})
	}
	return ticks, nil
}

// withUnit gives the unitless part of q the unit of the spec, or else ticks.
func (t *timing) withUnit(q quantity) quantity {
	if !q.has(unitless) {
		return q
	}
	part := quantityOf(inTicks, q[unitless])
	if unit, ok := units[t.unit]; ok {
		part = quantityOf(inNanoseconds, q[unitless]).scaled(nanoseconds(unit))
	}
	q[unitless] = nil
	return q.plus(part)
}

// formatTime prints how long so many ticks take.
func (t *timing) formatTime(ticks *big.Rat) string {
	total := new(big.Rat).Mul(ticks, nanoseconds(t.period))
	if d, ok := toInt64(total); ok {
		return time.Duration(d).String()
	}
	seconds := total.Quo(total, nanoseconds(time.Second))
	return formatFraction(seconds) + "s"
}
