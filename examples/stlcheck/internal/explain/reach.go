package explain

import (
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// Walk returns a formula or an expression and all its operands, each once and
// before its own operands.
func Walk[N interface {
	comparable
	Operands() []N
}](root N) []N {
	var order []N
	seen := map[N]bool{}
	var visit func(N)
	visit = func(n N) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, operand := range slices.Backward(n.Operands()) {
			visit(operand)
		}
		order = append(order, n)
	}
	visit(root)
	slices.Reverse(order)
	return order
}

// Window returns the bounds of a temporal operator, with ticks.Forever for no bound.
func Window(f stl.Formula) ticks.Range {
	in := f.Interval()
	if in.Unbounded {
		in.Hi = ticks.Forever
	}
	return ticks.Range{From: min(in.Lo, ticks.Forever), To: min(in.Hi, ticks.Forever)}
}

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
	if i < len(f.Operands())-1 {
		w.From = 0 // the left side of until and since holds from the tick itself
	}
	if f.Op().IsPast() {
		return ticks.Range{From: -w.To, To: -w.From}
	}
	return w
}

// lags returns how many earlier samples of each signal the expressions need, for their deltas.
func lags(terms ...stl.Expr) map[string]int64 {
	signals := map[string]int64{}
	for _, term := range terms {
		lag := map[stl.Expr]int64{}
		for _, x := range Walk(term) {
			switch x.Op() {
			case stl.OpSignal:
				signals[x.Name()] = max(signals[x.Name()], lag[x])
			case stl.OpDelta:
				lag[x]++
			}
			for _, operand := range x.Operands() {
				lag[operand] = max(lag[operand], lag[x])
			}
		}
	}
	return signals
}

func longestLag(terms ...stl.Expr) (longest int64) {
	for _, lag := range lags(terms...) {
		longest = max(longest, lag)
	}
	return longest
}
