package margins

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/stl"
)

var connectives = []stl.Op{stl.OpNot, stl.OpAnd, stl.OpOr, stl.OpImplies, stl.OpIff}

// outerFormulas returns the sub-formulas that the outermost connectives of f join, from left to right.
func outerFormulas(f stl.Formula) []stl.Formula {
	var found []stl.Formula
	seen := map[stl.Formula]bool{}
	var visit func(stl.Formula)
	visit = func(f stl.Formula) {
		if seen[f] {
			return
		}
		seen[f] = true
		if !slices.Contains(connectives, f.Op()) {
			found = append(found, f)
			return
		}
		for _, operand := range f.Operands() {
			visit(operand)
		}
	}
	visit(f)
	return found
}

// marginAtZero returns the margin of f at tick 0, from the answers to the queries of its outer parts.
func marginAtZero(f stl.Formula, parts []outerPart, answers []robustness.Result) robustness.Range {
	known := map[stl.Formula]robustness.Range{}
	for _, part := range parts {
		margin := answers[part.query].Range
		if part.formula.Op() == stl.OpEventually {
			margin = not(margin)
		}
		known[part.formula] = margin
	}
	return combine(f, known)
}

// combine returns the margin of f, given those of its outer parts. It adds what it finds to known.
func combine(f stl.Formula, known map[stl.Formula]robustness.Range) robustness.Range {
	if margin, ok := known[f]; ok {
		return margin
	}
	operands := f.Operands()
	margin := combine(operands[0], known)
	if f.Op() == stl.OpNot {
		margin = not(margin)
	}
	for _, operand := range operands[1:] {
		margin = connect(f.Op(), margin, combine(operand, known))
	}
	known[f] = margin
	return margin
}

// connect returns the margin of a connective with two operands.
func connect(op stl.Op, left, right robustness.Range) robustness.Range {
	switch op {
	case stl.OpAnd:
		return and(left, right)
	case stl.OpOr:
		return or(left, right)
	case stl.OpImplies:
		return or(not(left), right)
	case stl.OpIff:
		return and(or(not(left), right), or(not(right), left))
	default:
		panic("margins: " + op.String() + " is not a connective of two operands")
	}
}

// not subtracts from 0, because negating 0 would give -0.
func not(r robustness.Range) robustness.Range { return robustness.Range{Lo: 0 - r.Hi, Hi: 0 - r.Lo} }

func and(r, s robustness.Range) robustness.Range {
	return robustness.Range{Lo: min(r.Lo, s.Lo), Hi: min(r.Hi, s.Hi)}
}

func or(r, s robustness.Range) robustness.Range { return not(and(not(r), not(s))) }
