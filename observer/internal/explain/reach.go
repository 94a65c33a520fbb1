package explain

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// Walk returns a formula or an expression and all its operands, each once and
// before its own operands.
func Walk[N interface {
	comparable
	Operands() []N
}](root N) []N {
	return walk(root, N.Operands)
}

func walk[N comparable](root N, operands func(N) []N) []N {
	var order []N
	seen := map[N]bool{}
	var visit func(N)
	visit = func(n N) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, operand := range slices.Backward(operands(n)) {
			visit(operand)
		}
		order = append(order, n)
	}
	visit(root)
	slices.Reverse(order)
	return order
}

// Window returns the bounds of a temporal operator, with ticks.Forever for no bound.
func Window(f stl.Formula) ticks.Range { return ticks.Window(plan.Bounds(f)) }

// Reach returns, for each sub-formula, the first and last tick at which the
// verdict of f at tick 0 can depend on it.
func Reach(f stl.Formula) map[stl.Formula]ticks.Range {
	reach := map[stl.Formula]ticks.Range{f: {}}
	for _, g := range Walk(f) {
		for i, operand := range g.Operands() {
			r := reach[g].Plus(offsets(g, i))
			if other, ok := reach[operand]; ok {
				r = ticks.Range{From: min(r.From, other.From), To: max(r.To, other.To)}
			}
			reach[operand] = r
		}
	}
	return reach
}

// offsets returns how far from its own tick f looks at its i-th operand.
func offsets(f stl.Formula, i int) ticks.Range {
	if !isTemporal(f) {
		return ticks.Range{}
	}
	w := Window(f)
	if f.Op() == stl.OpRise || f.Op() == stl.OpFall || i < len(f.Operands())-1 {
		w.From = 0 // an edge, and the left side of until and since, read the tick itself
	}
	if f.Op().IsPast() {
		return ticks.Range{From: -w.To, To: -w.From}
	}
	return w
}

// lags returns, for each signal of some expressions, how far back its deltas and agos read it.
func lags(terms []stl.Expr) map[string]ticks.Set {
	signals := map[string]ticks.Set{}
	for _, term := range terms {
		back := map[stl.Expr]ticks.Set{term: ticks.Of(0, 0)}
		for _, x := range Walk(term) {
			var further ticks.Range
			switch x.Op() {
			case stl.OpSignal:
				signals[x.Name()] = signals[x.Name()].Union(back[x])
			case stl.OpDelta:
				further.From = -1
			case stl.OpAgo:
				further.From = -min(x.Ticks(), ticks.Forever)
				further.To = further.From
			}
			for _, operand := range x.Operands() {
				back[operand] = back[operand].Union(back[x].Plus(further))
			}
		}
	}
	return signals
}
