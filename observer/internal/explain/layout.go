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

// layoutBytes returns the memory that the section takes in its Explainer.
func (s *section) layoutBytes() int64 {
	slots := len(s.valueSlots) + len(s.textSignals) + len(s.atomSlots)
	return memory.Of[section](1) + memory.Of[int](slots) + memory.Of[ring](len(s.changes))
}

// historyBytes returns the memory that the section takes in each History, if no ring has more than so many entries.
func (s *section) historyBytes(maxEntries int) int64 {
	row := memory.Of[int64](1) + memory.Of[float64](len(s.valueSlots)) + memory.Of[string](len(s.textSignals))
	total := int64(min(s.rows.size, maxEntries)) * row
	for _, changes := range s.changes {
		total += memory.Of[int64](min(changes.size, maxEntries))
	}
	return total
}

// layOut gives every ring its place. The recent section gets half of the room, and the snapshots the rest.
func (e *Explainer) layOut(room int64) {
	e.placeRecent(entriesThatFit([]section{e.recent}, maxRecentEntries, room/2))
	snapshotEntries := entriesThatFit(e.snapshots, maxSnapshotEntries, room/2)
	for i := range e.snapshots {
		e.placeSnapshot(&e.snapshots[i], snapshotEntries)
	}
}

// placeRecent places the recent section. The id of each ring of changes is its slot, which spares a step a look-up.
func (e *Explainer) placeRecent(maxEntries int) {
	slotCount := e.firstInputSlot + len(e.inputs)
	e.lengths.rings = slotCount
	e.lengths.placeRows(&e.recent, maxEntries)
	e.changesBySlot = make([]ring, slotCount)
	for i, slot := range e.recent.atomSlots {
		changes := &e.recent.changes[i]
		e.lengths.placeRing(changes, slot, maxEntries)
		e.changesBySlot[slot] = *changes
	}
}

// placeSnapshot places a snapshot, and tells each of its rings which recent ring it is copied from.
func (e *Explainer) placeSnapshot(snapshot *section, maxEntries int) {
	e.lengths.placeRows(snapshot, maxEntries)
	snapshot.rows.source = &e.recent.rows
	for i, slot := range snapshot.atomSlots {
		changes := &snapshot.changes[i]
		e.lengths.placeRing(changes, e.lengths.newRingID(), maxEntries)
		changes.source = &e.changesBySlot[slot]
	}
}

// entriesThatFit halves a limit on the size of rings until the sections fit in the room.
func entriesThatFit(sections []section, limit int, room int64) int {
	for ; limit > 1; limit /= 2 {
		var total int64
		for i := range sections {
			total += sections[i].historyBytes(limit)
		}
		if total <= room {
			break
		}
	}
	return limit
}

// placeRows gives the rows of a section the next free part of each buffer.
func (l *bufferLengths) placeRows(s *section, maxEntries int) {
	l.placeRing(&s.rows, l.newRingID(), maxEntries)
	s.firstValue = l.values
	l.values += s.rows.size * len(s.valueSlots)
	s.firstText = l.texts
	l.texts += s.rows.size * len(s.textSignals)
}

func (l *bufferLengths) newRingID() int {
	l.rings++
	return l.rings - 1
}

func (l *bufferLengths) placeRing(r *ring, id, maxEntries int) {
	r.id = id
	r.start = l.stamps
	r.size = min(max(r.size, 1), maxEntries)
	l.stamps += r.size
}
