package future

import "math/bits"

// A set holds recent ticks, as a ring of words. Word k has the ticks from 64k
// to 64k+63, the earliest in its lowest bit. Ticks are only ever added.
type set struct {
	head *word // the word of the newest tick
	ring []word
}

// A word remembers how many words on either side of it were found full. Those
// shortcuts keep the mean cost of a search constant, however wide the window.
type word struct {
	bits          uint64
	ahead, behind int64
}

const full = ^uint64(0)

func (s *set) at(k int64) *word { return &s.ring[int(k)&(len(s.ring)-1)] }

// turn empties the oldest word to make it word k, the head.
func (s *set) turn(k int64) {
	s.head = s.at(k)
	*s.head = word{}
}

// after returns the first word after k that is not full, or any past the limit.
func (s *set) after(k, limit int64) int64 {
	for {
		from := s.at(k)
		if k += 1 + from.ahead; k > limit || s.at(k).bits != full {
			return k
		}
		from.ahead += 1 + s.at(k).ahead
	}
}

// before returns the last word before k that is not full, or any before the limit.
func (s *set) before(k, limit int64) int64 {
	for {
		from := s.at(k)
		if k -= 1 + from.behind; k < limit || s.at(k).bits != full {
			return k
		}
		from.behind += 1 + s.at(k).behind
	}
}

// runEnd returns where the run of members that reaches tick t ends, looking no
// further than the limit. If t is no member, that is t-1.
func (s *set) runEnd(t, limit int64) int64 {
	k := t >> 6
	gaps := ^s.at(k).bits & from(t)
	if gaps == 0 {
		if k = s.after(k, limit>>6); k > limit>>6 {
			return limit
		}
		gaps = ^s.at(k).bits
	}
	return min(first(k, gaps)-1, limit)
}

// runStart returns where the run of members that has tick t starts, looking no
// further back than the limit.
func (s *set) runStart(t, limit int64) int64 {
	k := t >> 6
	gaps := ^s.at(k).bits & upTo(t)
	if gaps == 0 {
		if k = s.before(k, limit>>6); k < limit>>6 {
			return limit
		}
		gaps = ^s.at(k).bits
	}
	return max(last(k, gaps)+1, limit)
}

// from selects tick t and the later ones in its word.
func from(t int64) uint64 { return full << (t & 63) }

// upTo selects tick t and the earlier ones in its word.
func upTo(t int64) uint64 { return full >> (^t & 63) }

// between selects the ticks of word k from lo to hi, a range that must meet the word.
func between(k, lo, hi int64) uint64 { return from(max(lo, k<<6)) & upTo(min(hi, k<<6+63)) }

// first returns the earliest of some ticks of word k.
func first(k int64, ticks uint64) int64 { return k<<6 + int64(bits.TrailingZeros64(ticks)) }

// last returns the latest of some ticks of word k.
func last(k int64, ticks uint64) int64 { return k<<6 + int64(bits.Len64(ticks)) - 1 }

// firstRun returns the earliest run of adjacent ticks among these.
func firstRun(ticks uint64) uint64 { return ticks &^ (ticks + ticks&-ticks) }
