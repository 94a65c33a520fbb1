// Package future judges the sub-formulas that look ahead, whose ticks are
// decided late and out of order.
//
// Each has a timeline, with 32 verdicts to a word. At every step a node reads
// only the words in which its operands decided something, and adds what follows
// to its own timeline. A tick is decided once, so the mean cost of a step does
// not depend on the bounds.
package future

// An Engine is a list of nodes, operands first.
type Engine struct {
	lifts     []*lift // these two kinds read only the circuit, and so come first
	untils    []*until
	nodes     []node
	timelines []*timeline
	taps      []*tap
}

type node interface {
	step(now int64)
	reset()
}

// Step takes tick now, which the circuit of present sub-formulas must have taken.
func (e *Engine) Step(now int64) {
	if placeOf(now) == 0 {
		e.turn(wordOf(now))
	}
	for _, l := range e.lifts {
		l.step(now)
	}
	for _, u := range e.untils {
		if u.out.begin(); !u.idle(now) {
			u.step(now)
		}
	}
	for _, n := range e.nodes {
		switch n := n.(type) {
		case *gate: // the commonest node costs less than a call to it
			if n.stepHead() {
				n.stepLate()
			}
		default:
			n.step(now)
		}
	}
}

func (e *Engine) turn(k int64) {
	for _, t := range e.timelines {
		t.turn(k)
	}
	for _, t := range e.taps {
		t.seen = 0
	}
}

// Reset prepares for tick 0. A timeline needs none: each word is emptied as it comes.
func (e *Engine) Reset() {
	for _, u := range e.untils {
		u.reset()
	}
	for _, n := range e.nodes {
		n.reset()
	}
}
