package explain

import "github.com/tristl/tristl/observer/internal/state"

// A History is what one run has recorded for an [Explainer]. It forgets its
// oldest entries, apart from those in a snapshot. A nil History records nothing.
type History struct {
	explainer *Explainer
	ticks     *int64 // how many ticks the run has taken, which bounds what a loaded state may hold

	extents []extent // one for each ring
	stamps  []int64  // for each entry of a ring, the tick of the row or the packed change
	values  []float64
	texts   []string

	unfinished []int32 // the formulas whose snapshots have entries that are still to be copied
}

// An extent says which entries a ring has, by their numbers. In the recent section, first and promised stay 0.
type extent struct {
	first    int64 // The ring has never had an earlier entry.
	next     int64 // This entry is the next to be written.
	promised int64 // The entries from next up to, but without, this one are still to be copied from the ring's source.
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
	state.Slice(v, &h.extents, e.lengths.rings)
	state.Buffer(v, &h.stamps, e.lengths.stamps)
	state.Buffer(v, &h.values, e.lengths.values)
	state.Buffer(v, &h.texts, e.lengths.texts)
	state.Queue(v, &h.unfinished, len(e.snapshots))
	if v.SavingOrLoading() {
		h.declareSaved(v)
	}
}

// push adds an entry to a ring, and returns its number.
func (h *History) push(r ring, stamp int64) int64 {
	extent := &h.extents[r.id]
	entry := extent.next
	extent.next++
	h.stamps[r.start+r.index(entry)] = stamp
	return entry
}

// entries returns the numbers of the entries that a ring still has: from first up to, but without, end.
func (h *History) entries(r ring) (first, end int64) { return h.newestEntries(r, r.size) }

// newestEntries is like entries, but leaves out the oldest if there are more than limit.
func (h *History) newestEntries(r ring, limit int) (first, end int64) {
	extent := &h.extents[r.id]
	end = max(extent.next, extent.promised)
	return max(extent.first, end-int64(min(r.size, limit))), end
}

// isUncopied reports whether an entry of a snapshot's ring is still only in the source of that ring.
func (h *History) isUncopied(r ring, entry int64) bool { return entry >= h.extents[r.id].next }

// stamp returns the number that is stored for an entry: the tick of a row, or a change as packChange makes it.
func (h *History) stamp(r ring, entry int64) int64 {
	if h.isUncopied(r, entry) {
		r = *r.source
	}
	return h.stamps[r.start+r.index(entry)]
}

// value returns one value of a row.
func (h *History) value(s *section, row int64, column int) float64 {
	if h.isUncopied(s.rows, row) {
		return h.storedValues(&h.explainer.recent, row)[s.valueSlots[column]]
	}
	return h.storedValues(s, row)[column]
}

// text returns one text of a row.
func (h *History) text(s *section, row int64, column int) string {
	if h.isUncopied(s.rows, row) {
		return h.storedTexts(&h.explainer.recent, row)[s.textSignals[column]]
	}
	return h.storedTexts(s, row)[column]
}

// storedValues returns the memory that a section has for the values of a row.
func (h *History) storedValues(s *section, row int64) []float64 {
	width := len(s.valueSlots)
	return h.values[s.firstValue+s.rows.index(row)*width:][:width]
}

// storedTexts returns the memory that a section has for the texts of a row.
func (h *History) storedTexts(s *section, row int64) []string {
	width := len(s.textSignals)
	return h.texts[s.firstText+s.rows.index(row)*width:][:width]
}
