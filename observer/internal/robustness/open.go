package robustness

import (
	"github.com/tristl/tristl/observer/internal/terms"
)

// BoundOpenTick returns the range of the margin that a run will give after so many
// more steps, whatever their samples are. It leaves the run as it was: it takes
// the steps in s, which is a spare state, and in spareTerms, a copy of the run's terms.
func (s *PipelineState) BoundOpenTick(
	run *PipelineState, evaluator *terms.Evaluator, spareTerms *terms.State, steps int64,
) Range {
	s.copyForSteps(run, steps)
	now := spareTerms.Ticks
	var last Range
	for step := range steps {
		// Once no term looks back to a real sample, the atoms stay as they are.
		if step <= evaluator.SettlesAfterAll() {
			spareTerms.TakeFuture()
			s.compareFuture(spareTerms.Values)
		}
		last = s.Step(nil, now+step)
	}
	return last
}

// copyForSteps copies only as much of a run as so many steps will read, so that a long window costs little.
// A step reads just the cell at next and the one after it, unless it ends a chunk.
func (s *PipelineState) copyForSteps(run *PipelineState, steps int64) {
	copy(s.operators, run.operators)
	for i := range s.pipeline.operators {
		op := &s.pipeline.operators[i]
		from, to := op.from, op.to
		next := op.from + s.operators[i].next
		stepsLeftInChunk := int64(op.to - 1 - next)
		if steps < stepsLeftInChunk {
			from, to = next, next+int(steps)+1
		}
		if op.kind == untilOperator {
			copy(s.segments[from:to], run.segments[from:to])
		} else {
			copy(s.cells[from:to], run.cells[from:to])
		}
	}
}
