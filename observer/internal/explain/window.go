package explain

import (
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An aggregateRecord sorts the ticks so far by what they gave one aggregate.
type aggregateRecord struct {
	aggregate stl.Expr

	kept     ticks.Set // The record tells what these ticks gave.
	included ticks.Set // The where holds, and the operand is known.
	holds    ticks.Set // It is included, and an operand that is a formula is True.
	gaps     ticks.Set // It is uncertain what the tick adds. These may lie in the start-up.
	certain  ticks.Set // It is certain what the tick adds. The first such tick ends the start-up.

	hasFrom  bool
	restarts inputRecord // of the from
}

func (e *evidence) recordOfAggregate(x stl.Expr) aggregateRecord {
	explainer := e.history.explainer
	whereFormula, fromFormula := x.Conditions()
	operand := e.recordOf(explainer.operandOf(x))
	where := inputRecord{Truth: ticks.Truth{Holds: e.elapsed}, kept: e.elapsed}
	if whereFormula.Op() != 0 {
		where = e.recordOf(explainer.inputOf(whereFormula))
	}

	r := aggregateRecord{
		aggregate: x,
		kept:      operand.kept.Intersect(where.kept),
		included:  where.Holds.Intersect(operand.Holds.Union(operand.Fails)),
		holds:     where.Holds.Intersect(operand.Holds),
		hasFrom:   fromFormula.Op() != 0,
	}
	r.certain = r.included.Union(where.Fails)
	if isCount(x) {
		r.certain = r.certain.Union(operand.Fails) // Such a tick adds nothing, whatever the where says.
	}
	r.gaps = r.kept.Minus(r.certain)

	if r.hasFrom {
		r.restarts = e.recordOf(explainer.inputOf(fromFormula))
		if r.restarts.kept.Has(0) {
			beforeFirstRestart := ticks.Of(0, r.restarts.Holds.Next(0).From-1)
			r.certain = r.certain.Union(beforeFirstRestart)
		} else {
			// Nothing tells any more whether the ticks before the oldest restart on record count.
			r.kept = r.kept.Intersect(ticks.Of(r.restarts.Holds.Next(0).From, ticks.Forever))
		}
		r.certain = r.certain.Intersect(r.restarts.Holds.Union(r.restarts.Fails))
	}
	return r
}

// isCount reports whether an aggregate only grows with the ticks at which a formula holds.
func isCount(x stl.Expr) bool { return x.Op() == stl.OpCount || x.Op() == stl.OpDuration }

// boundsOf returns the bounds of an aggregate, with ticks.Forever for no bound.
func boundsOf(aggregate stl.Expr) ticks.Range {
	in := aggregate.Interval()
	if in.Unbounded {
		return ticks.Window(in.Lo, ticks.Forever)
	}
	return ticks.Window(in.Lo, in.Hi)
}

// beginning returns the tick at which the start-up ended, or 0 if that is forgotten.
func (r aggregateRecord) beginning() int64 {
	if !r.kept.Has(0) || r.hasFrom && !r.restarts.kept.Has(0) || len(r.certain) == 0 {
		return 0
	}
	return r.certain[0].From
}

// sinceRestart returns the ticks at which the from is read, for the aggregate's values at some ticks.
// Those run from the last restart before each value up to that value.
func (r aggregateRecord) sinceRestart(at ticks.Set) ticks.Set {
	var since ticks.Set
	for _, judged := range at {
		restart, _ := r.restarts.Holds.Previous(judged.From)
		since = since.Append(restart, judged.To)
	}
	return since
}

// window returns the ticks that the values at some ticks sum up, before the where leaves any out.
func (r aggregateRecord) window(at ticks.Set) ticks.Set {
	var window ticks.Set
	for _, judged := range at {
		span := judged.Plus(boundsOf(r.aggregate).Mirror())
		span.From = max(span.From, 0)
		if r.hasFrom {
			span.From = r.startOf(judged.From)
		}
		switch r.aggregate.Op() {
		case stl.OpLast:
			last, _ := r.included.Previous(judged.From)
			span.From = max(span.From, last)
		case stl.OpFirst:
			if nextRestart := r.restarts.Holds.Next(span.From + 1).From; nextRestart > judged.To {
				span.To = min(span.To, r.included.Next(span.From).From)
			}
		}
		window = window.Append(span.From, span.To)
	}
	return window
}

// startOf returns the last restart up to a tick, which is where the window starts.
// If the from has not held by then, it returns the first restart after that tick.
func (r aggregateRecord) startOf(tick int64) int64 {
	if restart, ok := r.restarts.Holds.Previous(tick); ok {
		return restart
	}
	if !r.restarts.kept.Has(0) {
		return 0 // It may have held at any tick that is forgotten.
	}
	return r.restarts.Holds.Next(tick).From
}

// proofOfBeginning returns the ticks that an explanation needs, besides those named, to show whether the
// aggregate had begun at the ticks of at. That matters because it is missing until it begins.
// One certain tick shows that it had. Otherwise the whole start-up is needed.
func (r aggregateRecord) proofOfBeginning(named, at ticks.Set) ticks.Set {
	first, last := at[0].From, at[len(at)-1].To
	if _, ok := r.certain.Intersect(named).Previous(first); ok {
		return nil
	}
	if latest, ok := r.certain.Previous(first); ok {
		return ticks.Of(latest, latest)
	}
	return ticks.Of(0, min(r.certain.Next(first).From, last))
}
