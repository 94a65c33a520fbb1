// Package robustness computes robustness. Each operator has a file, with its margin
// for one tick and for a block of ticks, and there are three readers of those:
//
//   - A [PipelineState] is a pipeline: at step n, each operator gives the margin of its
//     sub-formula at the tick one horizon before n.
//   - A [WorstMargins] drives a PipelineState a block at a time, and keeps the worst margins.
//   - A [Trace] has all the ticks at hand, so it needs no pipeline.
package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Pipeline is a list of atoms and a list of operators, operands first. It never changes.
type Pipeline struct {
	atoms []atom
	ops   []op
	truth wire // which is True for ever
	root  root // the one that Step returns
	parts int

	block            int // how many ticks a wire holds
	scores           int // the length of all wires together
	cells, stretches int64
}

type kind uint8

const (
	andOp kind = iota
	startOp
	sinceOp
	delayOp
	untilOp
	windowOp
	boundedSinceOp // a window and a since: an older trigger needs hold for longer, so it cannot beat the bound
)

// An op is an operator with its places in a PipelineState.
type op struct {
	operation
	out      wire
	from, to int // its cells, or its stretches
}

// An operation is all that tells one op from another.
type operation struct {
	kind        kind
	left, right wire  // one that has a single input has it on the right
	lag         int64 // the step at which its inputs reach tick 0
	keeps       int64 // how many ticks of them it must remember
}

// A wire is the place of a column among the scores of a PipelineState.
type wire struct{ yes, no int }

func (w wire) not() wire { return wire{w.no, w.yes} }

// A root is a formula of a Pipeline.
type root struct {
	horizon int64
	wire    wire
	part    *part
}

// A part is a sub-formula, as a saved state sees it.
type part struct {
	operands [2]*part
	ops      []int // those that remember something for it
}

// Need returns the memory of the program and of each PipelineState.
func (p *Pipeline) Need() memory.Need {
	lists := memory.Of[score](p.scores) + memory.Of[head](len(p.ops)) + memory.Of[gate](len(p.ops)) + memory.Of[probe](len(p.atoms))
	return memory.Need{
		Shared: memory.Of[atom](cap(p.atoms)) + memory.Of[op](cap(p.ops)) + memory.Of[part](p.parts) + memory.Of[int](len(p.ops)),
		Own:    memory.Sum(lists, memory.Sum(memory.Of[bound](p.cells), memory.Of[stretch](p.stretches))),
	}
}
