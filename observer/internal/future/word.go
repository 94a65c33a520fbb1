package future

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
)

// A word has the verdicts of 32 ticks, each a kleene.Value in two bits. Word k
// starts at tick 32k, in its lowest bits. Deciding a tick only ever sets a bit.
//
// A word with both bits set at some ticks is a mask that selects those.
type word uint64

const (
	perWord = 32

	every  = ^word(0)
	trues  = every / 3 * word(kleene.True)
	falses = every / 3 * word(kleene.False)
)

// wordOf returns the index of the word that has tick t.
func wordOf(t int64) int64 { return t >> 5 }

// placeOf returns where tick t starts in its word.
func placeOf(t int64) uint { return uint(t) * 2 & 63 }

// tick selects tick t in its word.
func tick(t int64) word { return 3 << placeOf(t) }

// from selects tick t and the later ones in its word.
func from(t int64) word { return every << placeOf(t) }

// upTo selects tick t and the earlier ones in its word.
func upTo(t int64) word { return every >> placeOf(^t) }

// between selects the ticks of word k from lo to hi, a range that must meet the word.
func between(k, lo, hi int64) word {
	return from(max(lo, k*perWord)) & upTo(min(hi, k*perWord+perWord-1))
}

// verdict returns that of tick t, if w is its word.
func (w word) verdict(t int64) kleene.Value { return kleene.Value(w >> placeOf(t) & 3) }

// only selects the ticks that have the given verdict.
func (w word) only(v kleene.Value) word { return w >> (v >> 1 & 1) & trues * 3 }

// decided selects the ticks that are not Unknown.
func (w word) decided() word { return (w | w>>1) & trues * 3 }

func (w word) not() word { return w&trues<<1 | w&falses>>1 }

// first returns the earliest tick at which w, as word k, has a bit set.
func (w word) first(k int64) int64 { return k*perWord + int64(uint(bits.TrailingZeros64(uint64(w)))/2) }

// last returns the latest tick at which w, as word k, has a bit set.
func (w word) last(k int64) int64 { return k*perWord + int64(uint(bits.Len64(uint64(w))-1)/2) }

// firstRun returns the earliest run of adjacent ticks in a mask.
func (w word) firstRun() word { return w &^ (w + w&-w) }
