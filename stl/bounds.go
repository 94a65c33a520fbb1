package stl

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
)

// A constant is the value of a const: a number or a duration.
type constant struct {
	value      float64
	duration   time.Duration
	isDuration bool
}

var units = map[string]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond,
	"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "min": time.Minute, "h": time.Hour,
}

// interval reads the bounds that follow op. Without any, they are [0,inf].
func (p *parser) interval(op Op) Interval {
	switch {
	case op == OpNext || op == OpPrev:
		return Between(1, 1)
	case !op.takesBounds():
		return Interval{}
	case !p.accept("["):
		return From(0)
	}
	in := From(p.bound())
	if !p.accept(",") && !p.accept(":") {
		p.expected(`"," and an upper bound`)
	}
	if !p.accept("inf") {
		in = Between(in.Lo, p.bound())
	}
	p.expect("]")
	return in
}

// bound reads a number of ticks, a duration or a constant, and returns ticks.
func (p *parser) bound() int64 {
	t := p.token
	c, isConstant := p.constants[t.name()]
	switch {
	case t.op == OpSub:
		p.failf(t.Origin, "%w: ticks count from 0", ErrNegativeBound)
	case t.hasUnit():
		return p.ticksIn(t, p.duration())
	case t.kind == tokenNumber:
		p.take()
		if ticks, ok := wholeProduct(t.Text, 1); ok {
			return ticks
		}
		p.failf(t.Origin, "expected a whole number of ticks that does not overflow 64 bits, or a duration such as 250ms")
	case t.kind != tokenName || !isConstant:
		p.expected("a bound: whole ticks, a duration such as 250ms, or the name of a const")
	case c.isDuration:
		return p.ticksIn(p.take(), c.duration)
	case c.value != math.Trunc(c.value) || math.Abs(c.value) >= 1<<53:
		p.failf(t.Origin, "a bound is a whole number of ticks, below 2^53 in a const, but %s is %v", t.Text, c.value)
	default:
		p.take()
		return int64(c.value)
	}
	return 0
}

func (p *parser) ticksIn(t token, d time.Duration) int64 {
	switch {
	case p.period == 0:
		p.failf(t.Origin, "a duration needs a period: state one before it in the spec, as in period 20ms, or use WithPeriod")
	case d%p.period != 0:
		p.failf(t.Origin, "the duration %v is not a whole number of periods of %v", d, p.period)
	default:
		return int64(d / p.period)
	}
	return 0
}

// duration reads a number with a unit.
func (p *parser) duration() time.Duration {
	t := p.token
	digits := numberSize(t.Text)
	unit, ok := units[t.Text[digits:]]
	if t.kind != tokenNumber || !ok {
		p.expected("a duration: a number and one of ns, us, ms, s, min and h, as in 250ms")
		return 0
	}
	p.take()
	nanoseconds, ok := wholeProduct(t.Text[:digits], int64(unit))
	if !ok {
		p.failf(t.Origin, "a duration is a whole number of nanoseconds, and overflows at 292 years")
	}
	return time.Duration(nanoseconds)
}

// wholeProduct multiplies a decimal number exactly, so that 0.3s is three
// times 100ms. It fails unless the product is an int64.
func wholeProduct(decimal string, factor int64) (int64, bool) {
	if n, err := strconv.ParseInt(decimal, 10, 64); err == nil && n <= math.MaxInt64/factor {
		return n * factor, true
	}
	// No int64 needs more, and a long number or exponent would be slow to expand.
	const mostDigits = 64
	_, exponent, _ := strings.Cut(strings.ToLower(decimal), "e")
	if power, _ := strconv.Atoi(exponent); len(decimal) > mostDigits || power > mostDigits || power < -mostDigits {
		return 0, false
	}
	x, ok := new(big.Rat).SetString(decimal)
	if !ok {
		return 0, false
	}
	x.Mul(x, big.NewRat(factor, 1))
	return x.Num().Int64(), x.IsInt() && x.Num().IsInt64()
}
