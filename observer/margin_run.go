package observer

import (
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A marginRun is the state of a Margin.
type marginRun struct {
	terms    terms.State
	pipeline robustness.PipelineState
	last     robustness.Range // the margin that the last step computed

	horizon    int64
	fields     state.Fields // of the whole run
	termFields state.Fields // of the terms alone
}

// init prepares the run without allocating its state. It works in place, since the pipeline points to the terms.
func (r *marginRun) init(evaluator *terms.Evaluator, pipeline *robustness.Pipeline, horizon int64) {
	r.horizon = horizon
	r.terms = terms.NewState(evaluator)
	r.pipeline = robustness.NewPipelineState(pipeline, &r.terms.Ticks)
}

func (r *marginRun) allocate() {
	r.fields = state.Allocate(r)
	r.termFields = state.FieldsOf(&r.terms)
}

// Declare lists the state for package state.
func (r *marginRun) Declare(v *state.Visitor) {
	r.terms.Declare(v)
	r.pipeline.Declare(v)
	state.Value(v, &r.last, robustness.Range{})
	// The last margin is saved only once it belongs to a tick, which is after the first horizon.
	if v.SavingOrLoading() && r.terms.Ticks > r.horizon {
		v.Saved("last margin", func(codec state.Codec) { robustness.CodeRange(codec, &r.last) })
	}
}
