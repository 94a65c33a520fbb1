package stateful

import (
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A tallyWindow is the accumulator of the last so many entries whose operand is a truth.
// Whole numbers can be subtracted with no error, so it needs only a mark for each tick, and one tally.
type tallyWindow struct {
	measure tallyMeasure
	ticks   int64

	marks ring[mark]
	tallySums
}

// tallySums is the state of a tallyWindow, beside its ring.
type tallySums struct {
	all     tally // For count and duration, only the hits are kept up to date.
	newest  mark
	repeats int64 // At least so many ticks in a row have had the newest mark.
}

func (w *tallyWindow) Declare(v *state.Visitor) {
	state.Object(v, w)
	w.marks.declare(v, w.ticks, markOf(leftOut))
	state.Value(v, &w.tallySums, tallySums{})
}

func (w *tallyWindow) code(codec state.Codec, taken int64) {
	for m := range w.marks.newest(taken) {
		number := int64(*m)
		codec.Int(&number, 0, markBits)
		if codec.Loading() {
			*m = mark(number)
			w.all = w.all.plus(*m.tally())
			w.countRepeats(*m)
		}
	}
}

// countRepeats takes no branch, which noisy input would make the processor mispredict.
func (w *tallyWindow) countRepeats(m mark) {
	w.repeats = w.repeats*int64(oneIf(m == w.newest)) + 1
	w.newest = m
}

func (w *tallyWindow) try(e entry) Range {
	all := w.all
	w.replace(&all, w.marks.oldest(), markOf(e))
	return w.measure.read(all)
}

func (w *tallyWindow) take(e entry) Range {
	newest := markOf(e)
	w.countRepeats(newest)
	oldest := w.marks.push(newest)
	if w.measure.op != stl.OpCount {
		w.replace(&w.all, oldest, newest)
		return w.measure.read(w.all)
	}
	// This is the same for count, but with no call.
	hits := w.all.hits.replacing(oldest.tally().hits, newest.tally().hits)
	w.all.hits = hits
	return hits.toRange()
}

// replace changes a tally, so that it has one mark in place of another.
func (w *tallyWindow) replace(t *tally, oldest, newest mark) {
	leaves, enters := oldest.tally(), newest.tally()
	t.hits = t.hits.replacing(leaves.hits, enters.hits)
	if w.measure.op == stl.OpFraction {
		t.misses = t.misses.replacing(leaves.misses, enters.misses)
		t.included += enters.included - leaves.included
	}
}

func (w *tallyWindow) repeat(ticks int64) {
	for range min(ticks, w.ticks-w.repeats) {
		w.replace(&w.all, w.marks.push(w.newest), w.newest)
	}
	w.repeats += ticks
}

func (w *tallyWindow) drifts() bool { return w.repeats < w.ticks }

func (w *tallyWindow) Newest() Range { return w.measure.read(w.all) }

// TicksWithin looks only as far as the end of the ring's memory, so that it need not wrap around.
func (w *tallyWindow) TicksWithin(c Corridor, most int64) int64 {
	leaving := w.marks.elements[w.marks.next:]
	leaving = leaving[:min(int64(len(leaving)), most, w.ticks-w.repeats, maxForeseenTicks)]
	all := w.all
	for tick, oldest := range leaving {
		next := c.last
		if oldest != w.newest {
			w.replace(&all, oldest, w.newest)
			next = w.measure.read(all)
		}
		if !c.follow(next) {
			return int64(tick)
		}
	}
	return int64(len(leaving))
}
