package explain

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A drift finds where a term changed between two rows. A Timed skips the ticks in which no signal changes,
// although an aggregate with no upper bound, such as a count, may go on changing in them. It records a row only
// for the last of those ticks. The values at the skipped ticks then lie between those of two rows.
type drift struct {
	*evidence
	isPossible    bool  // The term has such an aggregate.
	settles       int64 // See [plan.Term.Settles].
	signalColumns []int // where a row has the signals that the term reads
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

// towardsNextRow reports whether, during the ticks of a row, the term may have
// moved on towards the value that it has in the next row.
func (d drift) towardsNextRow(row standingRow) bool {
	first, end := d.history.entries(d.section.rows)
	next := row.entry + 1
	if !d.isPossible || row.ticks.To == d.tickOf(row.entry) || next == end {
		return false
	}
	// The next row is not due to drift if a signal changed with it,
	// or so shortly before that the term had not settled.
	for entry := next; entry > first && d.tickOf(next)-d.tickOf(entry) <= d.settles; entry-- {
		changed := func(column int) bool { return !sameValue(d.valueAt(entry-1, column), d.valueAt(entry, column)) }
		if slices.ContainsFunc(d.signalColumns, changed) {
			return false
		}
	}
	return d.tickOf(next) > d.settles // Nothing has settled before that.
}
