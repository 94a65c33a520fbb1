package machine

import "github.com/tristl/tristl/kleene"

// A Word has the verdicts of 32 ticks, each a kleene.Value in two bits. Word k
// starts at tick 32k, in its lowest bits. Deciding a tick only ever sets a bit.
//
// A Word with both bits set at some ticks is a mask that selects those.
type Word uint64

// The size of a Word, and the Words in which all ticks are alike.
const (
	PerWord = 32

	Every  = ^Word(0)
	Trues  = Every / 3 * Word(kleene.True)
	Falses = Every / 3 * Word(kleene.False)
)

// WordOf returns the index of the word that has tick t.
func WordOf(t int64) int64 { return t >> 5 }

// placeOf returns the lower of the two bits that tick t has in its word.
func placeOf(t int64) uint64 { return uint64(t) * 2 & 63 }

// At returns the word in which tick t has the verdict v, and the others are Unknown.
func At(t int64, v kleene.Value) Word { return Word(v) << placeOf(t) }

// All returns the word in which every tick has the verdict v.
func All(v kleene.Value) Word { return Word(v) * Trues }

// From selects tick t and the later ones in its word.
func From(t int64) Word { return Every << placeOf(t) }

// UpTo selects tick t and the earlier ones in its word.
func UpTo(t int64) Word { return Every >> placeOf(^t) }

// Between selects the ticks of word k from lo to hi, a range that must meet the word.
func Between(k, lo, hi int64) Word {
	return From(max(lo, k*PerWord)) & UpTo(min(hi, k*PerWord+PerWord-1))
}

// Verdict returns the verdict of tick t, if w is the word of that tick.
func (w Word) Verdict(t int64) kleene.Value { return kleene.Value(w >> placeOf(t) & 3) }

// Decided selects the ticks that are not Unknown.
func (w Word) Decided() Word { return (w | w>>1) & Trues * 3 }

// Flip negates the ticks at which where is True: all of them for Trues, and none for 0.
// It inverts both bits of each such tick whose two bits differ.
func (w Word) Flip(where Word) Word { return w ^ (w^w>>1)&where*3 }

// Join is, at each tick, Kleene's and if dominant is Falses, and Kleene's or if it is Trues.
func (w Word) Join(v, dominant Word) Word { return w&v | (w|v)&dominant }

// FirstRun returns the earliest run of adjacent ticks in a mask.
// Adding the lowest set bit carries through that run, and clears it.
func (w Word) FirstRun() Word { return w &^ (w + w&-w) }

// Shifted returns the 32 ticks from t on, given the word of t and the next.
func Shifted(t int64, earlier, later Word) Word {
	// Two shifts that are each below 64 spare the test that one shift by up to 64 would need.
	return earlier>>placeOf(t) | later<<1<<(63-placeOf(t))
}

// UnboundedSince returns a word of "hold since_excl goal" with no bounds, given the word
// before it and the verdicts that are known of it already.
//
// A tick is True if the goal is, or if hold is True and the tick before is True.
// It is False if the goal is False, and so is either hold or the tick before.
func UnboundedSince(hold, goal, before, known Word) Word {
	trues := propagate((goal|known)&Trues, hold&Trues, before&Trues)
	falses := propagate((goal&hold|known)&Falses, goal&Falses, before&Falses)
	return trues&Trues | falses&Falses
}

// propagate selects each tick that is set in start, and each that is set in through and follows
// a selected tick. The last tick of before counts as selected if it is set.
// That is how the carries of an addition move, so one addition does it for all ticks.
func propagate(start, through, before Word) Word {
	starts, passes := start.Decided(), through.Decided()
	either, carryIn := starts|passes, before.Decided()>>63
	return starts | passes&((either+starts+carryIn)^either^starts)
}
