package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/kleene"
)

// A Finding is the verdict of a comparison at a tick. If several samples shared
// the tick and disagreed, it is Mixed, with the bit of each verdict that they had.
type Finding uint8

// Mixed marks a Finding that is Unknown to all but a plain limit.
const Mixed Finding = 4

const findingBits = 3

// A History is the state of a Explainer. A nil History records nothing.
type History struct {
	program *Explainer
	counts  []int64 // of each ring: how many entries it has taken
	stamps  []int64 // the tick of a row, or the tick of a change with its Finding below it
	values  []float64
	texts   []string
}

// NewHistory returns an empty History, or nil for a nil Explainer.
func (e *Explainer) NewHistory() *History {
	if e == nil {
		return nil
	}
	return &History{e, make([]int64, e.rings), make([]int64, e.stamps), make([]float64, e.values), make([]string, e.texts)}
}

// Reset forgets everything.
func (h *History) Reset() {
	if h != nil {
		clear(h.counts)
	}
}

// CopyFrom makes h as another History of an equal Explainer.
func (h *History) CopyFrom(other *History) {
	if h == nil {
		return
	}
	copy(h.counts, other.counts)
	copy(h.stamps, other.stamps)
	copy(h.values, other.values)
	copy(h.texts, other.texts)
}

// Record adds a row: the values of the terms, and the text signals. It stands
// until the tick of the next row, and a tick may have several.
func (h *History) Record(tick int64, values []float64, texts []string) {
	if h == nil {
		return
	}
	b := &h.program.live
	i := h.push(b.rows, tick)
	copy(h.valuesOf(b, i), values)
	if len(texts) > 0 {
		copy(h.textsOf(b, i), texts)
	}
}

// Repeats reports whether the newest row has these very values.
func (h *History) Repeats(values []float64, texts []string) bool {
	if h == nil || h.counts[h.program.live.rows.id] == 0 {
		return false
	}
	b := &h.program.live
	i := b.rows.index(h.counts[b.rows.id] - 1)
	same := func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }
	return slices.EqualFunc(h.valuesOf(b, i), values[:len(b.columns)], same) && slices.Equal(h.textsOf(b, i), texts)
}

// Change tells what the comparison in a slot is from a tick on.
func (h *History) Change(slot int, tick int64, f Finding) {
	if h != nil {
		h.push(h.program.bySlot[slot], tick<<findingBits|int64(f))
	}
}

// Keep sets aside what the i-th formula has read lately, in place of what was set aside before.
func (h *History) Keep(i int) {
	if h == nil {
		return
	}
	from, to := &h.program.live, &h.program.kept[i]
	h.counts[to.rows.id] = 0
	for n := h.oldest(from.rows, to.rows.size); n < h.counts[from.rows.id]; n++ {
		source := from.rows.index(n)
		target := h.push(to.rows, h.stamps[from.rows.start+source])
		for column, slot := range to.columns {
			h.valuesOf(to, target)[column] = h.valuesOf(from, source)[slot]
		}
		for column, signal := range to.textColumns {
			h.textsOf(to, target)[column] = h.textsOf(from, source)[signal]
		}
	}
	for j, slot := range to.atoms {
		source, target := h.program.bySlot[slot], to.logs[j]
		h.counts[target.id] = 0
		for n := h.oldest(source, target.size); n < h.counts[source.id]; n++ {
			h.push(target, h.stamp(source, n))
		}
	}
}

func (r ring) index(n int64) int { return int(n) & (r.size - 1) }

// push adds an entry to a ring, and returns its index.
func (h *History) push(r ring, stamp int64) int {
	i := r.index(h.counts[r.id])
	h.stamps[r.start+i] = stamp
	h.counts[r.id]++
	return i
}

// oldest returns the number of the first of the newest entries that a ring has, up to so many.
func (h *History) oldest(r ring, most int) int64 {
	return max(0, h.counts[r.id]-int64(min(r.size, most)))
}

func (h *History) stamp(r ring, n int64) int64 { return h.stamps[r.start+r.index(n)] }

func (h *History) valuesOf(b *book, i int) []float64 {
	return h.values[b.values+i*len(b.columns):][:len(b.columns)]
}

func (h *History) textsOf(b *book, i int) []string {
	return h.texts[b.texts+i*len(b.textColumns):][:len(b.textColumns)]
}

// has reports whether a Finding stands for a verdict, to a plain limit or to any other formula.
func (f Finding) has(v kleene.Value, plain bool) bool {
	return f == Finding(v) || plain && f&Finding(v) != 0
}

// logOf returns that of the comparison in a slot.
func (b *book) logOf(slot int) ring { return b.logs[slices.Index(b.atoms, slot)] }
