package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
)

// This file adds entries to the recent section. Every step does that, so it must cost little.

// RecordRow adds a row: the values of the terms by their slots, and the text signals.
// A row stands until the tick of the next one, and a tick may have several.
func (h *History) RecordRow(tick int64, values []float64, texts []string) {
	if h == nil {
		return
	}
	h.makeRoom()
	recent := &h.explainer.recent
	row := h.push(recent.rows, tick)
	copy(h.storedValues(recent, row), values)
	if len(texts) > 0 {
		copy(h.storedTexts(recent, row), texts)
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
	first, end := h.entries(recent.rows)
	if first == end {
		return false
	}
	return slices.EqualFunc(h.storedValues(recent, end-1), values[:len(recent.valueSlots)], sameValue) &&
		slices.Equal(h.storedTexts(recent, end-1), texts)
}

// sameValue is ==, except that two missing values are the same.
func sameValue(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }

// RecordChanges notes that the comparisons in some slots have new verdicts from a tick on.
// No slot may come twice. The verdicts are those of all comparisons, indexed by slot.
func (h *History) RecordChanges(tick int64, slots []int32, verdicts []kleene.Value) {
	if h != nil && len(slots) > 0 { // This is inlined, so a step with no change makes no call.
		h.recordChanges(tick, slots, verdicts)
	}
}

// recordChanges does what push does for each slot. It is written out, since that takes a quarter less time.
func (h *History) recordChanges(tick int64, slots []int32, verdicts []kleene.Value) {
	h.makeRoom()
	// With these slices of one length, the compiler checks each slot only once.
	rings := h.explainer.changesBySlot[:h.explainer.firstInputSlot]
	extents := h.extents[:len(rings)]
	verdicts = verdicts[:len(rings)]
	stamps := h.stamps
	for _, slot := range slots {
		changes := &rings[slot]
		entry := extents[slot].next
		extents[slot].next = entry + 1
		stamps[changes.start+changes.index(entry)] = packChange(tick, AtomVerdict(verdicts[slot]))
	}
}

// RecordSharedTick is [History.RecordChanges] for a tick with several rows. It takes, by slot,
// the verdicts that the comparisons have at that tick, and those that the run had before it.
func (h *History) RecordSharedTick(tick int64, verdicts []AtomVerdict, before []kleene.Value) {
	if h == nil {
		return
	}
	rings := h.explainer.changesBySlot
	h.makeRoom()
	for _, slot := range h.explainer.comparisonSlots() {
		if verdicts[slot] != AtomVerdict(before[slot]) {
			h.push(rings[slot], packChange(tick, verdicts[slot]))
		}
	}
	// The run takes Mixed for Unknown, so the next step reports no change if the comparison is Unknown then.
	h.makeRoom()
	for _, slot := range h.explainer.comparisonSlots() {
		if verdicts[slot]&Mixed != 0 {
			h.push(rings[slot], packChange(tick+1, AtomVerdict(kleene.Unknown)))
		}
	}
}
