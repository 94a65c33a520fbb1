package stl

import (
	"cmp"
	"math"
)

// mostLimits is how many nodes of one side of an until are searched, which keeps parsing linear.
const mostLimits = 32

// A limit is a comparison of a term with a threshold, which must hold or must fail.
type limit struct {
	op              Op
	term, threshold *node
	holds           bool
}

// exclusions finds formulas that cannot hold together. It errs only by missing some.
type exclusions struct {
	ids    map[*node]int
	shapes map[shape]int
}

// A shape is the same for two expressions if and only if they are equal.
type shape struct {
	op         Op
	ticks      int64
	name, text string
	bits       uint64
	operands   [2]int
}

func newExclusions() exclusions { return exclusions{map[*node]int{}, map[shape]int{}} }

func (e exclusions) between(f, g *node) bool {
	others := limitsOf(g)
	for _, a := range limitsOf(f) {
		for _, b := range others {
			if e.clash(a, b) || e.clash(a, b.mirrored()) {
				return true
			}
		}
	}
	return false
}

// limitsOf returns comparisons that f implies.
func limitsOf(f *node) []limit {
	var limits []limit
	budget := mostLimits
	var collect func(n *node, holds bool)
	collect = func(n *node, holds bool) {
		budget--
		switch {
		case n.op == OpFlag:
			limits = append(limits, limit{OpNotEqual, n.operands[0], zero, holds})
		case n.op.level() == levelCompare:
			l := limit{n.op, n.operands[0], n.operands[1], holds}
			if _, isNumber := valueOf(l.term); isNumber || l.term.op == OpText {
				l = l.mirrored()
			}
			limits = append(limits, l)
		case n.op == OpNot, n.op == OpAnd && holds, n.op == OpOr && !holds:
			for i := 0; i < len(n.operands) && budget > 0; i++ {
				collect(n.operands[i], holds != (n.op == OpNot))
			}
		}
	}
	collect(f, true)
	return limits
}

var zero = Number(0).node

var mirrors = map[Op]Op{
	OpLess: OpGreater, OpLessEqual: OpGreaterEqual, OpGreater: OpLess, OpGreaterEqual: OpLessEqual,
	OpEqual: OpEqual, OpNotEqual: OpNotEqual,
}

func (l limit) mirrored() limit { return limit{mirrors[l.op], l.threshold, l.term, l.holds} }

// clash reports whether no value of one term meets both limits.
func (e exclusions) clash(a, b limit) bool {
	if e.id(a.term) != e.id(b.term) {
		return false
	}
	order, ok := e.order(a.threshold, b.threshold)
	if !ok {
		return false
	}
	// Only the order counts, so put the thresholds at order and -order, and try on, between and beyond them.
	for x := -2; x <= 2; x++ {
		if a.admits(cmp.Compare(x, order)) && b.admits(cmp.Compare(x, -order)) {
			return false
		}
	}
	return true
}

// admits reports whether a term below (-1), at (0) or above (1) the threshold meets the limit.
func (l limit) admits(side int) bool {
	var holds bool
	switch {
	case side == 0:
		holds = l.op == OpEqual || l.op == OpLessEqual || l.op == OpGreaterEqual
	case side < 0:
		holds = l.op == OpNotEqual || l.op == OpLess || l.op == OpLessEqual
	default:
		holds = l.op == OpNotEqual || l.op == OpGreater || l.op == OpGreaterEqual
	}
	return holds == l.holds
}

// order compares two thresholds, if it is the same at every tick.
func (e exclusions) order(m, n *node) (int, bool) {
	x, isNumber := valueOf(m)
	if y, ok := valueOf(n); ok && isNumber {
		return cmp.Compare(x, y), true
	}
	if m.op == OpText && n.op == OpText {
		return cmp.Compare(m.text, n.text), true
	}
	return 0, e.id(m) == e.id(n)
}

// valueOf returns the value of a number, or of a const with a minus.
func valueOf(n *node) (float64, bool) {
	if n.op == OpNeg {
		return -n.operands[0].value, n.operands[0].op == OpNumber
	}
	return n.value, n.op == OpNumber
}

// id numbers the expressions, giving equal ones the same number.
func (e exclusions) id(n *node) int {
	if e.ids[n] == 0 {
		s := shape{op: n.op, ticks: n.interval.Lo, name: n.name, text: n.text, bits: math.Float64bits(n.value)}
		for i, operand := range n.operands {
			s.operands[i] = e.id(operand)
		}
		if e.shapes[s] == 0 {
			e.shapes[s] = len(e.shapes) + 1
		}
		e.ids[n] = e.shapes[s]
	}
	return e.ids[n]
}
