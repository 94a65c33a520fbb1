package stl

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// operand reads what can stand before an infix operator.
func (p *parser) operand() *node {
	start := p.token
	switch {
	case start.op.level() == levelPrefix:
		p.take()
		return p.apply(start, node{op: start.op, interval: p.interval(start)}, p.expression(levelPrefix))
	case start.op.level() == levelCall:
		return p.call()
	case start.op.level() == levelLeaf:
		p.take()
		return p.apply(start, node{op: start.op})
	case start.op == OpSub:
		p.take()
		if p.token.kind == tokenNumber {
			return p.apply(start, node{op: OpNumber, value: -p.number()})
		}
		return p.apply(start, node{op: OpNeg}, p.expression(levelNeg))
	case start.kind == tokenNumber:
		return p.apply(start, node{op: OpNumber, value: p.number()})
	case start.kind == tokenText:
		return p.apply(start, node{op: OpText, text: p.text()})
	case start.kind == tokenName && !p.atStatement():
		return p.reference()
	case start.Text == "(":
		var inner *node
		p.inParentheses(func() { inner = p.expression(levelImplies) })
		return inner
	default:
		p.expected("a signal, a number or a formula")
		return empty
	}
}

func (p *parser) inParentheses(read func()) {
	if p.parentheses++; p.parentheses > maxDepth {
		p.fail(p.token.Origin, errTooDeep)
	}
	open := p.take()
	read()
	if !p.accept(")") {
		p.expected(fmt.Sprintf("an operator, or the ) that closes the ( of line %d, column %d", open.Line, open.Column))
	}
	p.parentheses--
}

func (p *parser) call() *node {
	function := p.take()
	in := p.interval(function)
	p.expect("(")
	arguments := []*node{p.expression(levelImplies)}
	if function.op.takesTwoArguments() {
		p.expect(",")
		arguments = append(arguments, p.expression(levelImplies))
	}
	p.expect(")")
	if function.op == OpMissing && arguments[0].op != OpSignal {
		p.failf(p.placeOf(arguments[0]), "expected the name of a signal in missing")
	}
	return p.apply(function, node{op: function.op, interval: in}, arguments...)
}

func (p *parser) number() float64 {
	t := p.take()
	if t.hasUnit() {
		p.failf(t.Origin, "expected a plain number: only a bound or a period has a unit, so write a time in the signal's own "+
			"(seconds for a time.Duration), and a name that starts with a digit between backquotes")
	}
	value, err := strconv.ParseFloat(t.Text, 64)
	if err != nil {
		p.failf(t.Origin, "the number is too large for a float64")
	}
	return value
}

// text reads a text in double quotes, with the escapes of Go.
func (p *parser) text() string {
	t := p.take()
	if !utf8.ValidString(t.Text) {
		p.failf(t.Origin, "the text has a byte that is no character; save the text as UTF-8")
	}
	text, err := strconv.Unquote(t.Text)
	if err != nil {
		p.failf(t.Origin, `a backslash in a text starts an escape, as in Go: write \\ for a backslash and \" for a quote`)
	}
	return text
}

// reference reads a name: a let, a const, or else a signal.
func (p *parser) reference() *node {
	t := p.take()
	name := t.name()
	p.refuseMisspeltOperator(t)
	p.uses[name] = t.Origin
	if n, ok := p.lets[name]; ok {
		p.uses[n.origin.Name] = t.Origin
		p.reads = append(p.reads, name)
		return n
	}
	if c, ok := p.constants[name]; ok {
		if c.isTime() {
			p.failf(t.Origin, "%s is a duration or a count of ticks, which only a bound can be", name)
		}
		p.reads = append(p.reads, name)
		n := p.apply(t, node{op: OpNumber, value: c.value})
		n.origin.Name = name
		return n
	}
	return p.apply(t, node{op: OpSignal, name: name})
}

// refuseMisspeltOperator fails if what follows the name t shows that it was meant as an operator.
func (p *parser) refuseMisspeltOperator(t token) {
	next := p.token
	beforeName := next.kind == tokenName && p.infix() == 0 && !p.atStatement()
	word, _, hasIndex := strings.Cut(t.Text, "[")
	switch {
	case letters[word] != 0 && hasIndex && (beforeName || next.Text == "("):
		p.failf(t.Origin, `expected "," and an upper bound`)
	case letters[word] != 0 && beforeName:
		p.failf(t.Origin, "expected [ or ( after %s, which is a signal without one, or the word %v", t.Text, letters[word])
	case word == OpAgo.String() && (beforeName || next.Text == "("):
		p.failf(t.Origin, "expected a bound and then parentheses, as in ago[2](x)")
	case next.Text == "(":
		p.failf(t.Origin, "expected an operator or one of %s before (", functionNames)
	case next.Text == "[":
		p.failf(t.Origin, "expected an operator before [; an index in a name is digits with no space, as in q[0]")
	}
}
