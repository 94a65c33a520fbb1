package stl

import "cmp"

// An exclusionFinder finds formulas that cannot hold at the same tick, because
// they constrain one term in ways that no value meets. It may miss such a
// pair, but a pair that it reports does exclude each other.
type exclusionFinder struct{ terms numbering }

func newExclusionFinder() exclusionFinder { return exclusionFinder{terms: newNumbering()} }

// excludeEachOther reports whether f and g are found never to hold at the same tick.
func (e exclusionFinder) excludeEachOther(f, g *node) bool {
	ofG := constraintsOf(g)
	for _, a := range constraintsOf(f) {
		for _, b := range ofG {
			if e.conflict(a, b) || e.conflict(a, b.mirrored()) {
				return true
			}
		}
	}
	return false
}

// conflict reports whether a and b constrain the same term, and no value of it meets both.
func (e exclusionFinder) conflict(a, b constraint) bool {
	if !e.terms.same(a.term, b.term) {
		return false
	}
	order, ok := e.compareThresholds(a.threshold, b.threshold)
	if !ok {
		return false
	}
	// Only the order of the thresholds matters. With them at -1 and 1, or both
	// at 0, the values from -2 to 2 are every case: on, between and beyond them.
	thresholdA, thresholdB := order, -order
	for value := -2; value <= 2; value++ {
		if a.isMetBy(value, thresholdA) && b.isMetBy(value, thresholdB) {
			return false
		}
	}
	return true
}

// compareThresholds returns -1, 0 or 1 as m is below, equal to or above n.
// It returns false if their order is not known to be the same at every tick.
func (e exclusionFinder) compareThresholds(m, n *node) (int, bool) {
	x, mIsConstant := constantValue(m)
	y, nIsConstant := constantValue(n)
	switch {
	case mIsConstant && nIsConstant:
		return cmp.Compare(x, y), true
	case m.op == OpText && n.op == OpText:
		return cmp.Compare(m.text, n.text), true
	default:
		return 0, e.terms.same(m, n)
	}
}

// constantValue returns the value of n, if n is a number or a negated number.
func constantValue(n *node) (float64, bool) {
	if n.op == OpNeg {
		operand := n.operands[0]
		return -operand.value, operand.op == OpNumber
	}
	return n.value, n.op == OpNumber
}

// A constraint says that the comparison "term op threshold" holds, or that it fails.
type constraint struct {
	term      *node
	op        Op
	threshold *node
	holds     bool
}

// mirrors maps each comparison to the one that means the same with its sides swapped.
var mirrors = map[Op]Op{
	OpLess:         OpGreater,
	OpLessEqual:    OpGreaterEqual,
	OpGreater:      OpLess,
	OpGreaterEqual: OpLessEqual,
	OpEqual:        OpEqual,
	OpNotEqual:     OpNotEqual,
}

// mirrored returns the same constraint with its sides swapped.
func (c constraint) mirrored() constraint {
	return constraint{term: c.threshold, op: mirrors[c.op], threshold: c.term, holds: c.holds}
}

// isMetBy reports whether c is met if its term and its threshold have the given values.
func (c constraint) isMetBy(term, threshold int) bool {
	var holds bool
	switch {
	case term == threshold:
		holds = c.op == OpEqual || c.op == OpLessEqual || c.op == OpGreaterEqual
	case term < threshold:
		holds = c.op == OpNotEqual || c.op == OpLess || c.op == OpLessEqual
	default:
		holds = c.op == OpNotEqual || c.op == OpGreater || c.op == OpGreaterEqual
	}
	return holds == c.holds
}

// maxSearchedNodes is how many nodes of one formula are searched for constraints. It keeps parsing linear.
const maxSearchedNodes = 32

// constraintsOf returns constraints that are met wherever f holds.
func constraintsOf(f *node) []constraint {
	var search constraintSearch
	search.visit(f, true)
	return search.found
}

// A constraintSearch collects the constraints of one formula.
type constraintSearch struct {
	found        []constraint
	visitedCount int
}

// zero is the threshold of a flag, since a bare x means x != 0.
var zero = Number(0).node

// visit adds the constraints that follow if n holds, or, with holds false, if n fails.
func (s *constraintSearch) visit(n *node, holds bool) {
	if s.visitedCount == maxSearchedNodes {
		return
	}
	s.visitedCount++
	switch {
	case n.op == OpFlag:
		s.found = append(s.found, constraint{term: n.operands[0], op: OpNotEqual, threshold: zero, holds: holds})
	case n.op.level() == levelCompare:
		c := constraint{term: n.operands[0], op: n.op, threshold: n.operands[1], holds: holds}
		if _, isConstant := constantValue(c.term); isConstant || c.term.op == OpText {
			c = c.mirrored()
		}
		s.found = append(s.found, c)
	case n.op == OpNot:
		s.visit(n.operands[0], !holds)
	case n.op == OpAnd && holds, n.op == OpOr && !holds:
		for _, operand := range n.operands[:min(len(n.operands), maxSearchedNodes)] {
			s.visit(operand, holds)
		}
	}
}
