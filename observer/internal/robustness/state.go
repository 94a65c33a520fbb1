package robustness

import (
	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/state"
)

// A PipelineState is the state of one run of a [Pipeline].
type PipelineState struct {
	pipeline *Pipeline
	ticks    *int64 // how many the run has taken, which only saving and loading need

	operators []operatorState
	cells     []margin  // of the delays and the windows
	segments  []segment // of the untils

	wires []floats.Ordered // These carry nothing from one step to the next.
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
	state.Scratch(v, &s.wires, p.wireLength)
	state.Scratch(v, &s.links.atoms, len(p.atoms))
	state.Scratch(v, &s.links.operators, len(p.operators))
	if v.Allocating() {
		s.linkWire(p.trueWire).write(surelyTrue)
		s.link()
	}
}

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}

// compareFuture sets the wires of the atoms for a tick that has not come.
func (s *PipelineState) compareFuture(values []float64) {
	for _, a := range s.links.atoms {
		if a.comparison == greater {
			a.out.write(difference(values[a.x], values[a.y]))
		} else {
			a.out.write(yesOrNo(a.comparison, values[a.x], values[a.y], true))
		}
	}
}
