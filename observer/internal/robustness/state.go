package robustness

import "github.com/tristl/tristl/observer/internal/state"

// A PipelineState is the state of one run of a [Pipeline].
type PipelineState struct {
	pipeline *Pipeline
	ticks    *int64 // how many the run has taken, which only saving and loading need

	operators []operatorState
	cells     []margin  // of the delays and the windows
	segments  []segment // of the untils

	wires []orderedFloat // These carry nothing from one step to the next.
	links links
}

// An operatorState is what an operator keeps besides its cells. Each kind uses only some of the fields.
type operatorState struct {
	next      int     // the cell that takes the next input
	prefix    segment // the inputs so far of the current chunk; a window has their or in prefix.reached
	lastSince margin  // the margin of a since at the last step
}

var initialOperatorState = operatorState{prefix: emptySegment, lastSince: surelyFalse}

// NewPipelineState returns a state that is still to be allocated. The run
// keeps its count of ticks in *ticks, and must load that before this state.
func NewPipelineState(p *Pipeline, ticks *int64) PipelineState {
	return PipelineState{pipeline: p, ticks: ticks}
}

// Declare lists the state. It has a saved piece for each sub-formula that remembers something.
func (s *PipelineState) Declare(v *state.Visitor) {
	if v.SavingOrLoading() {
		s.series(*s.ticks, s.pipeline.root).Declare(v)
		return
	}
	p := s.pipeline
	state.Filled(v, &s.operators, len(p.operators), initialOperatorState)
	state.Filled(v, &s.cells, p.cells, surelyFalse)
	state.Filled(v, &s.segments, p.segments, emptySegment)
	if v.Resetting() {
		return // The rest is never reset, and an Offline resets for every trace, however short.
	}
	state.Scratch(v, &s.wires, p.wireLength)
	state.Scratch(v, &s.links.atoms, len(p.atoms))
	state.Scratch(v, &s.links.operators, len(p.operators))
	if v.Allocating() {
		s.column(p.trueWire, p.blockSize).fill(surelyTrue)
		s.link()
	}
}

// column returns the first ticks of a wire.
func (s *PipelineState) column(w wire, ticks int) column {
	return column{lo: s.wires[w.lo : w.lo+ticks], negHi: s.wires[w.negHi : w.negHi+ticks]}
}

// compare sets the wires of the atoms for one tick, which may be a future one.
func (s *PipelineState) compare(values []float64, future bool) {
	for _, a := range s.pipeline.atoms {
		compareBlock(a.comparison, values[a.x:a.x+1], values[a.y:], future, s.column(a.out, 1))
	}
}

// stepBlock takes a block of steps, from step now on, through the operator with an index.
func (s *PipelineState) stepBlock(index int, now int64, steps int) {
	op := &s.pipeline.operators[index]
	opState := &s.operators[index]
	left, right := s.column(op.left, steps), s.column(op.right, steps)
	out := s.column(op.out, steps)
	switch op.kind {
	case andOperator:
		andBlock(left, right, out)
	case maskOperator:
		maskBlock(op.firstStep-now, right, out)
	case sinceOperator:
		opState.sinceBlock(left, right, s.column(s.pipeline.trueWire, steps), out)
	case delayOperator:
		opState.delayBlock(s.cells[op.from:op.to], right, out)
	case windowOperator:
		opState.windowBlock(s.cells[op.from:op.to], right, out)
	case boundedSinceOperator:
		opState.windowBlock(s.cells[op.from:op.to], right, out)
		opState.sinceBlock(left, right, out, out)
	case untilOperator:
		opState.untilBlock(s.segments[op.from:op.to], left, right, out)
	default:
		panic(op.kind.unhandled())
	}
}
