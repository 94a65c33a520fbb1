package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// An Offline computes the margins of one formula on whole traces.
//
// Sub-formulas with windows that are short beside the trace go through a pipeline, a block at a time.
// Each operator above those is a stage, which holds its margins for the whole trace.
// So its window may be longer than the trace, or have no bound at all.
type Offline struct {
	short, long *division // They are the same if all windows are short beside any trace.
	longFrom    int       // A trace of so many ticks is long.
}

// NewOffline returns the Offline of a formula. With atZero, it gives only the margin at tick 0, and does less work.
func NewOffline(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool) *Offline {
	maxSpan := int64(maxPipelineSpan)
	if atZero {
		maxSpan = maxPipelineSpanAtZero
	}
	long := divide(p, ref, terms, atZero, maxPipelineSpanIfLong)
	if long.longestSpan <= maxSpan {
		return &Offline{short: long, long: long}
	}
	short := divide(p, ref, terms, atZero, maxSpan)
	if long.bytes() > memory.DefaultLimit {
		return &Offline{short: short, long: short}
	}
	return &Offline{short: short, long: long, longFrom: int(spansInLongTrace * long.longestSpan)}
}

// Margins fills out, which must not be empty, with the margins of the first ticks of a trace.
// The trace has so many ticks, in a column for each signal.
// The function loOf must return the address of the field Lo.
func Margins[R floats.Pair](o *Offline, columns [][]float64, ticks int, out []R, loOf func(*R) *float64) error {
	if ticks < o.longFrom {
		return computeMargins(o.short, columns, ticks, out, loOf)
	}
	if o.short != o.long && !o.long.allocated {
		// A shorter trace must allocate nothing later, so the other division gets all its memory now.
		// If it refuses that many ticks, that is no reason to refuse this trace.
		_ = computeMargins(o.short, columns, o.longFrom, out[:min(len(out), o.longFrom)], loOf)
	}
	return computeMargins(o.long, columns, ticks, out, loOf)
}
