package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A lookback knows how far back each sub-formula reads. An unbounded since counts
// for nothing: it has come to rest one tick after its operands have.
type lookback map[*plan.Node]int64

func (known lookback) of(n *plan.Node) int64 {
	ticks, ok := known[n]
	if ok || n == nil {
		return ticks
	}
	ticks = max(known.of(n.Left.Node), known.of(n.Right.Node))
	if n.Kind == plan.Delay || n.Kind == plan.Since && n.B != plan.Forever {
		ticks = memory.Sum(ticks, n.B)
	}
	known[n] = ticks
	return ticks
}

// depth returns how many ticks lie between the first and the last that a margin reads.
func (known lookback) depth(n *plan.Node) int64 { return memory.Sum(n.Horizon, known.of(n)) }
