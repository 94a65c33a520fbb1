package stl

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

// parseOperand reads what can stand before an infix operator.
func (p *parser) parseOperand() *node {
	start := p.token
	switch {
	case start.op.level() == levelPrefix:
		return p.parsePrefix()
	case start.op.level() == levelCall:
		return p.parseCall()
	case start.op.level() == levelLeaf: // true or false
		p.take()
		return p.apply(start, node{op: start.op})
	case start.op == OpSub:
		return p.parseNegation()
	case start.kind == tokenNumber:
		value := p.parseNumber()
		return p.apply(start, node{op: OpNumber, value: value})
	case start.kind == tokenText:
		text := p.parseText()
		return p.apply(start, node{op: OpText, text: text})
	case start.kind == tokenName && !p.atStatement():
		return p.parseName()
	case p.at("("):
		opening := p.openParenthesis()
		inner := p.parseWhole()
		p.closeParenthesis(opening)
		return inner
	default:
		p.failExpected("a signal, a number or a formula")
		return empty
	}
}

// parsePrefix reads an operator such as not or always, its bounds and its operand.
func (p *parser) parsePrefix() *node {
	operator := p.take()
	interval := p.parseInterval(operator.op, operator.Origin)
	operand := p.parseExpression(levelPrefix)
	return p.apply(operator, node{op: operator.op, interval: interval, operands: []*node{operand}})
}

// parseNegation reads a minus and its operand. A minus directly before a number is part of that number.
func (p *parser) parseNegation() *node {
	minus := p.take()
	if p.token.kind == tokenNumber {
		value := p.parseNumber()
		return p.apply(minus, node{op: OpNumber, value: -value})
	}
	operand := p.parseExpression(levelNeg)
	return p.apply(minus, node{op: OpNeg, operands: []*node{operand}})
}

// parseCall reads a function, its bounds if it takes any, and its arguments.
func (p *parser) parseCall() *node {
	function := p.take()
	interval := p.parseInterval(function.op, function.Origin)
	arguments := p.parseArguments(function.op.row().takes)
	return p.apply(function, node{op: function.op, interval: interval, operands: arguments})
}

// parseArguments reads, in parentheses, as many arguments as the signature asks for.
func (p *parser) parseArguments(takes signature) []*node {
	p.expect("(")
	arguments := []*node{p.parseWhole()}
	for len(arguments) < len(takes.kinds) || takes.variadic && p.at(",") {
		p.expect(",")
		arguments = append(arguments, p.parseWhole())
	}
	p.expect(")")
	return arguments
}

// openParenthesis takes a ( and returns it, for closeParenthesis to name in its error.
func (p *parser) openParenthesis() token {
	p.openParentheses++
	if p.openParentheses > maxDepth {
		p.fail(p.token.Origin, errTooDeep)
	}
	return p.take()
}

func (p *parser) closeParenthesis(opening token) {
	if !p.at(")") {
		p.failExpected(fmt.Sprintf("an operator, or the ) that closes the ( of line %d, column %d",
			opening.Line, opening.Column))
	}
	p.take()
	p.openParentheses--
}

// parseNumber reads a number that has no unit.
func (p *parser) parseNumber() float64 {
	t := p.take()
	if t.hasUnit() {
		p.failf(t.Origin, "expected a plain number: only a bound or a period has a unit, "+
			"so write a time in the signal's own (seconds for a time.Duration), "+
			"and a name that starts with a digit between backquotes")
	}
	value, err := strconv.ParseFloat(t.Text, 64)
	if err != nil {
		p.failf(t.Origin, "the number is too large for a float64")
	}
	return value
}

// parseText reads a text in double quotes, with the escapes of Go.
func (p *parser) parseText() string {
	t := p.take()
	if !utf8.ValidString(t.Text) {
		p.failf(t.Origin, "the text has a byte that is no character; save the text as UTF-8")
	}
	text, err := strconv.Unquote(t.Text)
	if err != nil {
		p.failf(t.Origin,
			`a backslash in a text starts an escape, as in Go: write \\ for a backslash and \" for a quote`)
	}
	return text
}

// parseName reads the name of a let, of a const, or else of a signal.
func (p *parser) parseName() *node {
	t := p.take()
	p.refuseMisspeltOperator(t)
	name := t.name()
	p.names.lastUse[name] = t.Origin

	if let, ok := p.names.lets[name]; ok {
		// A let may be a second name for another, and placeOfUse knows the node only by its first name.
		p.names.lastUse[let.origin.Name] = t.Origin
		p.names.read = append(p.names.read, name)
		return let
	}
	if c, ok := p.names.consts[name]; ok {
		p.names.read = append(p.names.read, name)
		return p.constAsNumber(t, c)
	}
	return p.apply(t, node{op: OpSignal, name: name})
}

// constAsNumber returns the node for a use of the const c, which t names.
func (p *parser) constAsNumber(t token, c constant) *node {
	if c.isTime() {
		p.failf(t.Origin, "%s is a duration or a count of ticks, which only a bound can be", t.name())
	}
	t.Name = t.name() // This goes into the Origin of the node, so that explanations can name the const.
	return p.apply(t, node{op: OpNumber, value: c.value})
}
