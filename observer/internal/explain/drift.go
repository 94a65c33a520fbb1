package explain

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A drift tells where the rows do not have every value of a term. A Timed skips the ticks in which no
// signal changes, although an aggregate with no upper bound may go on changing in them. It then takes the
// last of those ticks. So the values in between lie between those of two rows.
type drift struct {
	*evidence
	isPossible    bool
	settles       int64
	signalColumns []int
}

func (e *evidence) driftOf(term *plan.Term) drift {
	d := drift{evidence: e, settles: term.Settles()}
	for _, t := range Walk(term) {
		d.isPossible = d.isPossible || t.MayDrift()
		if t.Op == stl.OpSignal {
			d.signalColumns = append(d.signalColumns, e.columnOf(t))
		}
	}
	return d
}

// towardsNextRow reports whether the term may have moved on towards the next row, at the ticks of a row.
func (d drift) towardsNextRow(row standingRow) bool {
	first, end := d.history.entries(d.section.rows)
	next := row.entry + 1
	if !d.isPossible || row.ticks.To == d.tickOf(row.entry) || next == end {
		return false
	}
	// The next row has a cause of its own if a signal changed with it, or so shortly before that the term had not settled.
	for entry := next; entry > first && d.tickOf(next)-d.tickOf(entry) <= d.settles; entry-- {
		before, after := d.valuesOf(entry-1), d.valuesOf(entry)
		if slices.ContainsFunc(d.signalColumns, func(i int) bool { return !sameValue(before[i], after[i]) }) {
			return false
		}
	}
	return d.tickOf(next) > d.settles // Nothing has settled before that.
}
