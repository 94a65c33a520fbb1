package explain

// A snapshot can have thousands of entries, and many formulas can need one at the same step.
// So no step copies one whole: [History.Snapshot] only notes which entries belong to it.
//
// Whatever adds an entry to a recent ring first calls makeRoom, which copies the oldest entry that each ring
// of a snapshot still lacks. So the copying stays ahead of the overwriting, whatever the sizes of the rings are.
// An entry that is not copied yet is read from the recent section, so a reader cannot tell how far the copying has got.

// Snapshot sets aside the recent entries that one formula reads, so that its violation can be explained
// however much later. The formula is given by its index. Its earlier snapshot is replaced.
func (h *History) Snapshot(formula int) {
	if h == nil {
		return
	}
	snapshot := &h.explainer.snapshots[formula]
	isListed := h.isUnfinished(snapshot)
	h.promiseNewest(snapshot.rows)
	for _, changes := range snapshot.changes {
		h.promiseNewest(changes)
	}
	if !isListed && h.isUnfinished(snapshot) {
		h.unfinished = append(h.unfinished, int32(formula))
	}
}

// promiseNewest empties a ring of a snapshot, and notes that it is to have the newest entries of its source.
func (h *History) promiseNewest(r ring) {
	first, end := h.newestEntries(*r.source, r.size)
	h.extents[r.id] = extent{first: first, next: first, promised: end}
}

// isUnfinished reports whether a snapshot has entries that are still to be copied.
func (h *History) isUnfinished(snapshot *section) bool {
	for _, changes := range snapshot.changes {
		if h.lacksEntries(changes) {
			return true
		}
	}
	return h.lacksEntries(snapshot.rows)
}

func (h *History) lacksEntries(r ring) bool { return h.extents[r.id].next < h.extents[r.id].promised }

// makeRoom lets each recent ring take one more entry, with no loss to any snapshot.
func (h *History) makeRoom() {
	if len(h.unfinished) > 0 { // This is inlined, so most steps make no call.
		h.advanceSnapshots()
	}
}

// advanceSnapshots copies one more entry to each ring that lacks any, and drops the finished snapshots from the list.
func (h *History) advanceSnapshots() {
	stillUnfinished := h.unfinished[:0]
	for _, formula := range h.unfinished {
		snapshot := &h.explainer.snapshots[formula]
		if h.lacksEntries(snapshot.rows) {
			h.copyRow(snapshot)
		}
		for _, changes := range snapshot.changes {
			if h.lacksEntries(changes) {
				h.copyStamp(changes)
			}
		}
		if h.isUnfinished(snapshot) {
			stillUnfinished = append(stillUnfinished, formula)
		}
	}
	h.unfinished = stillUnfinished
}

// copyStamp copies the stamp of a ring's next entry from its source, and returns the number of that entry.
func (h *History) copyStamp(r ring) int64 { return h.push(r, h.stamp(r, h.extents[r.id].next)) }

// copyRow copies a snapshot's own columns of its next row.
func (h *History) copyRow(snapshot *section) {
	recent := &h.explainer.recent
	row := h.copyStamp(snapshot.rows)
	values, allValues := h.storedValues(snapshot, row), h.storedValues(recent, row)
	for column, slot := range snapshot.valueSlots {
		values[column] = allValues[slot]
	}
	for column, signal := range snapshot.textSignals {
		h.storedTexts(snapshot, row)[column] = h.storedTexts(recent, row)[signal]
	}
}
