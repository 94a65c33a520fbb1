package machine

// A head is a Word that has the newest 32 ticks, with the newest in its highest bits. The age of a
// tick is how many steps ago it was the newest. Each age has a fixed place in a head, so the bounds
// of an operator become masks that never change, and a step takes no branch.

import "github.com/tristl/tristl/kleene"

// OldestAge is the age of the oldest tick in a head.
const OldestAge = PerWord - 1

// Newest returns the head in which the newest tick has the verdict v, and the others are Unknown.
func Newest(v kleene.Value) Word { return Word(v) << 62 }

// Aged returns a head one step later. Its oldest tick has left, and the new one is Unknown.
func (w Word) Aged() Word { return w >> 2 }

// Ages selects the ticks of a head whose ages are from lo to hi.
func Ages(lo, hi int64) Word { return fromAge(lo) &^ fromAge(min(hi, OldestAge)+1) }

// fromAge selects the ticks of a head that are at least so old.
func fromAge(age int64) Word { return Every >> (2 * uint64(min(max(age, 0), PerWord))) }

// Split is the inverse of [Shifted]. It returns the parts of the 32 ticks
// from t on that lie in the word of t, and in the next word.
func Split(t int64, w Word) (Word, Word) {
	// Two shifts that are each below 64 spare the test that one shift by up to 64 would need.
	return w << placeOf(t), w >> 1 >> (63 - placeOf(t))
}

// A HeadWindow computes the head of eventually[a,b] from the head of its operand.
type HeadWindow struct {
	// Strides has five distances in bits, a byte each. The sums of their subsets are exactly the
	// distances from 0 to min(b-a, 31) ticks. So five shifts spread each tick over its window.
	Strides uint64
	// Start is the distance of a ticks, in bits.
	Start uint64
	// Decidable has True at the ages whose windows have begun, and False at those whose windows have ended.
	Decidable Word
}

// NewHeadWindow returns the HeadWindow of some bounds, with 0 ≤ a ≤ b.
func NewHeadWindow(bounds Ticks) HeadWindow {
	width := bounds.To - bounds.From
	strides := stride(width, 0) | stride(width, 1) | stride(width, 2) | stride(width, 3) | stride(width, 4)
	return HeadWindow{
		Strides:   2 * strides,
		Start:     2 * uint64(min(bounds.From, OldestAge)),
		Decidable: Trues&fromAge(bounds.From) | Falses&fromAge(bounds.To),
	}
}

// Eventually returns the head of eventually[a,b] goal. The ticks to come are Unknown.
func (h HeadWindow) Eventually(goal Word) Word {
	// With the bits of False inverted, Kleene's or is a plain or.
	x := goal ^ Falses
	x |= x >> (h.Strides & 63)
	x |= x >> (h.Strides >> 8 & 63)
	x |= x >> (h.Strides >> 16 & 63)
	x |= x >> (h.Strides >> 24 & 63)
	x |= x >> (h.Strides >> 32 & 63)
	return (x>>(h.Start&63) ^ Falses) & h.Decidable
}

// Decisive returns the first True tick of those that a mask selects, and the False ticks at their start.
// A window of eventually that begins at or before those ticks depends on no other verdict among them.
// The mask must select the newest ticks of the head.
func (w Word) Decisive(mask Word) Word {
	trues := w & mask & Trues
	falses := w | ^mask | Trues
	return trues&-trues | falses&^(falses+1)&mask&Falses
}
