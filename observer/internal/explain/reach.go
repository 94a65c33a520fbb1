package explain

import (
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// Window returns the bounds of a temporal operator, with ticks.Forever for no bound.
func Window(f stl.Formula) ticks.Range { return ticks.Window(plan.Bounds(f)) }

// Reach returns, for each sub-formula, the first and the last tick at which the
// verdict of f at tick 0 can depend on it. Ticks in the past are negative. Like [Walk], it stops at the atoms.
func Reach(f stl.Formula) map[stl.Formula]ticks.Range {
	reach := map[stl.Formula]ticks.Range{f: {From: 0, To: 0}}
	for _, sub := range Walk(f) {
		for i, operand := range sub.Operands() {
			widen(reach, operand, reach[sub].Plus(operandOffsets(sub, i)))
		}
	}
	return reach
}

// A ReachedPart is a formula or an expression, with the ticks at which it is read. The other is the zero value.
type ReachedPart struct {
	Formula stl.Formula
	Expr    stl.Expr
	Offsets ticks.Range
}

// ReachInside is like [Reach], but goes on into expressions, and into the formulas inside aggregates.
// Each part comes once, and before its operands.
func ReachInside(f stl.Formula) []ReachedPart {
	root := part{formula: f}
	reach := map[part]ticks.Range{root: {From: 0, To: 0}}
	var reached []ReachedPart
	for _, p := range Walk(root) {
		reached = append(reached, ReachedPart{Formula: p.formula, Expr: p.expr, Offsets: reach[p]})
		for i, operand := range p.Operands() {
			offsets := exprOffsets(p.expr)
			if p.isFormula() {
				offsets = operandOffsets(p.formula, i)
			}
			widen(reach, operand, reach[p].Plus(offsets))
		}
	}
	return reached
}

// widen adds the ticks of one use of a node to those of its other uses.
func widen[N comparable](reach map[N]ticks.Range, node N, use ticks.Range) {
	if otherUses, ok := reach[node]; ok {
		use = ticks.Range{From: min(use.From, otherUses.From), To: max(use.To, otherUses.To)}
	}
	reach[node] = use
}

// exprOffsets returns the ticks at which e may read its operands and conditions, relative to its own tick.
func exprOffsets(e stl.Expr) ticks.Range {
	switch {
	case e.Op().IsAggregate():
		return boundsOf(e).Mirror()
	case e.Op() == stl.OpAgo:
		return ticks.Window(0, e.Ticks()).Mirror() // Near the start it reads tick 0, which is nearer than its bound.
	case e.Op() == stl.OpDelta:
		return ticks.Range{From: -1, To: 0}
	default:
		return ticks.Range{From: 0, To: 0}
	}
}

// operandOffsets returns the ticks at which f reads one of its operands, relative to its own tick.
func operandOffsets(f stl.Formula, index int) ticks.Range {
	if !isTemporal(f) {
		return ticks.Range{From: 0, To: 0}
	}
	offsets := Window(f)
	isEdge := f.Op() == stl.OpRise || f.Op() == stl.OpFall
	isGuard := index < len(f.Operands())-1 // the left side of an until, an unless or a since
	if isEdge || isGuard {
		offsets.From = 0 // These are read from the operator's own tick on, wherever its window starts.
	}
	if f.Op().IsPast() {
		return offsets.Mirror()
	}
	return offsets
}
