package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/state"
)

// A History is what one run has recorded for an [Explainer]. It forgets its
// oldest entries, apart from those in a snapshot. A nil History records nothing.
type History struct {
	explainer *Explainer
	ticks     *int64 // how many ticks the run has taken, which bounds what a loaded state may hold

	counts []int64 // for each ring, how many entries it has ever taken
	stamps []int64 // for each entry of a ring, the tick of the row or the packed change
	values []float64
	texts  []string
}

// NewHistory returns a History that is still to be allocated, or nil for a nil Explainer.
// The run keeps its count of ticks in *ticks, and must load that before the History.
func NewHistory(e *Explainer, ticks *int64) *History {
	if e == nil {
		return nil
	}
	return &History{explainer: e, ticks: ticks}
}

// Declare lists the state. Its saved pieces are the recent entries, and each formula's snapshot.
func (h *History) Declare(v *state.Visitor) {
	if h == nil {
		return
	}
	e := h.explainer
	state.Slice(v, &h.counts, e.lengths.rings)
	state.Buffer(v, &h.stamps, e.lengths.stamps)
	state.Buffer(v, &h.values, e.lengths.values)
	state.Buffer(v, &h.texts, e.lengths.texts)
	if v.SavingOrLoading() {
		h.declareSaved(v)
	}
}

// RecordRow adds a row: the values of the terms by their slots, and the text signals.
// A row stands until the tick of the next one, and a tick may have several.
func (h *History) RecordRow(tick int64, values []float64, texts []string) {
	if h == nil {
		return
	}
	recent := &h.explainer.recent
	row := h.push(recent.rows, tick)
	copy(h.rowValues(recent, row), values)
	if len(texts) > 0 {
		copy(h.rowTexts(recent, row), texts)
	}
	if len(h.explainer.inputs) > 0 {
		h.recordInputs(tick, values)
	}
}

// LastRowEquals reports whether the newest row has these values and texts.
func (h *History) LastRowEquals(values []float64, texts []string) bool {
	if h == nil {
		return false
	}
	recent := &h.explainer.recent
	count := h.counts[recent.rows.id]
	if count == 0 {
		return false
	}
	row := recent.rows.index(count - 1)
	return slices.EqualFunc(h.rowValues(recent, row), values[:len(recent.valueSlots)], sameValue) &&
		slices.Equal(h.rowTexts(recent, row), texts)
}

// sameValue is ==, except that two missing values are the same.
func sameValue(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }

// RecordVerdict notes that the comparison in a slot has a verdict from a tick on.
func (h *History) RecordVerdict(slot int, tick int64, verdict AtomVerdict) {
	if h != nil {
		h.push(h.explainer.changesBySlot[slot], packChange(tick, verdict))
	}
}

// Snapshot copies the recent entries that one formula reads, so that its violation can be explained
// however much later. The formula is given by its index. Its earlier snapshot is replaced.
func (h *History) Snapshot(formula int) {
	if h == nil {
		return
	}
	snapshot := &h.explainer.snapshots[formula]
	h.copyRecentRows(snapshot)
	for i, slot := range snapshot.atomSlots {
		h.copyStamps(snapshot.changes[i], h.explainer.changesBySlot[slot])
	}
}

// copyRecentRows fills a snapshot with its own columns of the newest rows.
func (h *History) copyRecentRows(snapshot *section) {
	recent := &h.explainer.recent
	h.counts[snapshot.rows.id] = 0
	first, end := h.newestEntries(recent.rows, snapshot.rows.size)
	for entry := first; entry < end; entry++ {
		from := recent.rows.index(entry)
		to := h.push(snapshot.rows, h.stamp(recent.rows, entry))
		for column, slot := range snapshot.valueSlots {
			h.rowValues(snapshot, to)[column] = h.rowValues(recent, from)[slot]
		}
		for column, signal := range snapshot.textSignals {
			h.rowTexts(snapshot, to)[column] = h.rowTexts(recent, from)[signal]
		}
	}
}

// copyStamps fills one ring with the newest entries of another.
func (h *History) copyStamps(to, from ring) {
	h.counts[to.id] = 0
	first, end := h.newestEntries(from, to.size)
	for entry := first; entry < end; entry++ {
		h.push(to, h.stamp(from, entry))
	}
}

// push adds an entry to a ring, and returns its place in the ring.
func (h *History) push(r ring, stamp int64) int {
	index := r.index(h.counts[r.id])
	h.stamps[r.start+index] = stamp
	h.counts[r.id]++
	return index
}

// entries returns the numbers of the entries that a ring still has: from first up to, but without, end.
func (h *History) entries(r ring) (first, end int64) { return h.newestEntries(r, r.size) }

// newestEntries is like entries, but leaves out the oldest if there are more than limit.
func (h *History) newestEntries(r ring, limit int) (first, end int64) {
	end = h.counts[r.id]
	return max(0, end-int64(min(r.size, limit))), end
}

// stamp returns the number that is stored for an entry: the tick of a row, or a change as packChange makes it.
func (h *History) stamp(r ring, entry int64) int64 { return h.stamps[r.start+r.index(entry)] }

// rowValues returns the values of the row at a place in the ring of a section.
func (h *History) rowValues(s *section, row int) []float64 {
	width := len(s.valueSlots)
	return h.values[s.firstValue+row*width:][:width]
}

// rowTexts returns the texts of the row at a place in the ring of a section.
func (h *History) rowTexts(s *section, row int) []string {
	width := len(s.textSignals)
	return h.texts[s.firstText+row*width:][:width]
}
