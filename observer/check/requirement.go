package check

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A requirement is one of a spec, as it is judged.
type requirement struct {
	stl.Requirement
	body      stl.Formula // the operand of an outermost always, or else the formula
	everyTick bool        // there is such an always
	endless   bool        // and it has no upper bound, so it can be Held
	window    ticks.Range // the ticks at which the body counts
	horizon   int64       // of the body; plan.Forever if it has none
	plain     bool        // it is a plain limit: its body reads one tick only
	premises  []premise
}

// A premise is the left side of an implication. If it never holds, the right side is never tested.
type premise struct {
	implication stl.Formula
	task        int
}

func newRequirement(r stl.Requirement) requirement {
	judged := requirement{Requirement: r, body: r.Formula}
	if inv := (invariants{}).of(r.Formula, false); inv.found {
		judged.body, judged.everyTick, judged.endless = inv.body, true, inv.interval.Unbounded
		judged.window = explain.Window(stl.Always(inv.interval, inv.body))
	}
	var bounded bool
	if judged.horizon, bounded = judged.body.Horizon(); !bounded {
		judged.horizon = plan.Forever
	}
	return judged
}

// readsOneTick reports whether a formula has no temporal operator, ago or delta.
func readsOneTick(p *plan.Plan, parts []stl.Formula) bool {
	return !slices.ContainsFunc(parts, func(f stl.Formula) bool {
		if len(f.Terms()) > 0 {
			return p.RefOf(f).X.Lag > 0 || p.RefOf(f).Y.Lag > 0
		}
		return f.Op().IsFuture() || f.Op().IsPast()
	})
}

// An invariant says that a formula is always[interval] body.
type invariant struct {
	found    bool
	interval stl.Interval
	body     stl.Formula
}

type signed struct {
	formula stl.Formula
	negated bool
}

// invariants remembers what was found, since formulas share their operands.
type invariants map[signed]invariant

// of moves not inwards, and joins the operands of an and that are always over one interval.
func (known invariants) of(f stl.Formula, negated bool) (inv invariant) {
	if inv, ok := known[signed{f, negated}]; ok {
		return inv
	}
	switch op, operands := f.Op(), f.Operands(); {
	case op == stl.OpAlways && !negated:
		inv = invariant{true, f.Interval(), operands[0]}
	case op == stl.OpEventually && negated:
		inv = invariant{true, f.Interval(), stl.Not(operands[0])}
	case op == stl.OpNot:
		inv = known.of(operands[0], !negated)
	case op == stl.OpAnd && !negated || op == stl.OpOr && negated:
		inv = known.ofAll(operands, negated)
	}
	known[signed{f, negated}] = inv
	return inv
}

func (known invariants) ofAll(operands []stl.Formula, negated bool) invariant {
	first := known.of(operands[0], negated)
	var bodies []stl.Formula
	for _, operand := range operands {
		inv := known.of(operand, negated)
		if !inv.found || inv.interval != first.interval {
			return invariant{}
		}
		bodies = append(bodies, inv.body)
	}
	return invariant{true, first.interval, stl.And(bodies...)}
}
