package stl

import (
	"errors"
	"fmt"
	"strconv"
	"time"
)

// Parse reads one formula. A fault in the text is an [*Error].
func Parse(text string, opts ...Option) (Formula, error) {
	p, err := newParser(text, opts)
	if err != nil {
		return Formula{}, err
	}
	f := p.asFormula(p.expression(levelImplies))
	if p.token.kind != tokenEnd {
		p.expected("an operator or the end of the formula")
	}
	if p.err != nil {
		return Formula{}, p.err
	}
	return Formula{f}, nil
}

// MustParse is [Parse] for text that is fixed in the program. It panics on an error.
func MustParse(text string, opts ...Option) Formula {
	f, err := Parse(text, opts...)
	if err != nil {
		panic("stl.MustParse: " + err.Error())
	}
	return f
}

// A parser climbs the levels of precedence. Its first error sticks, and from
// then on it sees only the end of the text, so no caller needs to check.
type parser struct {
	scanner scanner
	token   token // the next one to take
	end     int   // the offset just past the last one taken
	err     error

	parentheses, recursion int // how many are open

	period    time.Duration
	constants map[string]constant
	lets      map[string]*node
	uses      map[string]Origin // where each name was last read
	inSpec    bool
}

func newParser(text string, opts []Option) (*parser, error) {
	s, err := newScanner(text)
	if err != nil {
		return nil, err
	}
	p := &parser{scanner: s, constants: map[string]constant{}, lets: map[string]*node{}, uses: map[string]Origin{}}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(p); err != nil {
			return nil, err
		}
	}
	p.take()
	return p, nil
}

// expression reads operators that bind at least as tightly as least.
func (p *parser) expression(least level) *node {
	// The tree's own depth is checked only on the way back up. Within the
	// limits, each of its levels costs one call, and its parentheses another.
	p.recursion++
	defer func() { p.recursion-- }()
	if p.recursion > 2*(maxDepth+2) {
		p.fail(p.token.Origin, errTooDeep)
	}

	start := p.token
	left := p.operand()
	for isInfix(p.token.op) && p.token.op.level() >= least {
		op := p.take().op
		in := p.interval(op)
		operands := []*node{left, p.expression(op.level() + 1)}
		for (op == OpAnd || op == OpOr) && p.token.op == op {
			p.take()
			operands = append(operands, p.expression(op.level()+1))
		}
		if !op.isExpr() && p.token.op.level() == op.level() {
			p.fail(p.token.Origin, chainError(op, p.token.op))
		}
		left = p.apply(start, node{op: op, interval: in}, operands...)
	}
	return left
}

func isInfix(op Op) bool {
	return op != 0 && op.level() != levelPrefix && op.level() < levelNeg
}

func chainError(first, second Op) error {
	if first.level() == levelCompare {
		return fmt.Errorf("comparisons do not chain: write a %v b and b %v c", first, second)
	}
	return fmt.Errorf("a chain is ambiguous and needs parentheses: write (a %v b) %v c or a %[1]v (b %[2]v c)", first, second)
}

// operand reads what can stand before an infix operator.
func (p *parser) operand() *node {
	start := p.token
	switch {
	case start.op.level() == levelPrefix:
		p.take()
		return p.apply(start, node{op: start.op, interval: p.interval(start.op)}, p.expression(levelPrefix))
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
	case start.kind == tokenName && !p.atStatement():
		return p.reference()
	case start.Text == "(":
		return p.parenthesized()
	default:
		p.expected("a signal, a number or a formula")
		return empty
	}
}

func (p *parser) parenthesized() *node {
	if p.parentheses++; p.parentheses > maxDepth {
		p.fail(p.token.Origin, errTooDeep)
	}
	open := p.take()
	inner := p.expression(levelImplies)
	if !p.accept(")") {
		p.expected(fmt.Sprintf("an operator, or the ) that closes the ( of line %d, column %d", open.Line, open.Column))
	}
	p.parentheses--
	return inner
}

func (p *parser) call() *node {
	function := p.take()
	p.expect("(")
	arguments := []*node{p.expression(levelImplies)}
	if function.op == OpMin || function.op == OpMax {
		p.expect(",")
		arguments = append(arguments, p.expression(levelImplies))
	}
	p.expect(")")
	return p.apply(function, node{op: function.op}, arguments...)
}

func (p *parser) number() float64 {
	t := p.take()
	if t.hasUnit() {
		p.failf(t.Origin, "expected a plain number: only a bound or a period has a unit, and a name that starts with a digit needs backquotes")
	}
	value, err := strconv.ParseFloat(t.Text, 64)
	if err != nil {
		p.failf(t.Origin, "the number is too large for a float64")
	}
	return value
}

// reference reads a name: a let, a const, or else a signal.
func (p *parser) reference() *node {
	t := p.take()
	name := t.name()
	if p.token.Text == "(" || p.token.Text == "[" {
		p.failf(t.Origin, "expected an operator or one of abs, sqrt, min, max and delta before %s", p.token.Text)
	}
	if op := letters[t.Text]; op != 0 && p.token.kind == tokenName && !p.atStatement() {
		p.failf(t.Origin, "expected [ or ( after %s, which is a signal without one, or the word %v", t.Text, op)
	}
	p.uses[name] = t.Origin
	if n, ok := p.lets[name]; ok {
		p.uses[n.origin.Name] = t.Origin
		return n
	}
	if c, ok := p.constants[name]; ok {
		if c.isDuration {
			p.failf(t.Origin, "%s is a duration, which only a bound can be", name)
		}
		n := p.apply(t, node{op: OpNumber, value: c.value})
		n.origin.Name = name
		return n
	}
	return p.apply(t, node{op: OpSignal, name: name})
}

// apply builds n, whose text runs from start to the last token taken.
func (p *parser) apply(start token, n node, operands ...*node) *node {
	for i, operand := range operands {
		if !n.op.isExpr() && !n.op.isAtom() {
			operands[i] = p.asFormula(operand)
		} else if !operand.op.isExpr() {
			p.failf(p.placeOf(operand), "expected a number for %v, but this is a formula", n.op)
		}
	}
	n.origin = start.Origin
	n.origin.Text = p.scanner.text[start.offset:max(start.offset, p.end)]
	built := build(n, wrap[Formula](operands)...)
	if built.err != nil {
		p.fail(n.origin, built.err)
	}
	return built
}

// asFormula reads a bare signal as a flag, and refuses any other number.
func (p *parser) asFormula(n *node) *node {
	if n.op == OpSignal {
		return build(node{op: OpFlag, origin: n.origin}, Expr{n})
	}
	if n.op.isExpr() {
		p.failf(p.placeOf(n), "expected a formula, but this is a number: compare it with something")
	}
	return n
}

// placeOf returns where n was just read. A let's own Origin is its definition.
func (p *parser) placeOf(n *node) Origin {
	if name := n.origin.Name; p.lets[name] == n {
		return p.uses[name]
	}
	return n.origin
}
