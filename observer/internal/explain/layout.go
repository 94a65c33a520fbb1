package explain

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
)

// A ring is a range of the stamps of a [History], in which a new entry replaces
// the oldest. Entries are numbered from 0, in the order in which they came.
type ring struct {
	id    int // its index in History.extents
	start int // its first index in History.stamps
	size  int // a power of two

	// A ring of a snapshot takes its entries, with their numbers, from this ring of the recent section.
	source *ring
}

// index returns the place of an entry in the ring.
func (r ring) index(entry int64) int { return int(entry) & (r.size - 1) }

// A section says where a [History] keeps the record of one span of time:
// rows of values, and for each of some comparisons and inputs of aggregates, the changes of its verdict.
type section struct {
	rows        ring
	valueSlots  []int // the term of each value in a row, by its slot
	textSignals []int // the signal of each text in a row, by its index among the text signals
	firstValue  int   // where the rows start in History.values
	firstText   int   // where the rows start in History.texts

	atomSlots []int
	changes   []ring // one for each of atomSlots
}

// bufferLengths counts what has been given out of each buffer of a [History].
type bufferLengths struct{ rings, stamps, values, texts int }

// newSection returns a section whose rings have the sizes that are wanted, but no
// places yet. Both maps are keyed by a comparison's slot: entries gives the
// size of its ring, and position its rank in the section.
func (e *Explainer) newSection(valueSlots []int, entries, position map[int]int) section {
	s := section{valueSlots: valueSlots}
	for _, slot := range valueSlots {
		if e.terms.Numbers <= slot && slot < len(e.terms.Signals) {
			s.textSignals = append(s.textSignals, slot-e.terms.Numbers)
		}
	}
	s.atomSlots = slices.SortedFunc(maps.Keys(entries), func(x, y int) int {
		return cmp.Compare(position[x], position[y])
	})
	for _, slot := range s.atomSlots {
		s.changes = append(s.changes, ring{size: entries[slot]})
		s.rows.size = max(s.rows.size, entries[slot])
	}
	return s
}

// changesOf returns the ring of the comparison in a slot.
func (s *section) changesOf(slot int) ring { return s.changes[slices.Index(s.atomSlots, slot)] }

// bytes returns the memory of the section, if no ring has more than so many entries.
func (s *section) bytes(maxEntries int) int64 {
	row := memory.Of[int64](1) + memory.Of[float64](len(s.valueSlots)) + memory.Of[string](len(s.textSignals))
	total := int64(min(s.rows.size, maxEntries)) * row
	for _, changes := range s.changes {
		total += memory.Of[int64](min(changes.size, maxEntries))
	}
	return total
}

// layOut gives every ring its place. The recent section gets half of the room, and the snapshots the rest.
func (e *Explainer) layOut(slotCount int, room int64) {
	e.lengths.place(&e.recent, entriesThatFit([]section{e.recent}, maxRecentEntries, room/2))
	e.changesBySlot = make([]ring, slotCount)
	for i, slot := range e.recent.atomSlots {
		e.changesBySlot[slot] = e.recent.changes[i]
	}

	snapshotEntries := entriesThatFit(e.snapshots, maxSnapshotEntries, room/2)
	for i := range e.snapshots {
		snapshot := &e.snapshots[i]
		e.lengths.place(snapshot, snapshotEntries)
		snapshot.rows.source = &e.recent.rows
		for j, slot := range snapshot.atomSlots {
			snapshot.changes[j].source = &e.changesBySlot[slot]
		}
	}
}

// entriesThatFit halves a limit on the size of rings until the sections fit in the room.
func entriesThatFit(sections []section, limit int, room int64) int {
	for ; limit > 1; limit /= 2 {
		var total int64
		for i := range sections {
			total += sections[i].bytes(limit)
		}
		if total <= room {
			break
		}
	}
	return limit
}

// place gives a section the next free part of each buffer.
func (l *bufferLengths) place(s *section, maxEntries int) {
	l.placeRing(&s.rows, maxEntries)
	s.firstValue = l.values
	l.values += s.rows.size * len(s.valueSlots)
	s.firstText = l.texts
	l.texts += s.rows.size * len(s.textSignals)
	for i := range s.changes {
		l.placeRing(&s.changes[i], maxEntries)
	}
}

func (l *bufferLengths) placeRing(r *ring, maxEntries int) {
	r.id = l.rings
	r.start = l.stamps
	r.size = min(max(r.size, 1), maxEntries)
	l.rings++
	l.stamps += r.size
}
