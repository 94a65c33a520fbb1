package explain

import (
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// declareSaved declares a piece for each section, in the format that package saved defines.
func (h *History) declareSaved(v *state.Visitor) {
	e := h.explainer
	h.declareSection(v, "recent history", &e.recent)
	for i, f := range e.formulas {
		h.declareSection(v, "snapshot of "+e.plan.RefOf(f).Key(), &e.snapshots[i])
	}
}

func (h *History) declareSection(v *state.Visitor, key state.Key, s *section) {
	v.Saved(key, func(codec state.Codec) {
		if codec.Loading() {
			h.loadSection(codec.Reader, s)
		} else {
			h.saveSection(codec.Writer, s)
		}
	})
}

// saveSection writes the rows and then the changes of each comparison, oldest first.
func (h *History) saveSection(to *saved.Writer, s *section) {
	first, end := h.entries(s.rows)
	to.Int(end - first)
	for entry := first; entry < end; entry++ {
		to.Int(h.stamp(s.rows, entry))
		for column := range s.valueSlots {
			to.Float(h.value(s, entry, column))
		}
		for column := range s.textSignals {
			to.Text(h.text(s, entry, column))
		}
	}
	for _, changes := range s.changes {
		first, end := h.entries(changes)
		to.Int(end - first)
		for entry := first; entry < end; entry++ {
			to.Int(h.stamp(changes, entry))
		}
	}
}

// loadSection reads what saveSection wrote, in which ticks must never go back.
// If the rings here are smaller than the writer's, they keep the newest entries.
func (h *History) loadSection(from *saved.Reader, s *section) {
	var tick int64
	for range from.Count() {
		tick = from.Int(tick, *h.ticks)
		row := h.push(s.rows, tick)
		for column := range s.valueSlots {
			h.storedValues(s, row)[column] = from.Float()
		}
		for column := range s.textSignals {
			h.storedTexts(s, row)[column] = from.Text()
		}
	}
	for _, changes := range s.changes {
		tick = 0
		for range from.Count() {
			stamp := from.Int(packChange(tick, 0), packChange(*h.ticks, verdictMask))
			h.push(changes, stamp)
			tick, _ = unpackChange(stamp)
		}
	}
}
