package robustness

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A stage is a sub-formula whose margins an [Offline] holds for a whole trace.
type stage struct {
	kind        stageKind
	left, right stageRef
	lower       int64 // Only an eventuallyAtZeroStage has a lower bound.
	bound       int64
	source      source // of the two kinds that the pipeline feeds

	// These are set anew for each trace.
	constantFrom int64 // the tick from which the margin stays the same
	needed       int64 // how many ticks are read, from tick 0 on
	margins      column
}

type stageKind uint8

const (
	pipelineStage         stageKind = iota // source
	eventuallyAtZeroStage                  // eventually[lower,bound] source, at tick 0 alone
	andStage                               // left and right
	laterStage                             // eventually[bound,bound] right
	earlierStage                           // once[bound,bound] right
	untilStage                             // left until_excl[0,bound] right
	unboundedUntilStage                    // left until_excl right
	onceStage                              // once[0,bound] right
	unboundedSinceStage                    // left since_excl right
)

// unhandled returns the message for a switch that lacks a case for k.
func (k stageKind) unhandled() string {
	return fmt.Sprintf("robustness: stages of kind %d are not handled here", k)
}

// A source is a sub-formula that the pipeline computes for a stage.
type source struct {
	output      output
	lookback    int64 // how many ticks back it reads
	first, last int64 // the ticks that the stage needs for this trace
}

// prepare makes room for the margins that are needed.
func (s *stage) prepare() {
	s.margins.lo = offline.Resize(s.margins.lo, int(s.needed))
	s.margins.negHi = offline.Resize(s.margins.negHi, int(s.needed))
	if s.kind != eventuallyAtZeroStage {
		return
	}
	if s.bound == plan.Forever {
		s.margins.fill(unknown) // The ticks past the end of the trace could bring anything.
	} else {
		s.margins.fill(surelyFalse)
	}
}

// receive takes some margins of the stage's source, from a tick on.
func (s *stage) receive(from int, margins column) {
	if s.kind == eventuallyAtZeroStage {
		s.margins.fill(s.margins.at(0).or(orAll(margins)))
	} else {
		s.store(from, margins)
	}
}

// store keeps some margins, from a tick on, apart from those before tick 0 and those that are not needed.
func (s *stage) store(from int, margins column) {
	skipped := max(-from, 0)
	if skipped < margins.len() && from < s.margins.len() {
		copy(s.margins.lo[from+skipped:], margins.lo[skipped:])
		copy(s.margins.negHi[from+skipped:], margins.negHi[skipped:])
	}
}

// A stageRef is a stage or its negation. With no stage, it is the constant True or its negation.
type stageRef struct {
	stage   *stage
	negated bool
}

var trueStage = stageRef{}

func (r stageRef) not() stageRef { return stageRef{stage: r.stage, negated: !r.negated} }

// len returns how many ticks the stage holds.
func (r stageRef) len() int {
	if r.stage == nil {
		return 1
	}
	return r.stage.margins.len()
}

// withSign negates a column if r is a negation.
func (r stageRef) withSign(margins column) column {
	if r.negated {
		return margins.not()
	}
	return margins
}

// read returns as many margins as scratch has room for, from a tick on. It uses scratch only
// if the stage does not hold them all. Before tick 0 they are False, even for a negation.
// Past the ticks that the stage holds, they equal its last.
func (r stageRef) read(from int64, scratch column) column {
	s := r.stage
	size := int64(scratch.len())
	if s != nil && from >= 0 && from+size <= s.needed {
		return r.withSign(s.margins.slice(int(from), int(from+size)))
	}

	beforeZero := int(min(max(-from, 0), size))
	scratch.first(beforeZero).fill(surelyFalse)
	rest := r.withSign(scratch.slice(beforeZero, int(size)))
	if s == nil {
		rest.fill(surelyTrue)
		return scratch
	}
	held := s.margins.len()
	first := int(min(max(from, 0), s.needed))
	copied := rest.copyFrom(s.margins.slice(first, held))
	rest.slice(copied, rest.len()).fill(s.margins.at(held - 1))
	return scratch
}
