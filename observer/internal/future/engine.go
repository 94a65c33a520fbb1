// Package future judges the sub-formulas that look ahead, whose ticks are
// decided late and out of order.
//
// Each has a timeline: two sets of ticks, as bits. At every step a node reads
// only the words in which its operands decided something, and adds what follows
// to its own timeline. A tick is decided once, so the mean cost of a step does
// not depend on the bounds.
package future

// An Engine is a list of nodes, operands first.
type Engine struct {
	nodes []node
	sets  []*set
}

// A node needs no reset: any state of its own starts afresh at tick 0.
type node interface {
	step(now int64)
}

// Step takes tick now, which the circuit of present sub-formulas must have
// taken. Tick 0 starts a new run.
func (e *Engine) Step(now int64) {
	if now&63 == 0 {
		for _, s := range e.sets {
			s.turn(now >> 6)
		}
	}
	for _, n := range e.nodes {
		n.step(now)
	}
}
