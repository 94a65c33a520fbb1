package check

import (
	"math"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/margins"
	"github.com/tristl/tristl/observer/internal/optname"
)

// setMargin gives a result its Margin, or a warning that says why it has none. The outcome must be final.
func (r *Result) setMargin(margin margins.Margin, requirement *compile.Requirement, names *optname.Names) {
	switch margin.Status {
	case margins.Computed:
		r.Margin = &Margin{Range: observer.Range(margin.Range), Tick: margin.Tick}
		// The margin is that of the newest tick. Before Finish, that may not be the last one. After Finish,
		// a margin of 0 or more beside an Undecided outcome leaves out ticks at which an aggregate had not begun.
		if requirement.AtEnd && r.Outcome == Undecided && (r.GapTicks == 0 || margin.Range.Lo >= 0) {
			r.Margin = &Margin{Range: marginOfOutcome(Undecided), Tick: -1}
		}
	case margins.VerdictOnly:
		r.Margin = &Margin{Range: marginOfOutcome(r.Outcome), Tick: -1}
	case margins.TooLarge:
		r.Warnings = append(r.Warnings,
			"no margin: its windows need more memory than the limit leaves; raise it with "+names.MemoryLimit)
	case margins.NotSaved:
		r.Warnings = append(r.Warnings,
			"no margin: its past is not known, since Adopt started it, "+
				"or the run was restored from a state that lacked it")
	}
}

// marginOfOutcome returns the margin that an outcome alone implies.
// That is all there is to know of a requirement with no <, <=, > or >=.
func marginOfOutcome(outcome Outcome) observer.Range {
	infinity := math.Inf(1)
	switch outcome {
	case Satisfied, Held:
		return observer.Range{Lo: infinity, Hi: infinity}
	case Violated:
		return observer.Range{Lo: -infinity, Hi: -infinity}
	default:
		return observer.Range{Lo: -infinity, Hi: infinity}
	}
}
