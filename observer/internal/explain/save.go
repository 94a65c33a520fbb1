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
		h.codeRow(state.Codec{Writer: to}, s, s.rows.index(entry))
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
		h.codeRow(state.Codec{Reader: from}, s, row)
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

// codeRow writes or reads the values and the texts of a row, whichever the codec does.
func (h *History) codeRow(codec state.Codec, s *section, row int) {
	values := h.rowValues(s, row)
	for column := range values {
		codec.Float(&values[column])
	}
	texts := h.rowTexts(s, row)
	for column := range texts {
		codec.Text(&texts[column])
	}
}
