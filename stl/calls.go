package stl

// This file reads the calls of the language's own functions.

import (
	"fmt"
	"time"
)

// These words are keywords only after the operand of a call, where no name could stand.
const (
	whereWord = "where"
	fromWord  = "from"
	everyWord = "every"
)

// acrossForms maps each aggregate that can also be written with several
// operands to the operator that takes them at one tick.
var acrossForms = map[Op]Op{OpMinOver: OpMinOf, OpMaxOver: OpMaxOf, OpSum: OpSumOf, OpMean: OpMeanOf}

// pairForms maps an operator of many operands to the one that stands for it where there are two.
var pairForms = map[Op]Op{OpMinOf: OpMin, OpMaxOf: OpMax}

// parseCall reads a function, its bounds if it takes any, and its arguments.
func (p *parser) parseCall() *node {
	function := p.take()
	if function.op.IsAggregate() {
		return p.parseAggregate(function)
	}
	n := node{op: function.op, interval: p.parseInterval(function.op, function.Origin)}
	p.expect("(")
	takes := n.op.row().takes
	n.operands = []*node{p.parseWhole()}
	for len(n.operands) < takes.required() || takes.variadic && p.at(",") {
		p.expectInCall(",", n.op)
		if n.op == OpBit {
			n.operands = append(n.operands, p.parseBitNumber())
		} else {
			n.operands = append(n.operands, p.parseWhole())
		}
	}
	n.period = p.parsePeriodOf(function)
	p.expectInCall(")", n.op)
	return p.apply(function, n)
}

// expectInCall is like expect, but its error shows how a call of op is written.
func (p *parser) expectInCall(text string, op Op) {
	if !p.at(text) {
		p.failExpected(fmt.Sprintf("%q, as in %s", text, usageOf(op)))
	}
	p.take()
}

// parseBitNumber reads the n of bit(x, n). Arithmetic on constants, such as i+1, becomes one number.
func (p *parser) parseBitNumber() *node {
	start := p.token
	firstPosition := p.position
	n := p.parseWhole()
	if !n.isConstant || n.op == OpNumber {
		return n
	}
	// The same tokens are read again as a bound is, since only that arithmetic is done while parsing.
	written := passage{start: firstPosition, end: p.next}
	value := readPassage(p, written, "the number of the bit", p.parseWholeNumber)
	return p.apply(start, node{op: OpNumber, value: float64(value)})
}

// parseAggregate reads what follows the name of an aggregate. The names min, max, sum and mean
// are also functions across several operands at one tick, so it may return one of those instead.
func (p *parser) parseAggregate(function token) *node {
	op := function.op
	hasBounds := p.at("[")
	n := node{op: op, interval: p.parseWindow()}
	p.expect("(")
	across, hasAcrossForm := acrossForms[op]
	if hasAcrossForm && !hasBounds {
		startsWithRange := p.atRange()
		n.operands = p.parseListed()
		if startsWithRange || p.at(",") {
			return p.parseAcross(function, across, n.operands)
		}
	} else {
		n.operands = []*node{p.parseWhole()}
	}

	if p.at(whereWord) {
		p.take()
		n.operands = append(n.operands, p.parseWhole())
		n.hasWhere = true
	}
	if p.at(fromWord) {
		p.take()
		n.operands = append(n.operands, p.parseWhole())
		n.hasFrom = true
	}
	n.period = p.parsePeriodOf(function)
	if hasAcrossForm && p.at(",") {
		p.failMixedForms(op)
	}
	p.expectInCall(")", op)
	return p.apply(function, n)
}

// parseAcross reads the rest of a call such as max(a, b, c), whose first operands have been read.
func (p *parser) parseAcross(function token, op Op, operands []*node) *node {
	for p.at(",") {
		p.take()
		operands = append(operands, p.parseListed()...)
	}
	if p.at(whereWord) || p.at(fromWord) {
		p.failMixedForms(op)
	}
	p.expect(")")
	if len(operands) == 1 {
		// A range of one name is that signal.
		p.checkOperandKind(op, exprOperand, operands[0])
		return operands[0]
	}
	if pair, ok := pairForms[op]; ok && len(operands) == 2 {
		op = pair
	}
	return p.apply(function, node{op: op, operands: operands})
}

// failMixedForms fails at a call that has several operands, and also bounds or a condition.
func (p *parser) failMixedForms(op Op) {
	p.failf(p.token.Origin, "%v takes either one operand over time, or several at one tick: "+
		"for both, write one inside the other, as in %[1]v[0,5](%[1]v(a, b) where p)", op)
}

// atRange reports whether the next operand of a list is a range of names.
func (p *parser) atRange() bool {
	following := p.peek(1).Text
	return (following == "," || following == ")") && isRange(p.token, p.bindings)
}

// parseListed reads one operand of a list, or a range that stands for several.
func (p *parser) parseListed() []*node {
	if p.skimming || !p.atRange() {
		return []*node{p.parseWhole()}
	}
	t := p.take()
	var operands []*node
	for _, name := range p.namesOf(t) {
		operand := p.lookUp(t, name)
		if operand.op == OpSignal && !p.names.isLet(operand) {
			operand.origin.Text = formatName(name) // It would otherwise show the whole range.
		}
		operands = append(operands, operand)
	}
	return operands
}

// parsePeriodOf returns the period of a function that needs one, and otherwise 0.
// It is that of the spec. A printed formula has no spec, so it ends such a call with "every 20ms".
func (p *parser) parsePeriodOf(function token) time.Duration {
	if !function.op.row().attr.hasPeriod() {
		return 0
	}
	period := p.timing.period
	if p.at(everyWord) {
		p.take()
		at := p.token.Origin
		written := p.parseDuration()
		if period == 0 && !p.inSpecFile {
			return written
		}
		if period != 0 && written != period {
			p.failf(at, "every must give the period, which is %v: leave it out", period)
		}
	}
	if period == 0 && p.at(")") && !p.skimming {
		p.fail(function.Origin, p.withPeriodAdvice(fmt.Errorf("%v goes by time, and %w", function.op, ErrNoPeriod)))
	}
	return period
}

// usageOf returns a call of op with a letter for each argument, such as pow(x, y).
func usageOf(op Op) string {
	takes := op.row().takes
	operand := "x"
	if takes.kinds[0] == formulaOperand {
		operand = "p"
	}
	switch {
	case op == OpBit:
		return "bit(x, n)"
	case op == OpIncrease:
		return "increase(x) or increase(x from r)"
	case op.IsAggregate():
		return fmt.Sprintf("%v(%s) or %[1]v(%[2]s where q from r)", op, operand)
	case op.row().attr == attrTicks:
		return op.String() + "[n](x)"
	case takes.required() == 2:
		return op.String() + "(x, y)"
	default:
		return op.String() + "(" + operand + ")"
	}
}
