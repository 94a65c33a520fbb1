package plan

import "github.com/tristl/tristl/stl"

// Add reduces a formula to nodes, and returns its root. The formula must have no Err.
func (p *Plan) Add(f stl.Formula) Ref {
	if known, ok := p.formulas[f]; ok {
		return known
	}
	if p.Full() {
		return p.True()
	}
	ref := p.reduce(f)
	p.formulas[f] = ref
	return ref
}

// RefOf returns what Add made of a formula, or of any part of one. It changes nothing.
func (p *Plan) RefOf(f stl.Formula) Ref { return p.formulas[f] }

// Bounds returns the bounds of a temporal operator, with Forever for no upper bound.
func Bounds(f stl.Formula) (a, b int64) {
	interval := f.Interval()
	if interval.Unbounded {
		return interval.Lo, Forever
	}
	return interval.Lo, interval.Hi
}

func (p *Plan) reduce(f stl.Formula) Ref {
	var operands []Ref
	for _, operand := range f.Operands() {
		operands = append(operands, p.Add(operand))
	}
	switch len(operands) {
	case 0:
		return p.atom(f)
	case 1:
		return p.unary(f, operands[0])
	default:
		return p.balanced(f, operands)
	}
}

// unary applies the operator of f to its one operand.
func (p *Plan) unary(f stl.Formula, operand Ref) Ref {
	a, b := Bounds(f)
	switch f.Op() {
	case stl.OpNot:
		return operand.Not()
	case stl.OpNext, stl.OpEventually:
		return p.Eventually(a, b, operand)
	case stl.OpAlways:
		return p.Always(a, b, operand)
	case stl.OpPrev, stl.OpOnce:
		return p.Once(a, b, operand)
	case stl.OpHistorically:
		return p.Once(a, b, operand.Not()).Not()
	case stl.OpRise:
		return p.And(operand, p.Delay(1, operand.Not()))
	case stl.OpFall:
		return p.And(operand.Not(), p.Delay(1, operand))
	default:
		return p.unknown(f)
	}
}

// balanced joins operands with the operator of f, in a tree of the least depth.
// A long "and" or "or" would otherwise be as deep as it is long.
func (p *Plan) balanced(f stl.Formula, operands []Ref) Ref {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return p.binary(f, p.balanced(f, operands[:half]), p.balanced(f, operands[half:]))
}

// binary applies the operator of f to two operands.
func (p *Plan) binary(f stl.Formula, left, right Ref) Ref {
	a, b := Bounds(f)
	switch f.Op() {
	case stl.OpAnd:
		return p.And(left, right)
	case stl.OpOr:
		return p.Or(left, right)
	case stl.OpImplies:
		return p.Or(left.Not(), right)
	case stl.OpIff:
		return p.And(p.Or(left.Not(), right), p.Or(right.Not(), left))
	case stl.OpUntil:
		return p.Until(a, b, left, p.And(left, right))
	case stl.OpUntilExcl:
		return p.Until(a, b, left, right)
	case stl.OpUnless:
		return p.Or(p.Until(a, b, left, right), p.Always(0, b, left))
	case stl.OpSince:
		return p.Since(a, b, left, p.And(left, right))
	case stl.OpSinceExcl:
		return p.Since(a, b, left, right)
	default:
		return p.unknown(f)
	}
}

// atom reduces a formula that has no formula as an operand. Of the six comparisons,
// three are the negations of the others, so an engine sees only >, >= and ==.
func (p *Plan) atom(f stl.Formula) Ref {
	sides := f.Terms()
	switch f.Op() {
	case stl.OpTrue:
		return p.True()
	case stl.OpFalse:
		return p.True().Not()
	case stl.OpMissing:
		return p.missing(sides[0])
	case stl.OpSampled:
		return p.sampled(sides[0])
	case stl.OpBit:
		return p.bit(sides[0], sides[1])
	case stl.OpFlag:
		return p.comparison(stl.OpEqual, sides[0], stl.Number(0)).Not()
	case stl.OpGreater, stl.OpGreaterEqual, stl.OpEqual:
		return p.comparison(f.Op(), sides[0], sides[1])
	case stl.OpLessEqual:
		return p.comparison(stl.OpGreater, sides[0], sides[1]).Not()
	case stl.OpLess:
		return p.comparison(stl.OpGreaterEqual, sides[0], sides[1]).Not()
	case stl.OpNotEqual:
		return p.comparison(stl.OpEqual, sides[0], sides[1]).Not()
	default:
		return p.unknown(f)
	}
}

func (p *Plan) missing(signal stl.Expr) Ref {
	x := p.signal(signal).Term
	return p.node(Node{Kind: Atom, Comparison: stl.OpMissing, X: x, Y: x})
}

// sampled returns sampled(signal). Where each tick brings its own samples, that is the same as not missing.
func (p *Plan) sampled(signal stl.Expr) Ref {
	if !p.SampleTimesKnown {
		return p.missing(signal).Not()
	}
	return p.isOne(p.derived(stl.OpSampled, "sampled", p.signal(signal).Term))
}

// bit returns bit(x, n).
func (p *Plan) bit(x, n stl.Expr) Ref {
	return p.isOne(p.derived(stl.OpBit, "bit", p.term(x), p.term(n)))
}

// isOne returns the Atom of a term that is 1, 0 or missing.
func (p *Plan) isOne(t *Term) Ref {
	return p.node(Node{Kind: Atom, Comparison: stl.OpEqual, X: t, Y: p.term(stl.Number(1))})
}

// comparison returns the Atom that compares x with y. A text goes to the right side, as its code.
func (p *Plan) comparison(op stl.Op, x, y stl.Expr) Ref {
	if x.Op() == stl.OpText {
		x, y = y, x // Text is only tested for equality, so the order does not matter.
	}
	if y.Op() != stl.OpText {
		atom := p.node(Node{Kind: Atom, Comparison: op, X: p.term(x), Y: p.term(y)})
		p.prepareRanges(atom)
		return atom
	}
	signal := p.textSignal(x, y.Text())
	code := stl.Number(signal.codes[y.Text()])
	return p.node(Node{Kind: Atom, Comparison: op, X: signal.Term, Y: p.term(code)})
}

// unknown refuses the operator of f. The constant true stands in for it, until the caller asks for Err.
func (p *Plan) unknown(f stl.Formula) Ref {
	p.refuseOperator(f.Op(), f.Origin())
	return p.True()
}
