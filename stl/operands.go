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
		return p.apply(start, p.parseNumber())
	case start.kind == tokenText:
		text := p.parseText()
		return p.apply(start, node{op: OpText, text: text})
	case p.atLetCall() && !p.atStatement():
		return p.parseLetCall()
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
		number := p.parseNumber()
		number.value = -number.value
		return p.apply(minus, number)
	}
	operand := p.parseExpression(levelNeg)
	return p.apply(minus, node{op: OpNeg, operands: []*node{operand}})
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

// parseName reads the name of a parameter, an index, a let, a const, or else a signal.
func (p *parser) parseName() *node {
	t := p.take()
	b := p.bindingOf(t)
	if b == nil && t.name() == p.definingLet {
		p.failf(t.Origin, "a let cannot call itself: write out each step, "+
			"or use an operator over time such as historically or count")
	}
	p.refuseMisspeltOperator(t)
	if b != nil {
		return p.nodeOfBinding(t, b)
	}
	return p.lookUp(t, p.nameOf(t))
}

// lookUp returns the let, the const or the signal of a name, which is written as t.
func (p *parser) lookUp(t token, name string) *node {
	p.names.lastUse[name] = t.Origin
	if let, ok := p.names.lets[name]; ok {
		// A let may be a second name for another, and placeOfUse knows the node only by its first name.
		p.names.lastUse[let.origin.Name] = t.Origin
		p.names.read = append(p.names.read, name)
		return let
	}
	if p.names.isConst(name) {
		p.names.read = append(p.names.read, name)
		return p.constAsNumber(t, name)
	}
	return p.apply(t, node{op: OpSignal, name: name})
}
