package stl

import (
	"errors"
	"fmt"
)

// A parser climbs the levels of precedence. Its first error sticks, and from
// then on it sees only the end of the text, so no caller needs to check.
type parser struct {
	scanner scanner
	token   token // the next one to take
	end     int   // the offset just past the last one taken
	err     error

	parentheses, recursion int // how many are open

	timing       timing
	wrapInAlways bool
	given        []string // the consts of the options
	constants    map[string]constant
	lets         map[string]*node
	uses         map[string]Origin // where each name was last read
	reads        []string          // the lets and consts that the statement has read
	inSpec       bool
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
	for p.infix().level() >= least {
		operator := p.token
		operator.op = p.infix()
		p.take()
		op, in := operator.op, p.interval(operator)
		operands := []*node{left, p.expression(op.level() + 1)}
		for (op == OpAnd || op == OpOr) && p.token.op == op {
			p.take()
			operands = append(operands, p.expression(op.level()+1))
		}
		if !op.isExpr() && p.infix().level() == op.level() {
			p.fail(p.token.Origin, chainError(op, p.infix()))
		}
		left = p.apply(start, node{op: op, interval: in}, operands...)
	}
	return left
}

// infix returns the operator that the next token is after an operand, or 0.
// No name can stand there, so unless need not be a keyword anywhere else.
func (p *parser) infix() Op {
	switch op := p.token.op; {
	case p.token.Text == OpUnless.String():
		return OpUnless
	case op.level() == levelPrefix || op.level() >= levelNeg:
		return 0
	default:
		return op
	}
}

func chainError(first, second Op) error {
	if first.level() == levelCompare {
		return fmt.Errorf("comparisons do not chain: write a %v b and b %v c", first, second)
	}
	return fmt.Errorf("a chain is ambiguous and needs parentheses: write (a %v b) %v c or a %[1]v (b %[2]v c)", first, second)
}

// flagAdvice is for one who writes door == true.
func flagAdvice(op, operand Op) string {
	if (op == OpEqual || op == OpNotEqual) && (operand == OpTrue || operand == OpFalse) {
		return ": a signal x that is true or false stands alone, as x or not x"
	}
	return ""
}

// apply builds n, whose text runs from start to the last token taken.
func (p *parser) apply(start token, n node, operands ...*node) *node {
	for i, operand := range operands {
		if !n.op.isExpr() && !n.op.isAtom() {
			operands[i] = p.asFormula(operand)
		} else if !operand.op.isExpr() {
			p.failf(p.placeOf(operand), "expected a number for %v, but this is a formula%s", n.op, flagAdvice(n.op, operand.op))
		}
	}
	if p.err != nil {
		return empty
	}
	n.origin = p.since(start)
	return p.checked(build(n, wrap[Formula](operands)...))
}

func (p *parser) checked(n *node) *node {
	if n.err != nil {
		p.fail(n.origin, n.err)
	}
	return n
}

// asFormula reads a bare signal as a flag, and refuses any other number.
func (p *parser) asFormula(n *node) *node {
	if n.op == OpSignal {
		return build(node{op: OpFlag, origin: n.origin}, Expr{n})
	}
	if n.op == OpText {
		p.failf(p.placeOf(n), "expected a formula, but this is a text: compare a signal with it%s", quotesHint)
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
