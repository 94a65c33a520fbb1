package explain

import (
	"math"
	"slices"
	"sort"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A standingRow is a row of a section, with some of the ticks for which it stands.
type standingRow struct {
	entry int64 // its number in the ring
	ticks ticks.Range
}

// hasRows reports whether the set has ticks, and the section still has the rows of them all.
func (e *evidence) hasRows(set ticks.Set) bool {
	first, end := e.history.entries(e.section.rows)
	return len(set) > 0 && first < end && e.tickOf(first) <= set[0].From
}

// tickOf returns the tick at which a row was recorded.
func (e *evidence) tickOf(entry int64) int64 { return e.history.stamp(e.section.rows, entry) }

// rowsAt returns the rows that stand at some ticks, oldest first, as far as they are kept.
func (e *evidence) rowsAt(set ticks.Set) []standingRow {
	first, end := e.history.entries(e.section.rows)
	var rows []standingRow
	for _, r := range set {
		earlierRows := sort.Search(int(end-first), func(i int) bool { return e.tickOf(first+int64(i)) >= r.From })
		entry := first + int64(earlierRows)
		if entry > first && (entry == end || e.tickOf(entry) > r.From) {
			entry-- // No row was recorded at r.From, so the one before still stands.
		}
		for ; entry < end && e.tickOf(entry) <= r.To; entry++ {
			stands := ticks.Range{From: max(e.tickOf(entry), r.From), To: r.To}
			if entry+1 < end {
				stands.To = max(stands.From, min(r.To, e.tickOf(entry+1)-1))
			}
			rows = append(rows, standingRow{entry: entry, ticks: stands})
		}
	}
	return rows
}

// columnOf returns the place of a term in the rows of the section, or -1 if they do not have it.
func (e *evidence) columnOf(term *plan.Term) int {
	return slices.Index(e.section.valueSlots, e.history.explainer.terms.Slot(term))
}

// valueAt returns the value in one column of a row.
func (e *evidence) valueAt(entry int64, column int) float64 {
	return e.history.value(e.section, entry, column)
}

// valueIn returns the value of a term in a row. It is NaN if the term was missing, or the rows do not have it.
func (e *evidence) valueIn(row standingRow, term *plan.Term) float64 {
	if term.Op == stl.OpNumber {
		return term.Number
	}
	column := e.columnOf(term)
	if column < 0 {
		return math.NaN()
	}
	return e.valueAt(row.entry, column)
}
