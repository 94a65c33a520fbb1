package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/state"
)

// Adopt copies from old, the History of another spec, its record of the terms and comparisons that both specs have.
// It takes only those whose keys are usable. Neither History may be nil.
// For each formula, kept has the index of the old formula whose snapshot it takes, or -1.
func (h *History) Adopt(old *History, kept []int, usable func(state.Key) bool) {
	a := historyAdopter{to: h, from: old, values: map[int]int{}, atoms: map[int]int{}}
	oldValues, oldAtoms := old.explainer.slotsByKey()
	values, atoms := h.explainer.slotsByKey()
	matchSlots(a.values, values, oldValues, usable)
	matchSlots(a.atoms, atoms, oldAtoms, usable)

	a.copySection(&h.explainer.recent, &old.explainer.recent)
	for i, j := range kept {
		if j >= 0 {
			a.copySection(&h.explainer.snapshots[i], &old.explainer.snapshots[j])
		}
	}
}

// slotsByKey returns the slot of each term, and that of each comparison and each input of an aggregate.
func (e *Explainer) slotsByKey() (values, atoms map[state.Key]int) {
	values = map[state.Key]int{}
	for _, term := range e.plan.Terms {
		values[term.Key()] = e.terms.Slot(term)
	}
	atoms = map[state.Key]int{}
	for atom, slot := range e.atomSlots {
		atoms[atom.Key()] = slot
	}
	for _, in := range e.inputs {
		key := "truth of " + in.term.Key()
		if in.isNumeric {
			key = "presence of " + in.term.Key()
		}
		atoms[key] = in.slot
	}
	return values, atoms
}

// matchSlots notes in matches the old slot of each new one that has the same usable key.
func matchSlots(matches map[int]int, slots, oldSlots map[state.Key]int, usable func(state.Key) bool) {
	for key, slot := range slots {
		if oldSlot, ok := oldSlots[key]; ok && usable(key) {
			matches[slot] = oldSlot
		}
	}
}

// A historyAdopter copies sections from one History to another, whose slots differ.
type historyAdopter struct {
	to, from      *History
	values, atoms map[int]int // These give the old slot of each term, and of each comparison, that has one.
}

// copySection copies the rows of old to s, and the changes of each comparison that both have.
func (a historyAdopter) copySection(s, old *section) {
	a.copyRows(s, old)
	for i, slot := range s.atomSlots {
		j := oldColumn(a.atoms, slot, old.atomSlots)
		if j < 0 {
			continue
		}
		first, end := a.from.entries(old.changes[j])
		for entry := first; entry < end; entry++ {
			a.to.push(s.changes[i], a.from.stamp(old.changes[j], entry))
		}
	}
}

// copyRows copies the rows of a section. A value that the old rows lack is missing.
func (a historyAdopter) copyRows(s, old *section) {
	valueColumns := make([]int, len(s.valueSlots))
	for column, slot := range s.valueSlots {
		valueColumns[column] = oldColumn(a.values, slot, old.valueSlots)
	}
	first, end := a.from.newestEntries(old.rows, s.rows.size)
	for oldRow := first; oldRow < end; oldRow++ {
		row := a.to.push(s.rows, a.from.stamp(old.rows, oldRow))
		values := a.to.storedValues(s, row)
		for column, from := range valueColumns {
			values[column] = math.NaN()
			if from >= 0 {
				values[column] = a.from.value(old, oldRow, from)
			}
		}
		a.copyTexts(s, row, old, oldRow)
	}
}

// copyTexts copies the texts of a row, and gives each the code that it has in the new spec.
func (a historyAdopter) copyTexts(s *section, row int64, old *section, oldRow int64) {
	evaluator := a.to.explainer.terms
	for column, signal := range s.textSignals {
		slot := evaluator.Numbers + signal
		oldSlot, shared := a.values[slot]
		from := slices.Index(old.textSignals, oldSlot-a.from.explainer.terms.Numbers)
		code := &a.to.storedValues(s, row)[slices.Index(s.valueSlots, slot)]
		if !shared || from < 0 {
			*code = math.NaN()
			continue
		}
		text := a.from.text(old, oldRow, from)
		a.to.storedTexts(s, row)[column] = text
		if text != "" { // An empty text has the same code in every spec.
			*code = evaluator.Signals[slot].Code(text)
		}
	}
}

// oldColumn returns where the match of a slot is among some old slots, or -1.
func oldColumn(matches map[int]int, slot int, oldSlots []int) int {
	oldSlot, ok := matches[slot]
	if !ok {
		return -1
	}
	return slices.Index(oldSlots, oldSlot)
}
