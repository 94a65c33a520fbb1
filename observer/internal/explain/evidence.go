package explain

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// evidence is what one section of a History shows, up to some step. A tick that
// the section has forgotten is Unknown, so all that the evidence shows is true.
type evidence struct {
	history    *History
	section    *section
	elapsed    ticks.Set // from tick 0 to that step
	eachSample bool      // as in a Violation

	truths map[*plan.Node]ticks.Truth // those that have been computed
}

// evidenceAt returns what was known at a step. It reads the snapshot of the violation if there is one.
func (h *History) evidenceAt(step int64, v Violation) *evidence {
	s := &h.explainer.recent
	if v.InSnapshot {
		s = &h.explainer.snapshots[v.Formula]
	}
	return &evidence{
		history:    h,
		section:    s,
		elapsed:    ticks.Of(0, step),
		eachSample: v.EachSample,
		truths:     map[*plan.Node]ticks.Truth{},
	}
}

// shows reports whether a claim is known to be right at a tick.
func (e *evidence) shows(c claim, tick int64) bool { return e.known(c).Has(tick) }

// known returns the ticks at which a claim is known to be right.
func (e *evidence) known(c claim) ticks.Set {
	truth := e.truthOf(e.history.explainer.plan.RefOf(c.formula))
	if c.verdict == kleene.True {
		return truth.Holds
	}
	return truth.Fails
}

// truthOf returns the ticks at which a sub-formula is known to hold, and known to fail.
func (e *evidence) truthOf(ref plan.Ref) ticks.Truth {
	truth, ok := e.truths[ref.Node]
	if !ok {
		truth = e.computeTruth(ref.Node).Within(e.elapsed)
		e.truths[ref.Node] = truth
	}
	if ref.Negated {
		return truth.Not()
	}
	return truth
}

// computeTruth works out the verdicts of a node from those of its operands. Those of an atom are on record.
func (e *evidence) computeTruth(n *plan.Node) ticks.Truth {
	alwaysTrue := ticks.Truth{Holds: e.elapsed}
	switch n.Kind {
	case plan.True:
		return alwaysTrue
	case plan.Atom:
		slot := e.history.explainer.atomSlots[n]
		return e.recordedTruth(e.section.changesOf(slot))
	case plan.And:
		return e.truthOf(n.Left).And(e.truthOf(n.Right))
	case plan.Until:
		return e.truthOf(n.Left).Until(ticks.Window(n.A, n.B), e.truthOf(n.Right))
	case plan.Since:
		return e.truthOf(n.Left).Since(ticks.Window(0, n.B), e.truthOf(n.Right))
	case plan.Delay:
		return alwaysTrue.Since(ticks.Window(n.B, n.B), e.truthOf(n.Right))
	default:
		panic(fmt.Sprintf("explain: no rule gives the verdicts of a node of kind %v", n.Kind))
	}
}

// recordedTruth returns the verdicts that the run gave a comparison. Each stands until the next change.
func (e *evidence) recordedTruth(changes ring) ticks.Truth {
	var truth ticks.Truth
	first, end := e.history.entries(changes)
	for entry := first; entry < end; entry++ {
		from, verdict := unpackChange(e.history.stamp(changes, entry))
		to := int64(ticks.Forever)
		if entry+1 < end {
			nextChange, _ := unpackChange(e.history.stamp(changes, entry+1))
			to = nextChange - 1
		}
		if verdict.countsAs(kleene.True, e.eachSample) {
			truth.Holds = truth.Holds.Append(from, to)
		}
		if verdict.countsAs(kleene.False, e.eachSample) {
			truth.Fails = truth.Fails.Append(from, to)
		}
	}
	return truth
}
