package robustness

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A rowLayout says where a rowBuffer has each term that an atom reads. It never changes.
type rowLayout struct {
	blockSize    int
	varyingSlots []int
	constants    []float64   // a block of each
	places       []termPlace // by slot
}

// A termPlace is where a term starts in the values of a rowBuffer, or else in the constants.
type termPlace struct {
	start    int
	constant bool
}

func newRowLayout(termsRead []*plan.Term, slotOf func(*plan.Term) int, blockSize int) rowLayout {
	l := rowLayout{blockSize: blockSize}
	placed := map[int]termPlace{}
	slotCount := 0
	for _, t := range termsRead {
		slot := slotOf(t)
		slotCount = max(slotCount, slot+1)
		if _, ok := placed[slot]; ok {
			continue
		}
		if t.Op == stl.OpNumber {
			placed[slot] = termPlace{start: len(l.constants), constant: true}
			l.constants = append(l.constants, slices.Repeat([]float64{t.Number}, blockSize)...)
		} else {
			placed[slot] = termPlace{start: len(l.varyingSlots) * l.stride()}
			l.varyingSlots = append(l.varyingSlots, slot)
		}
	}
	l.places = make([]termPlace, slotCount)
	for slot, place := range placed {
		l.places[slot] = place
	}
	return l
}

// stride returns how far apart the values of two terms lie. It leaves a cache line
// between them, since the values of a row would otherwise compete for a few places in the cache.
func (l *rowLayout) stride() int { return 2*l.blockSize + 8 }

func (l *rowLayout) bytes() int64 {
	return memory.Of[int](cap(l.varyingSlots)) + memory.Of[float64](cap(l.constants)) +
		memory.Of[termPlace](len(l.places))
}

// A rowBuffer has room for two blocks of rows. One half fills, while the instructions read the full one.
type rowBuffer struct {
	layout        *rowLayout
	filling, full half
	values        []float64 // for each varying term, both halves
	isLast        []bool    // for each row of both halves, whether it ends its tick
}

// A half is the part of a rowBuffer for one block.
type half struct {
	start       int  // its first row
	rows, ticks int  // how many it has, and how many they end
	continues   bool // Its first row belongs to a tick that began in the block before.
}

func (b *rowBuffer) declare(v *state.Visitor) {
	state.Value(v, &b.filling, half{})
	state.Value(v, &b.full, half{start: b.layout.blockSize})
	state.Buffer(v, &b.values, int64(len(b.layout.varyingSlots))*int64(b.layout.stride()))
	state.Buffer(v, &b.isLast, 2*b.layout.blockSize)
}

// add takes a row, for which there must be room.
func (b *rowBuffer) add(values []float64) {
	row := b.filling.start + b.filling.rows
	buffered, stride := b.values, b.layout.stride()
	for i, slot := range b.layout.varyingSlots {
		buffered[i*stride+row] = values[slot]
	}
	b.isLast[row] = false
	b.filling.rows++
}

// endTick says that the newest row is the last of its tick.
func (b *rowBuffer) endTick() {
	b.isLast[b.filling.start+b.filling.rows-1] = true
	b.filling.ticks++
}

// swap makes the filling half, which must have a row, the full one. It empties the other.
func (b *rowBuffer) swap() {
	next := half{start: b.full.start, continues: !b.isLast[b.filling.start+b.filling.rows-1]}
	b.full = b.filling
	b.filling = next
}

// fillWith gives the full half a whole block of ticks with the same values.
func (b *rowBuffer) fillWith(values []float64) {
	b.full = half{start: b.full.start, rows: b.layout.blockSize, ticks: b.layout.blockSize}
	for i, slot := range b.layout.varyingSlots {
		fill(b.values[i*b.layout.stride()+b.full.start:][:b.layout.blockSize], values[slot])
	}
}

// Values returns a term in the rows of the full half.
func (b *rowBuffer) Values(slot int) []float64 {
	place := b.layout.places[slot]
	if place.constant {
		return b.layout.constants[place.start:]
	}
	return b.values[place.start+b.full.start:]
}

func (b *rowBuffer) endsTick() []bool {
	if b.full.rows == b.full.ticks && !b.full.continues {
		return nil
	}
	return b.isLast[b.full.start:][:b.full.rows]
}
