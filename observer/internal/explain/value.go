package explain

import (
	"math"
	"slices"
	"sort"

	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// maxTexts is how many different texts a sentence lists for one signal.
const maxTexts = 5

// A Value sums up a signal or a term over some ticks.
type Value struct {
	Name     string
	At       ticks.Set
	Min, Max float64  // Min is above Max if there is no number.
	Texts    []string // The first few different texts, and one more if there are others.
	Kept     bool     // It is false if the rows of those ticks are forgotten.
}

// Known reports whether the Value has a number or a text.
func (v Value) Known() bool { return v.Kept && (v.Min <= v.Max || len(v.Texts) > 0) }

// summarize returns the Value of a signal, or of a side of a comparison, over some ticks.
func (e *evidence) summarize(name string, x stl.Expr, at ticks.Set) Value {
	explainer := e.history.explainer
	slot := explainer.terms.Slot(explainer.plan.TermOf(x))
	column := slices.Index(e.section.valueSlots, slot)
	textColumn := slices.Index(e.section.textSignals, slot-explainer.terms.Numbers)

	v := Value{Name: name, At: at, Min: math.Inf(1), Max: math.Inf(-1)}
	v.Kept = column >= 0 && e.hasRows(at)
	if !v.Kept {
		return v
	}
	for _, row := range e.rowsAt(at) {
		number := e.history.rowValues(e.section, row)[column]
		if math.IsNaN(number) {
			continue // The value was missing.
		}
		if textColumn >= 0 {
			v.addText(e.history.rowTexts(e.section, row)[textColumn])
		} else {
			v.Min = min(v.Min, number)
			v.Max = max(v.Max, number)
		}
	}
	return v
}

func (v *Value) addText(text string) {
	if len(v.Texts) <= maxTexts && !slices.Contains(v.Texts, text) {
		v.Texts = append(v.Texts, text)
	}
}

// hasRows reports whether the set has ticks, and the section still has the rows of them all.
func (e *evidence) hasRows(set ticks.Set) bool {
	rows := e.section.rows
	first, end := e.history.entries(rows)
	return len(set) > 0 && first < end && e.history.stamp(rows, first) <= set[0].From
}

// rowsAt returns the places of the rows that stand at some ticks, for which hasRows must hold.
func (e *evidence) rowsAt(set ticks.Set) []int {
	rows := e.section.rows
	first, end := e.history.entries(rows)
	tickOf := func(entry int64) int64 { return e.history.stamp(rows, entry) }

	var places []int
	for _, r := range set {
		earlierRows := sort.Search(int(end-first), func(i int) bool { return tickOf(first+int64(i)) >= r.From })
		entry := first + int64(earlierRows)
		if entry == end || tickOf(entry) > r.From {
			entry-- // No row was recorded at r.From, so the one before still stands.
		}
		for ; entry < end && tickOf(entry) <= r.To; entry++ {
			places = append(places, rows.index(entry))
		}
	}
	return places
}
