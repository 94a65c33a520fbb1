package explain

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Question asks why a formula is False at a tick.
type Question struct {
	Formula int // its index in the Explainer
	Tick    int64
	// The verdict was known at some step from First to Last. No later sample is a cause.
	First, Last int64
	Kept        bool // the answer is in what [History.Keep] set aside
	Plain       bool // the formula is a plain limit, which any one of the samples of a tick can break
}

// Why returns the reasons. Where too much is forgotten to find the verdict, it takes the asker's word for it.
func (h *History) Why(q Question) []Reason {
	if h == nil {
		return nil
	}
	root := fact{claim{h.program.formulas[q.Formula], kleene.False}, ticks.Of(q.Tick, q.Tick)}
	e := h.evidence(q, q.First)
	shows := func(c claim) bool { return e.known(c).Next(q.Tick).From == q.Tick }
	if !shows(root.claim) && q.Last > q.First {
		e = h.evidence(q, q.Last)
	}
	if !shows(root.claim) && shows(root.not()) {
		return nil
	}

	// A shared sub-formula is explained once, for the ticks of all its uses.
	asked := map[claim]ticks.Set{root.claim: root.at}
	c := chain{evidence: e, links: map[claim]*link{}}
	for _, f := range walk(root.formula, e.operands) {
		for _, verdict := range []kleene.Value{kleene.True, kleene.False} {
			effect := fact{claim{f, verdict}, asked[claim{f, verdict}]}
			if len(effect.at) == 0 || len(f.Operands()) == 0 {
				continue
			}
			causes, lost := e.causes(fact{claim{e.expanded(f), verdict}, effect.at})
			for _, cause := range causes {
				asked[cause.claim] = asked[cause.claim].Union(cause.at)
			}
			c.links[effect.claim] = &link{at: effect.at, causes: causes, lost: lost}
		}
	}
	c.add(root, 0)
	return c.reasons
}

func (h *History) evidence(q Question, step int64) *evidence {
	e := &evidence{History: h, book: &h.program.live, past: ticks.Of(0, step), plain: q.Plain, truths: map[*plan.Node]ticks.Truth{}}
	if q.Kept {
		e.book = &h.program.kept[q.Formula]
	}
	return e
}

func (e *evidence) expanded(f stl.Formula) stl.Formula {
	if expansion, ok := e.program.expansions[f]; ok {
		return expansion
	}
	return f
}

func (e *evidence) operands(f stl.Formula) []stl.Formula { return e.expanded(f).Operands() }
