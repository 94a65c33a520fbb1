package robustness

// A segment sums up some adjacent ticks for "guard until_excl goal".
//
// The segment of two adjacent segments follows from those two, and joining them is
// associative. That is all that van Herk's method asks of "or". So an until over the
// last n ticks works as window.go describes, with segments in its cells.
type segment struct {
	reached margin // The goal holds at one of the ticks, and the guard at all before it.
	guarded margin // The guard holds at all of the ticks.
}

var emptySegment = segment{reached: surelyFalse, guarded: surelyTrue}

// until returns the margin of an until that starts at the first tick of s,
// given the margin of one that starts just after its last tick.
func (s segment) until(after margin) margin { return s.reached.or(s.guarded.and(after)) }

// join returns the segment of the ticks of s, followed by those of later.
func (s segment) join(later segment) segment {
	return segment{reached: s.until(later.reached), guarded: s.guarded.and(later.guarded)}
}

// pushUntil takes the next tick of an until. The margin over the last len(cells)-1 ticks is then
// cells[s.next].until(s.prefix.reached). If the chunk is complete, the caller must call endUntilChunk.
func (s *operatorState) pushUntil(cells []segment, in segment) {
	cells[s.next] = in
	s.prefix.reached = s.prefix.until(in.reached)
	s.prefix.guarded = s.prefix.guarded.and(in.guarded)
	s.next++
}

// endUntilChunk is endWindowChunk for an until.
func (s *operatorState) endUntilChunk(cells []segment) {
	reached, guarded := surelyFalse, surelyTrue
	for i := len(cells) - 2; i > 0; i-- {
		reached = cells[i].until(reached)
		guarded = cells[i].guarded.and(guarded)
		cells[i] = segment{reached: reached, guarded: guarded}
	}
	s.next = 0
	s.prefix = emptySegment
}
