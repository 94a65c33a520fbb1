package stl

// A requirement is judged at tick 0, so "speed < 30" says nothing of later
// ticks. Its writer most likely meant every tick. This file finds such
// requirements, and either warns of them or, for WithAlways, wraps them in always.

import "cmp"

// checkTick0 warns if the formula of the named requirement, which is written at
// the given place, says less than it seems to. It returns the formula to judge.
func (p *specParser) checkTick0(formula *node, requirement string, at Origin) *node {
	isMisread := lacksParentheses(formula)
	if isMisread {
		p.warnOfParentheses(formula)
	}
	part := p.firstTick0Part(formula)
	if part == nil {
		return formula
	}
	if p.wrapInAlways {
		return p.atEveryTick(formula, at)
	}
	if !isMisread { // If it is, one more always around it would be no cure.
		p.warnings = append(p.warnings, p.tick0Warning(formula, requirement, at, part))
	}
	return formula
}

// firstTick0Part returns the first comparison or past operator in n that is
// outside every future operator, and so is judged at tick 0 alone. It returns nil if there is none.
func (p *specParser) firstTick0Part(n *node) *node {
	switch {
	case n.op.IsFuture() || n.op == OpTrue || n.op == OpFalse:
		return nil
	case n.op.IsPast() || n.op.isAtom():
		return n
	}
	if part, ok := p.tick0Parts[n]; ok {
		return part
	}
	var part *node
	for _, operand := range n.operands {
		part = p.firstTick0Part(operand)
		if part != nil {
			break
		}
	}
	p.tick0Parts[n] = part
	return part
}

// tick0Warning warns of a part of the formula of the named requirement, which is written at the given place.
func (p *specParser) tick0Warning(formula *node, requirement string, at Origin, part *node) Warning {
	subject := "this"
	isInLet := part.origin.compare(at) < 0 // Only a let can be written before the requirement.
	if isInLet {
		// The let is fine in itself, so the warning points at the requirement and names the part.
		subject = excerpt(cmp.Or(part.origin.Name, part.origin.Text))
	} else {
		at = part.origin
	}
	toWrap := "the requirement " + excerpt(requirement)
	if forever, _ := splitConjuncts(formula); len(forever) > 0 {
		// One more always around the whole would need unbounded memory.
		toWrap = "each side of the and that has no always of its own"
	}
	warning := warningf(at, "%s is judged at tick 0 alone, since no future operator is around it: "+
		"put %s in always (…) to judge every tick, or use %s; "+
		"always[0,0] says that tick 0 is meant", subject, toWrap, p.optionNames.Always)
	if part.hasAggregate && p.inSpecFile && formula.firstFuture == nil {
		warning.Message += `; to judge the whole run once, write "at end" before the colon`
	}
	return warning
}

// atEveryTick returns "always formula", for a formula that is written at the given place.
//
// Of "p and always q" it makes "always p and always q". That means the same as
// "always (p and always q)", which would need unbounded memory.
func (p *specParser) atEveryTick(formula *node, at Origin) *node {
	at.Text = "always (" + at.Text + ")"
	forever, others := splitConjuncts(formula)
	if len(forever) == 0 {
		return p.buildOrFail(node{op: OpAlways, interval: From(0), operands: []*node{formula}, origin: at})
	}
	rest := And(others...).node
	always := build(node{op: OpAlways, interval: From(0), operands: []*node{rest}, origin: at})
	operands := append([]*node{always}, forever...)
	return p.buildOrFail(node{op: OpAnd, operands: operands, origin: at})
}

// splitConjuncts takes apart the ands at the top of a formula. It returns the
// parts that already speak of every later tick, and the others.
func splitConjuncts(formula *node) (forever []*node, others []Formula) {
	seen := map[*node]bool{}
	queue := []*node{formula}
	for len(queue) > 0 {
		part := queue[0]
		queue = queue[1:]
		if seen[part] {
			continue
		}
		seen[part] = true
		switch {
		case part.op == OpAnd && part.unbounded:
			queue = append(queue, part.operands...)
		case coversAllLaterTicks(part):
			forever = append(forever, part)
		default:
			others = append(others, Formula{part})
		}
	}
	return forever, others
}

// coversAllLaterTicks reports whether n is an "always" or a "not eventually" with no upper bound.
func coversAllLaterTicks(n *node) bool {
	if n.op == OpNot {
		operand := n.operands[0]
		return operand.op == OpEventually && operand.interval.Unbounded
	}
	return n.op == OpAlways && n.interval.Unbounded
}
