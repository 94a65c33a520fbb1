package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A window may reach far past the end of a trace, yet a stage holds few ticks there. No sample
// comes after the end, so from some tick on each margin stays the same. Two passes use that.
// The first goes from the operands up, and finds that tick for each stage. The second goes
// from the root down, and finds how many ticks of each stage are read before that one.

// startTrace is the first pass. It must have been called for the operands of s.
// The terms stop changing termsSettle ticks after the end of the trace.
func (s *stage) startTrace(traceTicks, termsSettle int64) {
	s.needed = 0
	operandsConstantFrom := max(s.left.constantFrom(), s.right.constantFrom())
	sourceConstantFrom := memory.Sum(traceTicks+s.source.lookback, termsSettle)
	switch s.kind {
	case pipelineStage:
		s.constantFrom = sourceConstantFrom
	case eventuallyAtZeroStage:
		s.constantFrom = 0 // It has only that tick.
		if s.bound == plan.Forever {
			s.source.first, s.source.last = min(s.lower, traceTicks), traceTicks-1
		} else {
			s.source.first, s.source.last = min(s.lower, sourceConstantFrom), min(s.bound, sourceConstantFrom)
		}
	case andStage, laterStage, untilStage, unboundedSinceStage:
		s.constantFrom = operandsConstantFrom
	case earlierStage, onceStage:
		s.constantFrom = memory.Sum(operandsConstantFrom, s.bound)
	case unboundedUntilStage:
		s.constantFrom = traceTicks
	default:
		panic(s.kind.unhandled())
	}
}

// passNeedToOperands is the second pass. It must have been called for every stage that reads s.
func (s *stage) passNeedToOperands(traceTicks int64) {
	var operandTicks int64
	switch s.kind {
	case pipelineStage:
		s.source.last = s.needed - 1
		return
	case eventuallyAtZeroStage:
		return // The first pass has chosen the ticks of its source.
	case andStage, onceStage, unboundedSinceStage:
		operandTicks = s.needed
	case laterStage, untilStage:
		operandTicks = memory.Sum(s.needed, s.bound)
	case earlierStage:
		operandTicks = s.needed - s.bound
	case unboundedUntilStage:
		operandTicks = traceTicks
	default:
		panic(s.kind.unhandled())
	}
	s.left.need(operandTicks)
	s.right.need(operandTicks)
}

func (r stageRef) constantFrom() int64 {
	if r.stage == nil {
		return 0
	}
	return r.stage.constantFrom
}

// need notes that so many ticks will be read. A stage holds at least one, and none after it has become constant.
func (r stageRef) need(ticks int64) {
	if s := r.stage; s != nil {
		lastTick := min(ticks-1, s.constantFrom)
		s.needed = max(s.needed, lastTick+1, 1)
	}
}
