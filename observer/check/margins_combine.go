package check

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/stl"
)

var (
	certain  = observer.Range{Lo: math.Inf(1), Hi: math.Inf(1)}
	anything = observer.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}
)

// comparesSizes is false for a formula that is yes or no. Its outcome says all about its margin.
func comparesSizes(f stl.Formula) bool {
	return slices.ContainsFunc(explain.Walk(f), func(part stl.Formula) bool {
		return slices.Contains([]stl.Op{stl.OpLess, stl.OpLessEqual, stl.OpGreater, stl.OpGreaterEqual}, part.Op())
	})
}

func yesOrNo(outcome Outcome) observer.Range {
	switch outcome {
	case Violated:
		return negate(certain)
	case Undecided:
		return anything
	default:
		return certain
	}
}

func isConnective(f stl.Formula) bool {
	return slices.Contains([]stl.Op{stl.OpNot, stl.OpAnd, stl.OpOr, stl.OpImplies, stl.OpIff}, f.Op())
}

// outermost returns the parts that the connectives of f join, from left to right.
func outermost(f stl.Formula) (parts []stl.Formula) {
	seen := map[stl.Formula]bool{}
	var visit func(stl.Formula)
	visit = func(f stl.Formula) {
		if seen[f] {
			return
		}
		if seen[f] = true; !isConnective(f) {
			parts = append(parts, f)
			return
		}
		for _, operand := range f.Operands() {
			visit(operand)
		}
	}
	visit(f)
	return parts
}

// An outerPart is one of the outermost parts of a requirement, and the index of its sweep.
type outerPart struct {
	formula stl.Formula
	sweep   int
}

// atZero returns the margin of f from the sweeps of its outermost parts.
func atZero(f stl.Formula, parts []outerPart, worsts []robustness.Worst) observer.Range {
	known := map[stl.Formula]observer.Range{}
	for _, part := range parts {
		r := observer.Range(worsts[part.sweep].Range)
		if part.formula.Op() == stl.OpEventually {
			r = negate(r)
		}
		known[part.formula] = r
	}
	return combine(f, known)
}

// combine returns the margin of f from those that are known, to which it adds.
func combine(f stl.Formula, known map[stl.Formula]observer.Range) observer.Range {
	if r, ok := known[f]; ok {
		return r
	}
	operands := f.Operands()
	r := combine(operands[0], known)
	if f.Op() == stl.OpNot {
		r = negate(r)
	}
	for _, operand := range operands[1:] {
		switch s := combine(operand, known); f.Op() {
		case stl.OpAnd:
			r = least(r, s)
		case stl.OpOr:
			r = greatest(r, s)
		case stl.OpImplies:
			r = greatest(negate(r), s)
		default:
			r = least(greatest(negate(r), s), greatest(negate(s), r))
		}
	}
	known[f] = r
	return r
}

// negate subtracts, so that 0 does not become -0.
func negate(r observer.Range) observer.Range { return observer.Range{Lo: 0 - r.Hi, Hi: 0 - r.Lo} }

func least(r, s observer.Range) observer.Range {
	return observer.Range{Lo: min(r.Lo, s.Lo), Hi: min(r.Hi, s.Hi)}
}

func greatest(r, s observer.Range) observer.Range { return negate(least(negate(r), negate(s))) }
