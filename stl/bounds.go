package stl

// A bound has a small grammar of its own. Its arithmetic is done exactly while
// parsing, and the result must be a whole number of ticks.

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// parseInterval reads the bounds that follow an operator, as its row in the
// table asks. The operator itself was written at the given place.
func (p *parser) parseInterval(op Op, at Origin) Interval {
	switch op.row().attr {
	case attrWindow, attrTimedWindow:
		return p.parseWindow()
	case attrTicks:
		p.expect("[")
		ticks := p.parseBound()
		p.expect("]")
		return Between(ticks, ticks)
	case attrOneTick:
		p.timing.noteCountsTicks(at)
		return Between(1, 1)
	case attrLastTick:
		p.timing.noteCountsTicks(at)
		return Interval{}
	default:
		return Interval{}
	}
}

// parseWindow reads [a,b] or [a:b], where b may be inf. If no [ follows, the window is [0,inf].
func (p *parser) parseWindow() Interval {
	if !p.at("[") {
		return From(0)
	}
	p.take()
	unitlessBefore := len(p.timing.unitlessBounds)

	window := From(p.parseBound())
	if !p.at(",") && !p.at(":") {
		p.failExpected(`"," and an upper bound`)
	}
	p.take()
	if p.atInf() {
		p.take()
	} else {
		window = Between(window.Lo, p.parseBound())
	}
	p.expect("]")

	// If both bounds lack a unit, one warning is enough.
	p.timing.keepLastUnitless(unitlessBefore)
	return window
}

// parseBound reads arithmetic on numbers, durations and consts, and returns its value in ticks.
func (p *parser) parseBound() int64 {
	start := p.token
	value := p.parseBoundSum()
	if _, isUnit := units[p.token.Text]; isUnit || p.at("tick") {
		p.failf(p.token.Origin, "expected a unit with no space before it, as in 20ms, or the word ticks")
	}
	if p.err != nil || p.skimming {
		return 0
	}
	at := p.originFrom(start)
	if start.op == OpSub {
		at = start.Origin // An error then points at the minus.
	}
	ticks, err := p.timing.toTicks(at, value)
	if errors.Is(err, ErrNoPeriod) {
		err = p.withPeriodAdvice(err)
	}
	if err != nil {
		p.fail(at, err)
	}
	return ticks
}

// withPeriodAdvice adds to an error how to give a period.
func (p *parser) withPeriodAdvice(err error) error {
	return fmt.Errorf("%w: state one before it in the spec, as in period 20ms, or use %s", err, p.optionNames.Period)
}

// parseBoundSum reads products that are joined by + and -.
func (p *parser) parseBoundSum() quantity {
	sum := p.parseBoundProduct()
	for p.token.op.level() == levelSum {
		operator := p.take()
		right := p.parseBoundProduct()
		sum = p.combine(sum, operator, right)
	}
	return sum
}

// parseBoundProduct reads factors that are joined by * and /. The word ticks
// applies to the whole product before it, so n/2 ticks is half of n ticks.
func (p *parser) parseBoundProduct() quantity {
	product := p.parseBoundFactor()
	for {
		switch {
		case p.token.op.level() == levelProduct:
			operator := p.take()
			right := p.parseBoundFactor()
			product = p.combine(product, operator, right)
		case p.at(ticksWord):
			word := p.take()
			if product.isOnly(unitless) {
				product = quantityOf(inTicks, product[unitless])
			} else if !p.skimming {
				p.failf(word.Origin, "what comes before ticks has a unit already")
			}
		default:
			return product
		}
	}
}

// combine applies an arithmetic operator to two parts of a bound, and fails at the operator if it cannot.
func (p *parser) combine(left quantity, operator token, right quantity) quantity {
	if p.skimming {
		return quantity{}
	}
	result, err := left.combine(operator.op, right)
	if err != nil {
		p.fail(operator.Origin, err)
	} else if result.isTooLong() {
		p.failf(operator.Origin, "the exact value of the bound overflows")
	}
	return result
}

// parseBoundFactor reads a number, a name, a call or a sum in parentheses, after any minus signs.
func (p *parser) parseBoundFactor() quantity {
	negative := false
	for p.at("-") {
		p.take()
		negative = !negative
	}
	var factor quantity
	switch {
	case p.at("("):
		opening := p.openParenthesis()
		factor = p.parseBoundSum()
		p.closeParenthesis(opening)
	case p.token.kind == tokenNumber:
		factor = p.parseBoundLiteral()
	case p.bindingOf(p.token) != nil:
		name := p.take()
		factor = p.quantityOfBinding(p.bindingOf(name))
	case p.atLetCall():
		factor = p.parseLetCallAsBound()
	default:
		factor = p.parseBoundConst()
	}
	if negative {
		return factor.negated()
	}
	return factor
}

// parseBoundLiteral reads a number, with its unit if it has one.
func (p *parser) parseBoundLiteral() quantity {
	digits, unit := p.token.splitUnit()
	if unit != "" && unit != ticksWord {
		duration := p.parseDuration()
		return quantityOf(inNanoseconds, nanoseconds(duration))
	}
	t := p.take()
	amount, ok := parseExact(digits)
	if !ok {
		p.fail(t.Origin, errNotWholeTicks)
	}
	if unit == ticksWord {
		return quantityOf(inTicks, amount)
	}
	return quantityOf(unitless, amount)
}

// parseBoundConst reads the name of a const, and returns its value.
func (p *parser) parseBoundConst() quantity {
	name := p.nameOf(p.token)
	c, isConst := p.names.consts[name]
	if p.bindings.areUnknown && p.token.hasComputedIndex() {
		// The name depends on an argument, so it is looked up at each call of the let.
		p.take()
		return quantity{}
	}
	if p.token.kind != tokenName || !isConst {
		p.failExpectedFactor()
		return quantity{}
	}
	t := p.take()
	p.names.read = append(p.names.read, name)
	if c.isTime() {
		return c.time
	}
	// From 2^53 on, a float64 may have rounded the whole number that was written.
	if math.Abs(c.value) >= 1<<53 {
		p.failf(t.Origin, "a const in a bound must be below 2^53, but %s is %v", t.Text, c.value)
	}
	return quantityOf(unitless, shortestDecimal(c.value))
}

// failExpectedFactor fails at a token that can be no part of a bound, or of an index.
func (p *parser) failExpectedFactor() {
	if p.inIndex {
		p.failExpected("an index: a whole number as in q[0], a const, " +
			"or the i of a requirement such as ok[i in 0..3]")
	} else {
		p.failExpected("a bound: whole ticks, a duration such as 250ms, or the name of a const")
	}
}

// parseDuration reads a number with a unit of time.
func (p *parser) parseDuration() time.Duration {
	digits, unit := p.token.splitUnit()
	if p.token.kind != tokenNumber || units[unit] == 0 {
		p.failExpected("a duration: a number and " + unitNames + ", as in 250ms")
		return 0
	}
	t := p.take()
	duration, ok := exactDuration(digits, units[unit])
	if !ok {
		p.failf(t.Origin, "a duration is a whole number of nanoseconds, and overflows at 292 years")
		return 0
	}
	return duration
}
