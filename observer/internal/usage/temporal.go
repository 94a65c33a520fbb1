package usage

import (
	"slices"

	"github.com/tristl/tristl/stl"
)

// Temporal reports, for each requirement, whether it can depend on what a signal is between its samples.
//
// A limit such as "always x < 5" cannot, since it judges each sample by itself. A requirement can
// if it relates one tick to others, or asks whether a value is missing.
func Temporal(requirements []stl.Requirement) []bool {
	finder := temporalFinder{
		formulas: map[stl.Formula]bool{},
		limits:   map[stl.Formula]bool{},
		exprs:    map[stl.Expr]bool{},
	}
	temporal := make([]bool, len(requirements))
	for i, requirement := range requirements {
		temporal[i] = !finder.isLimit(requirement.Formula)
	}
	return temporal
}

// A temporalFinder remembers each answer, since requirements share their parts.
type temporalFinder struct {
	formulas, limits map[stl.Formula]bool
	exprs            map[stl.Expr]bool
}

// isLimit reports whether a formula reads one tick at a time.
// It may stand under an outermost "always" or "not eventually", and may join several such with "and".
func (t temporalFinder) isLimit(f stl.Formula) bool {
	isLimit, known := t.limits[f]
	if known {
		return isLimit
	}
	operands := f.Operands()
	switch {
	case f.Op() == stl.OpAnd:
		isLimit = !slices.ContainsFunc(operands, func(operand stl.Formula) bool { return !t.isLimit(operand) })
	case f.Op() == stl.OpAlways:
		isLimit = !t.inFormula(operands[0])
	case f.Op() == stl.OpNot && operands[0].Op() == stl.OpEventually:
		isLimit = !t.inFormula(operands[0].Operands()[0])
	default:
		isLimit = !t.inFormula(f)
	}
	t.limits[f] = isLimit
	return isLimit
}

// inFormula reports whether a formula has a temporal part.
func (t temporalFinder) inFormula(f stl.Formula) bool {
	found, known := t.formulas[f]
	if !known {
		op := f.Op()
		found = op.IsFuture() || op.IsPast() || op == stl.OpMissing || t.inAny(f.Operands(), f.Terms())
		t.formulas[f] = found
	}
	return found
}

// inExpr reports whether an expression has a temporal part. A rate is none, since it goes from sample to sample.
func (t temporalFinder) inExpr(e stl.Expr) bool {
	found, known := t.exprs[e]
	if !known {
		op := e.Op()
		found = op.IsAggregate() || op == stl.OpAgo || op == stl.OpDelta || t.inAny(e.Formulas(), e.Operands())
		t.exprs[e] = found
	}
	return found
}

func (t temporalFinder) inAny(formulas []stl.Formula, exprs []stl.Expr) bool {
	return slices.ContainsFunc(formulas, t.inFormula) || slices.ContainsFunc(exprs, t.inExpr)
}
