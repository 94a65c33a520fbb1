package online

import (
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// A SubFormula is the timeline that a watch keeps of one of its sub-formulas, or of its whole formula.
type SubFormula struct{ operand operand }

// SubFormula finds the timeline that a watch keeps of a formula. The watch may have none.
func (b *Builder) SubFormula(w *Watch, formula plan.Ref) (sub SubFormula, ok bool) {
	if formula == w.root.formula {
		return SubFormula{operand: operand{timeline: w.root}}, w.root.hasTimeline
	}
	lowered := b.plan.Lower(formula)
	n := b.timelines[lowered.Node]
	if n == nil || !slices.Contains(w.nodes, n) {
		return SubFormula{}, false
	}
	return SubFormula{operand: operand{timeline: n, negation: negationOf(lowered)}}, true
}

// NewestWith returns those of so many newest ticks at which a sub-formula has a verdict. They must be within
// the horizon of the sub-formula, or of one that reads it. Its watch must not be asleep: see [GraphState.CatchUp].
func (s *GraphState) NewestWith(sub SubFormula, verdict kleene.Value, count int64) ticks.Set {
	n := sub.operand.timeline
	end := s.lastStepOf(n).ticksTaken
	from := max(end-min(count, n.keep), 0)
	if from >= end {
		return nil
	}
	var found ticks.Set
	s.eachSpan(n, tickRange{From: from, To: end - 1}, func(span Span) {
		if negateIf(span.Verdict, sub.operand.negation) == verdict {
			found = found.Append(span.From, span.To)
		}
	})
	return found
}
