package explain

import (
	"math"
	"slices"
	"sort"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// mostTexts is how many different texts a Value lists.
const mostTexts = 5

// evidence is one book of a History, as far as some step.
type evidence struct {
	*History
	book   *book
	past   ticks.Set
	plain  bool // the formula is a plain limit
	truths map[*plan.Node]ticks.Truth
}

// known returns the ticks at which a claim is known to be right.
func (e *evidence) known(c claim) ticks.Set {
	if c.verdict == kleene.True {
		return e.truth(e.program.plan.RefOf(c.formula)).Holds
	}
	return e.truth(e.program.plan.RefOf(c.formula)).Fails
}

func (e *evidence) truth(ref plan.Ref) ticks.Truth {
	t, ok := e.truths[ref.Node]
	if !ok {
		t = e.derive(ref.Node).Within(e.past)
		e.truths[ref.Node] = t
	}
	if ref.Negated {
		return t.Not()
	}
	return t
}

func (e *evidence) derive(n *plan.Node) ticks.Truth {
	switch n.Kind {
	case plan.True:
		return ticks.Truth{Holds: e.past}
	case plan.Atom:
		return e.logged(e.book.logOf(e.program.slots[n]))
	case plan.And:
		return e.truth(n.Left).And(e.truth(n.Right))
	case plan.Until:
		return e.truth(n.Left).Until(ticks.Window(n.A, n.B), e.truth(n.Right))
	case plan.Since:
		return e.truth(n.Left).Since(ticks.Window(0, n.B), e.truth(n.Right))
	default: // plan.Delay
		return ticks.Truth{Holds: e.past}.Since(ticks.Window(n.B, n.B), e.truth(n.Right))
	}
}

// logged returns what the run found of a comparison.
func (e *evidence) logged(log ring) (t ticks.Truth) {
	count := e.counts[log.id]
	for n := e.oldest(log, log.size); n < count; n++ {
		stamp, to := e.stamp(log, n), int64(ticks.Forever)
		if n+1 < count {
			to = e.stamp(log, n+1)>>findingBits - 1
		}
		finding := Finding(stamp & (1<<findingBits - 1))
		if finding.has(kleene.True, e.plain) {
			t.Holds = t.Holds.Append(stamp>>findingBits, to)
		}
		if finding.has(kleene.False, e.plain) {
			t.Fails = t.Fails.Append(stamp>>findingBits, to)
		}
	}
	return t
}

// value sums up a signal or a side of a comparison over some ticks.
func (e *evidence) value(name string, x stl.Expr, at ticks.Set) Value {
	v := Value{Name: name, At: at, Min: math.Inf(1), Max: math.Inf(-1)}
	slot := e.program.inputs.Slot(e.program.plan.TermOf(x))
	column, textColumn := slices.Index(e.book.columns, slot), slices.Index(e.book.textColumns, slot-e.program.inputs.Numbers)
	v.Kept = column >= 0 && e.eachRow(at, func(i int) {
		switch x := e.valuesOf(e.book, i)[column]; {
		case math.IsNaN(x):
		case textColumn < 0:
			v.Min, v.Max = min(v.Min, x), max(v.Max, x)
		case len(v.Texts) <= mostTexts && !slices.Contains(v.Texts, e.textsOf(e.book, i)[textColumn]):
			v.Texts = append(v.Texts, e.textsOf(e.book, i)[textColumn])
		}
	})
	return v
}

// eachRow visits the rows of some ticks, and reports whether it has them all.
func (e *evidence) eachRow(at ticks.Set, visit func(index int)) bool {
	rows := e.book.rows
	oldest, count := e.oldest(rows, rows.size), e.counts[rows.id]
	if len(at) == 0 || count == 0 || e.stamp(rows, oldest) > at[0].From {
		return false
	}
	for _, r := range at {
		n := oldest + int64(sort.Search(int(count-oldest), func(i int) bool { return e.stamp(rows, oldest+int64(i)) >= r.From }))
		if n == count || e.stamp(rows, n) > r.From {
			n-- // an earlier row still stands
		}
		for ; n < count && e.stamp(rows, n) <= r.To; n++ {
			visit(rows.index(n))
		}
	}
	return true
}
