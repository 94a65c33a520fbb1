// Package margin computes robustness as a pipeline: at step n, each node gives
// the margin of its sub-formula at the tick one horizon before n.
package margin

// An Engine is a list of atoms and a list of nodes, operands first.
type Engine struct {
	atoms []*atom
	nodes []node
	root  wire
}

type node interface {
	step(now int64)
	reset()
	// save lets restore undo up to so many steps.
	save(steps int64)
	restore()
}

// Step takes tick now, whose terms must have been read, and returns the margin
// of the tick one horizon back. That means nothing for a tick before 0.
func (e *Engine) Step(now int64) (lo, hi float64) {
	for _, a := range e.atoms {
		a.out = distance(a.x.Value, a.y.Value)
	}
	for _, n := range e.nodes {
		n.step(now)
	}
	return e.result()
}

// Foresee returns what the last of so many steps, from tick next on, would
// return if every sample were missing. It leaves the run as it was.
func (e *Engine) Foresee(next, steps int64) (lo, hi float64) {
	for _, a := range e.atoms {
		a.out = distance(a.x.Missing, a.y.Missing)
	}
	for _, n := range e.nodes {
		n.save(steps)
	}
	for now := next; now < next+steps; now++ {
		for _, n := range e.nodes {
			n.step(now)
		}
	}
	lo, hi = e.result()
	for _, n := range e.nodes {
		n.restore()
	}
	return lo, hi
}

// Reset prepares for tick 0.
func (e *Engine) Reset() {
	for _, n := range e.nodes {
		n.reset()
	}
}

func (e *Engine) result() (lo, hi float64) {
	b := e.root.read()
	return b.yes.float(), (-b.no).float()
}
