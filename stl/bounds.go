package stl

import (
	"math"
	"math/big"
	"strconv"
)

// A constant is the value of a const: a number, or a time that only a bound can be.
type constant struct {
	value float64
	time  quantity
}

func (c constant) isTime() bool { return c.time != quantity{} }

// interval reads the bounds that follow an operator. Without any, they are [0,inf].
func (p *parser) interval(operator token) Interval {
	switch {
	case operator.op.isOneTick():
		p.timing.countTicksAt(operator.Origin)
		return Between(1, 1)
	case operator.op == OpDelta:
		p.timing.countTicksAt(operator.Origin)
		return Interval{}
	case operator.op == OpAgo:
		p.expect("[")
		ticks := p.bound()
		p.expect("]")
		return Between(ticks, ticks)
	case !operator.op.takesBounds():
		return Interval{}
	case !p.accept("["):
		return From(0)
	}
	bare := len(p.timing.bare)
	in := From(p.bound())
	if !p.accept(",") && !p.accept(":") {
		p.expected(`"," and an upper bound`)
	}
	if !p.accept("inf") {
		in = Between(in.Lo, p.bound())
	}
	p.expect("]")
	if len(p.timing.bare) == bare+2 { // one warning does for both bounds
		p.timing.bare = append(p.timing.bare[:bare], p.timing.bare[bare+1])
	}
	return in
}

// bound reads arithmetic on numbers, durations and consts, and returns ticks.
func (p *parser) bound() int64 {
	start := p.token
	q := p.sum()
	if _, isUnit := units[p.token.Text]; isUnit || p.token.Text == "tick" {
		p.failf(p.token.Origin, "expected a unit with no space before it, as in 20ms, or the word ticks")
	}
	if p.err != nil {
		return 0
	}
	at := p.since(start)
	if start.op == OpSub {
		at = start.Origin
	}
	ticks, err := p.timing.ticks(at, q)
	if err != nil {
		p.fail(at, err)
	}
	return ticks
}

func (p *parser) sum() quantity {
	q := p.product()
	for p.token.op.level() == levelSum {
		q = p.combine(q, p.take(), p.product())
	}
	return q
}

// product takes the word ticks for all that is before it, so that n/2 ticks is half of n ticks.
func (p *parser) product() quantity {
	q := p.factor()
	for {
		switch t := p.token; {
		case t.op.level() == levelProduct:
			q = p.combine(q, p.take(), p.factor())
		case !p.accept(ticksWord):
			return q
		case q.only(plain):
			q = quantityOf(inTicks, q[plain])
		default:
			p.failf(t.Origin, "what comes before ticks has a unit already")
		}
	}
}

func (p *parser) combine(q quantity, operator token, r quantity) quantity {
	result, err := q.combine(operator.op, r)
	if err != nil {
		p.fail(operator.Origin, err)
	} else if result.unwieldy() {
		p.failf(operator.Origin, "the exact value of the bound overflows")
	}
	return result
}

func (p *parser) factor() quantity {
	negative := false
	for p.accept("-") {
		negative = !negative
	}
	var q quantity
	switch t := p.token; {
	case t.Text == "(":
		p.inParentheses(func() { q = p.sum() })
	case t.kind == tokenNumber:
		q = p.literal()
	default:
		q = p.namedQuantity()
	}
	if negative {
		return q.negated()
	}
	return q
}

// literal reads a number, with its unit if it has one.
func (p *parser) literal() quantity {
	digits, unit := p.token.split()
	if unit != "" && unit != ticksWord {
		return quantityOf(inNanoseconds, nanoseconds(p.duration()))
	}
	t := p.take()
	amount, ok := exactly(digits)
	if !ok {
		p.fail(t.Origin, errNotWholeTicks)
	}
	if unit == ticksWord {
		return quantityOf(inTicks, amount)
	}
	return quantityOf(plain, amount)
}

func (p *parser) namedQuantity() quantity {
	t := p.token
	c, ok := p.constants[t.name()]
	if t.kind != tokenName || !ok {
		p.expected("a bound: whole ticks, a duration such as 250ms, or the name of a const")
		return quantity{}
	}
	p.reads = append(p.reads, p.take().name())
	if c.isTime() {
		return c.time
	}
	if math.Abs(c.value) >= 1<<53 {
		p.failf(t.Origin, "a const in a bound must be below 2^53, but %s is %v", t.Text, c.value)
	}
	return quantityOf(plain, asWritten(c.value))
}

// asWritten returns the shortest decimal that rounds to x: a tenth for 0.1.
func asWritten(x float64) *big.Rat {
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return decimal
}
