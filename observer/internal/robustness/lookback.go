package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// lookbacks computes and remembers how many ticks back each sub-formula reads. That
// tells for how long its margin can still change after the atoms have stopped changing.
type lookbacks map[*plan.Node]int64

// of returns how far back a sub-formula reads. A since with no bound adds nothing,
// because a second tick with the same operands leaves its margin as it is.
func (known lookbacks) of(n *plan.Node) int64 {
	if n == nil {
		return 0
	}
	if ticks, ok := known[n]; ok {
		return ticks
	}
	ticks := max(known.of(n.Left.Node), known.of(n.Right.Node))
	isBoundedSince := n.Kind == plan.Since && n.B != plan.Forever
	if n.Kind == plan.Delay || isBoundedSince {
		ticks = memory.Sum(ticks, n.B)
	}
	known[n] = ticks
	return ticks
}

// span returns how many ticks lie between the first and the last that one margin reads.
func (known lookbacks) span(n *plan.Node) int64 { return memory.Sum(n.Horizon, known.of(n)) }
