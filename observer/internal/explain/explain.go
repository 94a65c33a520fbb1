package explain

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Violation is a tick at which a run has found one of the formulas False.
type Violation struct {
	Formula int // its index among the formulas of the Explainer
	Tick    int64

	// The verdict became known at some step from FirstStep to LastStep. No later sample is a cause.
	FirstStep, LastStep int64

	// InSnapshot says that [History.Snapshot] was called for this violation.
	InSnapshot bool
	// EachSample says that the formula reads only its own tick, and that any one sample of that tick can break it.
	EachSample bool
}

// Explain returns the reasons for a violation, each followed by its causes. It returns
// none if the History shows that the formula is True there. If too much is forgotten
// to show either verdict, it takes the caller's word that the formula is False.
func (h *History) Explain(v Violation) []Reason {
	if h == nil {
		return nil
	}
	violated := claim{formula: h.explainer.formulas[v.Formula], verdict: kleene.False}
	e := h.evidenceAt(v.FirstStep, v)
	if !e.shows(violated, v.Tick) && v.LastStep > v.FirstStep {
		e = h.evidenceAt(v.LastStep, v)
	}
	if !e.shows(violated, v.Tick) && e.shows(violated.opposite(), v.Tick) {
		return nil
	}

	root := violated.at(ticks.Of(v.Tick, v.Tick))
	list := reasonList{evidence: e, derivations: e.deriveAll(root), listed: map[claim]bool{}}
	list.add(root, 0)
	return list.reasons
}

// A derivation has the causes of a claim, for all ticks at which an explanation needs the claim.
type derivation struct {
	ticks     ticks.Set
	causes    []fact
	forgotten ticks.Set // the ticks for which too much is forgotten to name the causes
}

// deriveAll finds the causes of a fact, and their causes in turn, down to the atoms.
//
// Each sub-formula is visited after all that use it. So one that is shared is derived
// once, for the ticks of all its uses, and not once for each path that leads to it.
func (e *evidence) deriveAll(root fact) map[claim]derivation {
	explainer := e.history.explainer
	operands := func(f stl.Formula) []stl.Formula { return explainer.expanded(f).Operands() }

	needed := map[claim]ticks.Set{root.claim: root.ticks}
	derivations := map[claim]derivation{}
	for _, f := range walk(root.formula, operands) {
		if len(f.Operands()) == 0 {
			continue
		}
		for _, verdict := range []kleene.Value{kleene.True, kleene.False} {
			effect := claim{formula: f, verdict: verdict}
			at := needed[effect]
			if len(at) == 0 {
				continue
			}
			expanded := claim{formula: explainer.expanded(f), verdict: verdict}
			causes, forgotten := e.causes(expanded.at(at))
			for _, cause := range causes {
				needed[cause.claim] = needed[cause.claim].Union(cause.ticks)
			}
			derivations[effect] = derivation{ticks: at, causes: causes, forgotten: forgotten}
		}
	}
	return derivations
}
