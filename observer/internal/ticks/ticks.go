// Package ticks has sets of ticks, kept as ranges so that a window of a
// trillion ticks costs no more than a window of one.
package ticks

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// Forever is a tick that no log reaches, yet small enough to add and negate.
const Forever = 1 << 59

// All has every tick, and as many before tick 0.
var All = Of(-4*Forever, 4*Forever)

// A Range is the ticks from From to To, both included.
type Range struct{ From, To int64 }

// Has reports whether the tick is in r.
func (r Range) Has(tick int64) bool { return r.From <= tick && tick <= r.To }

// Plus returns the range of the sums of a tick of r and one of offsets, within ±Forever.
func (r Range) Plus(offsets Range) Range {
	clamp := func(tick int64) int64 { return max(-Forever, min(tick, Forever)) }
	return Range{clamp(r.From + offsets.From), clamp(r.To + offsets.To)}
}

// A Set is ranges in rising order that neither overlap nor touch.
type Set []Range

// Of returns the ticks from one to the other: none if they are reversed.
func Of(from, to int64) Set { return Set(nil).Append(from, to) }

// Append adds a range that starts no earlier than the last one. Like the
// built-in append, it may reuse the memory of s.
func (s Set) Append(from, to int64) Set {
	switch last := len(s) - 1; {
	case from > to:
		return s
	case last >= 0 && from <= s[last].To+1:
		s[last].To = max(s[last].To, to)
		return s
	default:
		return append(s, Range{from, to})
	}
}

// Count returns the number of ticks.
func (s Set) Count() (n int64) {
	for _, r := range s {
		n += r.To - r.From + 1
	}
	return n
}

// Hull returns the range from the first tick to the last. The set must not be empty.
func (s Set) Hull() Range { return Range{s[0].From, s[len(s)-1].To} }

// Tail returns the ranges that end at the tick or later, uncut and not copied.
func (s Set) Tail(tick int64) Set {
	return s[sort.Search(len(s), func(i int) bool { return s[i].To >= tick }):]
}

// Next returns the first unbroken stretch of s from the tick on. If there is
// none, it lies beyond Forever.
func (s Set) Next(tick int64) Range {
	if s = s.Tail(tick); len(s) > 0 {
		return Range{max(s[0].From, tick), s[0].To}
	}
	return Range{4 * Forever, 4 * Forever}
}

// Union returns the ticks that are in either set.
func (s Set) Union(t Set) (union Set) {
	for len(s) > 0 || len(t) > 0 {
		if len(s) == 0 || len(t) > 0 && t[0].From < s[0].From {
			s, t = t, s
		}
		union, s = union.Append(s[0].From, s[0].To), s[1:]
	}
	return union
}

// Intersect returns the ticks that are in both sets.
func (s Set) Intersect(t Set) (both Set) {
	for len(s) > 0 && len(t) > 0 {
		if t[0].To < s[0].To {
			s, t = t, s
		}
		both, s = both.Append(max(s[0].From, t[0].From), s[0].To), s[1:]
	}
	return both
}

// Complement returns the ticks of All that are not in s.
func (s Set) Complement() Set {
	rest, from := make(Set, 0, len(s)+1), All[0].From
	for _, r := range s {
		rest, from = rest.Append(from, r.From-1), r.To+1
	}
	return rest.Append(from, All[0].To)
}

// Minus returns the ticks of s that are not in t.
func (s Set) Minus(t Set) Set { return s.Intersect(t.Complement()) }

// Plus returns the sums of a tick of s and one of offsets.
func (s Set) Plus(offsets Range) (sums Set) {
	for _, r := range s {
		r = r.Plus(offsets)
		sums = sums.Append(r.From, r.To)
	}
	return sums
}

// Mirror negates every tick, which turns the past into the future.
func (s Set) Mirror() Set {
	mirrored := make(Set, 0, len(s))
	for _, r := range slices.Backward(s) {
		mirrored = append(mirrored, Range{-r.To, -r.From})
	}
	return mirrored
}

// String gives "tick 3" or "ticks 3–8, 12", and only a count and the ends of many ranges.
func (s Set) String() string {
	const most = 4
	switch {
	case len(s) == 0:
		return "no tick"
	case s.Count() == 1:
		return fmt.Sprintf("tick %d", s[0].From)
	case len(s) > most:
		return fmt.Sprintf("%d of ticks %d–%d", s.Count(), s.Hull().From, s.Hull().To)
	}
	parts := make([]string, len(s))
	for i, r := range s {
		parts[i] = strconv.FormatInt(r.From, 10)
		if r.To > r.From {
			parts[i] += "–" + strconv.FormatInt(r.To, 10)
		}
	}
	return "ticks " + strings.Join(parts, ", ")
}
