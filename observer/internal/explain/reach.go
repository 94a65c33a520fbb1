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
			r := reach[sub].Plus(operandOffsets(sub, i))
			if otherUses, ok := reach[operand]; ok {
				r = ticks.Range{From: min(r.From, otherUses.From), To: max(r.To, otherUses.To)}
			}
			reach[operand] = r
		}
	}
	return reach
}

// operandOffsets returns the ticks at which f reads the operand with an index, relative to its own tick.
func operandOffsets(f stl.Formula, index int) ticks.Range {
	if !isTemporal(f) {
		return ticks.Range{From: 0, To: 0}
	}
	offsets := Window(f)
	isEdge := f.Op() == stl.OpRise || f.Op() == stl.OpFall
	isGuard := index < len(f.Operands())-1
	if isEdge || isGuard {
		offsets.From = 0 // These are read from the operator's own tick on, wherever its window starts.
	}
	if f.Op().IsPast() {
		return offsets.Mirror()
	}
	return offsets
}
