package robustness

import (
	"math"

	"github.com/tristl/tristl/observer/internal/terms"
)

// Foresee returns what the last of so many more steps of a run would return,
// with every sample still to come. It takes them in r and in terms, a copy of
// the run's inputs, and so leaves the run as it was.
func (r *PipelineState) Foresee(run *PipelineState, in *terms.Evaluator, termState *terms.State, steps int64) Range {
	r.copyAhead(run, steps)
	next := termState.Ticks
	var last Range
	for step := range steps {
		if step <= in.Lag { // from then on, every term repeats
			r.compare(takeNothing(in, termState), true)
		}
		last = r.Step(nil, next+step)
	}
	return last
}

// takeNothing returns the values of the terms at the next tick, which has no samples.
func takeNothing(in *terms.Evaluator, termState *terms.State) []float64 {
	fill(termState.Values[:len(in.Signals)], math.NaN())
	termState.Take()
	return termState.Values
}

// copyAhead copies no more of a run than so many steps will read. Only a step
// that ends a lap reads any cell but the one at next and the one after it.
func (r *PipelineState) copyAhead(run *PipelineState, steps int64) {
	copy(r.heads, run.heads)
	for i := range r.program.ops {
		o := &r.program.ops[i]
		from, to := o.from, o.to
		if next := from + r.heads[i].next; steps < int64(to-1-next) {
			from, to = next, next+int(steps)+1
		}
		if o.kind == untilOp {
			copy(r.stretches[from:to], run.stretches[from:to])
		} else {
			copy(r.cells[from:to], run.cells[from:to])
		}
	}
}
