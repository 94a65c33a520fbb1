package plan

import "github.com/tristl/tristl/stl"

// Add reduces f, which must have no Err, to nodes.
func (p *Plan) Add(f stl.Formula) Ref {
	ref, ok := p.formulas[f]
	if !ok && p.Full() {
		return p.True()
	}
	if !ok {
		ref = p.reduce(f)
		p.formulas[f] = ref
	}
	return ref
}

// RefOf returns what Add made of a formula, or of any part of it. It changes nothing.
func (p *Plan) RefOf(f stl.Formula) Ref { return p.formulas[f] }

// Bounds returns those of a temporal operator, with Forever for no upper bound.
func Bounds(f stl.Formula) (a, b int64) {
	if f.Interval().Unbounded {
		return f.Interval().Lo, Forever
	}
	return f.Interval().Lo, f.Interval().Hi
}

func (p *Plan) reduce(f stl.Formula) Ref {
	var operands []Ref
	for _, operand := range f.Operands() {
		operands = append(operands, p.Add(operand))
	}
	a, b := Bounds(f)
	apply := func(phi, psi Ref) Ref { return p.operator(f.Op(), a, b, phi, psi) }
	switch len(operands) {
	case 0:
		return p.atom(f)
	case 1:
		return apply(operands[0], operands[0])
	default:
		return balance(apply, operands)
	}
}

// operator applies one to phi, and to psi if it takes two operands.
func (p *Plan) operator(op stl.Op, a, b int64, phi, psi Ref) Ref {
	switch op {
	case stl.OpNot:
		return phi.Not()
	case stl.OpAnd:
		return p.And(phi, psi)
	case stl.OpOr:
		return p.Or(phi, psi)
	case stl.OpImplies:
		return p.Or(phi.Not(), psi)
	case stl.OpIff:
		return p.And(p.Or(phi.Not(), psi), p.Or(psi.Not(), phi))
	case stl.OpNext, stl.OpEventually:
		return p.Eventually(a, b, phi)
	case stl.OpAlways:
		return p.Always(a, b, phi)
	case stl.OpUntil:
		return p.Until(a, b, phi, p.And(phi, psi))
	case stl.OpUntilExcl:
		return p.Until(a, b, phi, psi)
	case stl.OpUnless:
		return p.Or(p.Until(a, b, phi, psi), p.Always(0, b, phi))
	case stl.OpPrev, stl.OpOnce:
		return p.Once(a, b, phi)
	case stl.OpHistorically:
		return p.Once(a, b, phi.Not()).Not()
	case stl.OpRise:
		return p.And(phi, p.Delay(1, phi.Not()))
	case stl.OpFall:
		return p.And(phi.Not(), p.Delay(1, phi))
	case stl.OpSince:
		return p.Since(a, b, phi, p.And(phi, psi))
	default: // stl.OpSinceExcl
		return p.Since(a, b, phi, psi)
	}
}

func (p *Plan) atom(f stl.Formula) Ref {
	compare := func(op stl.Op, x, y stl.Expr) Ref {
		left, right := p.sides(x, y)
		return p.node(Node{Kind: Atom, Comparison: op, X: left, Y: right})
	}
	switch terms := f.Terms(); f.Op() {
	case stl.OpTrue:
		return p.True()
	case stl.OpFalse:
		return p.True().Not()
	case stl.OpMissing:
		x := p.signal(terms[0]).Term
		return p.node(Node{Kind: Atom, Comparison: stl.OpMissing, X: x, Y: x})
	case stl.OpFlag:
		return compare(stl.OpEqual, terms[0], stl.Number(0)).Not()
	case stl.OpNotEqual:
		return compare(stl.OpEqual, terms[0], terms[1]).Not()
	case stl.OpLess:
		return compare(stl.OpGreaterEqual, terms[0], terms[1]).Not()
	case stl.OpLessEqual:
		return compare(stl.OpGreater, terms[0], terms[1]).Not()
	default:
		return compare(f.Op(), terms[0], terms[1])
	}
}

// balance joins operands in a tree of the least depth, however many they are.
func balance(join func(f, g Ref) Ref, operands []Ref) Ref {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return join(balance(join, operands[:half]), balance(join, operands[half:]))
}
