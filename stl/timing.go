package stl

import (
	"errors"
	"fmt"
	"math/big"
	"time"
)

// ErrNoPeriod means that a bound is a duration, and no period says how many ticks that is.
var ErrNoPeriod = errors.New("a duration needs a period")

var errNotWholeTicks = errors.New("expected a whole number of ticks that does not overflow 64 bits, or a duration such as 250ms")

const (
	ticksWord = "ticks"
	unitNames = "one of ns, us, ms, s, min and h"
)

var units = map[string]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond,
	"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "min": time.Minute, "h": time.Hour,
}

func isBoundUnit(word string) bool { return units[word] != 0 || word == ticksWord }

// timing turns bounds into ticks, and notes how they depend on the period.
type timing struct {
	period time.Duration
	unit   string // of a plain number, if one was stated

	grain       time.Duration // the greatest common divisor of the durations
	countsTicks Origin        // the first text that means another time at another period
	bare        []bareBound
}

// A bareBound is read as ticks for want of a unit.
type bareBound struct {
	at    Origin
	ticks int64
}

func (t *timing) countTicksAt(at Origin) {
	if t.countsTicks.Line == 0 {
		t.countsTicks = at
	}
}

// ticks converts the bound q, which is written at the given place.
func (t *timing) ticks(at Origin, q quantity) (int64, error) {
	isBare := q.has(plain) && t.unit == ""
	q = t.withUnit(q)
	total, duration := new(big.Rat), q[inNanoseconds]
	if q.has(inTicks) {
		total.Set(q[inTicks])
		t.countTicksAt(at)
	}
	if duration != nil {
		if t.period == 0 {
			return 0, fmt.Errorf("%w: state one before it in the spec, as in period 20ms, or use WithPeriod", ErrNoPeriod)
		}
		total.Add(total, new(big.Rat).Quo(duration, nanoseconds(t.period)))
		t.grain = gcd(t.grain, duration)
	}
	ticks, ok := whole(total)
	switch {
	case total.Sign() < 0:
		return 0, fmt.Errorf("%w %s: ticks count from 0", ErrNegativeBound, approximately(total))
	case !total.IsInt() && duration != nil:
		return 0, fmt.Errorf("the duration %s is not a whole number of periods of %v", t.timeOf(total), t.period)
	case !ok && at.Text != approximately(total):
		return 0, fmt.Errorf("%w, but %s is %s", errNotWholeTicks, excerpt(at.Text), approximately(total))
	case !ok:
		return 0, errNotWholeTicks
	case isBare:
		t.bare = append(t.bare, bareBound{at, ticks})
	}
	return ticks, nil
}

// withUnit gives the plain part of q its unit.
func (t *timing) withUnit(q quantity) quantity {
	if !q.has(plain) {
		return q
	}
	part := quantityOf(inTicks, q[plain])
	if unit := units[t.unit]; unit != 0 {
		part = quantityOf(inNanoseconds, q[plain]).scaled(nanoseconds(unit))
	}
	q[plain] = nil
	return q.plus(part)
}

// timeOf spells how long so many ticks take.
func (t *timing) timeOf(ticks *big.Rat) string {
	total := new(big.Rat).Mul(ticks, nanoseconds(t.period))
	if d, ok := whole(total); ok {
		return time.Duration(d).String()
	}
	return approximately(total.Quo(total, nanoseconds(time.Second))) + "s"
}

func approximately(x *big.Rat) string {
	nearest, _ := x.Float64()
	return formatNumber(nearest)
}

// gcd returns the greatest common divisor of d and a number of nanoseconds,
// or d if that is no Duration.
func gcd(d time.Duration, x *big.Rat) time.Duration {
	if divisor := new(big.Int).GCD(nil, nil, big.NewInt(int64(d)), x.Num()); divisor.IsInt64() {
		return time.Duration(divisor.Int64())
	}
	return d
}

// duration reads a number with a unit.
func (p *parser) duration() time.Duration {
	t := p.token
	digits, unit := t.split()
	if t.kind != tokenNumber || units[unit] == 0 {
		p.expected("a duration: a number and " + unitNames + ", as in 250ms")
		return 0
	}
	p.take()
	if amount, ok := exactly(digits); ok {
		if d, ok := whole(amount.Mul(amount, nanoseconds(units[unit]))); ok {
			return time.Duration(d)
		}
	}
	p.failf(t.Origin, "a duration is a whole number of nanoseconds, and overflows at 292 years")
	return 0
}
