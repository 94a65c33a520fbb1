package ticks

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// A Set is a list of ranges in rising order, which neither overlap nor touch.
type Set []Range

// edge is where [All] ends. It is so far beyond Forever that a window of any length
// around a real tick stays inside, and an end of All is never taken for a real one.
const edge = 4 * Forever

// All has every tick, and as many before tick 0.
var All = Of(-edge, edge)

// Of returns the ticks from one to another. It is empty if from is above to.
func Of(from, to int64) Set { return Set(nil).Append(from, to) }

// Append adds the ticks from one to another, which must start no earlier than the last range of s.
// Like the built-in append, it may use the memory of s.
func (s Set) Append(from, to int64) Set {
	if from > to {
		return s
	}
	last := len(s) - 1
	if last >= 0 && from <= s[last].To+1 {
		s[last].To = max(s[last].To, to)
		return s
	}
	return append(s, Range{From: from, To: to})
}

// Count returns the number of ticks.
func (s Set) Count() int64 {
	var count int64
	for _, r := range s {
		count += r.To - r.From + 1
	}
	return count
}

// Next returns the first unbroken range of s from a tick on. If there is none, the result lies beyond [Forever].
func (s Set) Next(tick int64) Range {
	rest := s.rangesFrom(tick)
	if len(rest) == 0 {
		return Range{From: edge, To: edge}
	}
	return Range{From: max(rest[0].From, tick), To: rest[0].To}
}

// Has reports whether the tick is in s.
func (s Set) Has(tick int64) bool { return s.Next(tick).From == tick }

// Previous returns the last tick of s that is not after a tick. If there is none, it returns 0 and false.
func (s Set) Previous(tick int64) (previous int64, ok bool) {
	started := sort.Search(len(s), func(i int) bool { return s[i].From > tick })
	if started == 0 {
		return 0, false
	}
	return min(s[started-1].To, tick), true
}

// rangesFrom returns the ranges that end at a tick or later. The first may start before that tick.
func (s Set) rangesFrom(tick int64) Set {
	first := sort.Search(len(s), func(i int) bool { return s[i].To >= tick })
	return s[first:]
}

// Union returns the ticks that are in either set.
func (s Set) Union(t Set) Set {
	var union Set
	for len(s) > 0 || len(t) > 0 {
		// Let s be the set whose first range starts first.
		if len(s) == 0 || len(t) > 0 && t[0].From < s[0].From {
			s, t = t, s
		}
		union = union.Append(s[0].From, s[0].To)
		s = s[1:]
	}
	return union
}

// Intersect returns the ticks that are in both sets.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		// Let s be the set whose first range ends first. That range can meet no later one of t.
		if t[0].To < s[0].To {
			s, t = t, s
		}
		both = both.Append(max(s[0].From, t[0].From), s[0].To)
		s = s[1:]
	}
	return both
}

// Complement returns the ticks of [All] that are not in s.
func (s Set) Complement() Set {
	rest := make(Set, 0, len(s)+1)
	from := int64(-edge)
	for _, r := range s {
		rest = rest.Append(from, r.From-1)
		from = r.To + 1
	}
	return rest.Append(from, edge)
}

// Minus returns the ticks of s that are not in t.
func (s Set) Minus(t Set) Set { return s.Intersect(t.Complement()) }

// Plus returns all sums of a tick of s and one of the offsets.
func (s Set) Plus(offsets Range) Set {
	var sums Set
	for _, r := range s {
		shifted := r.Plus(offsets)
		sums = sums.Append(shifted.From, shifted.To)
	}
	return sums
}

// Mirror negates every tick, which turns the past into the future.
func (s Set) Mirror() Set {
	mirrored := make(Set, 0, len(s))
	for _, r := range slices.Backward(s) {
		mirrored = append(mirrored, r.Mirror())
	}
	return mirrored
}

// String gives "tick 3" or "ticks 3–8, 12". For a set of many ranges it gives "40 of ticks 3–97".
func (s Set) String() string { return s.list(4, ", ") }

// Prose is like String, for use within a sentence that has other commas: "ticks 1, 3 and 5–6". It lists more ranges.
func (s Set) Prose() string { return s.list(8, " and ") }

// list writes out up to maxListed ranges.
func (s Set) list(maxListed int, beforeLast string) string {
	switch {
	case len(s) == 0:
		return "no tick"
	case s.Count() == 1:
		return fmt.Sprintf("tick %d", s[0].From)
	case len(s) > maxListed:
		return fmt.Sprintf("%d of ticks %d–%d", s.Count(), s[0].From, s[len(s)-1].To)
	}
	parts := make([]string, len(s))
	for i, r := range s {
		parts[i] = strconv.FormatInt(r.From, 10)
		if r.To > r.From {
			parts[i] += "–" + strconv.FormatInt(r.To, 10)
		}
	}
	last := len(parts) - 1
	if last == 0 {
		return "ticks " + parts[0]
	}
	return "ticks " + strings.Join(parts[:last], ", ") + beforeLast + parts[last]
}
