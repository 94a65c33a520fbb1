package stateful

import "math"

// A Drift is the course of an aggregate that goes on changing while its operands stay the same. One
// with no upper bound may do so for ever, and a window does until its older entries have left it.
type Drift interface {
	// Newest returns the range at the newest tick.
	Newest() Range
	// TicksWithin returns for how many more ticks the range stays within a corridor,
	// with each of its ends moving only one way. It returns at most so many, and may stop early.
	TicksWithin(c Corridor, most int64) int64
}

// maxForeseenTicks bounds the work of one TicksWithin of a window, since its caller may use only a few of the ticks.
const maxForeseenTicks = 8000

// A Corridor says where each end of a range may go. A range that is missing must stay so.
type Corridor struct {
	low, high Range // These have the values that each end may take.
	last      Range
	// If NoPauses is set, an end that has moved must move at every later tick too. So whatever
	// value it has come to, the newest tick is the first with that value, as a worst margin needs.
	NoPauses bool
	moving   uint8 // It has a bit for each end that moved at the newest tick.
}

// NewCorridor returns a Corridor that starts at a range, and lets its ends go anywhere.
func NewCorridor(start Range) Corridor {
	anywhere := Range{Low: math.Inf(-1), High: math.Inf(1)}
	return Corridor{low: anywhere, high: anywhere, last: start}
}

// KeepSide narrows the corridor, so that neither end can reach a limit, or leave one that it is at.
func (c *Corridor) KeepSide(limit float64) {
	c.low.keepSide(c.last.Low, limit)
	c.high.keepSide(c.last.High, limit)
}

// keepSide narrows r to the values that are on the same side of a limit as x is.
func (r *Range) keepSide(x, limit float64) {
	switch {
	case x < limit:
		r.High = min(r.High, math.Nextafter(limit, math.Inf(-1)))
	case x > limit:
		r.Low = max(r.Low, math.Nextafter(limit, math.Inf(1)))
	case x == limit:
		*r = exactly(x)
	}
}

func (r Range) contains(x float64) bool { return r.Low <= x && x <= r.High }

// allows reports whether a range is within the corridor. Unlike follow, it does not move on.
func (c *Corridor) allows(r Range) bool {
	if math.IsNaN(c.last.Low) {
		return math.IsNaN(r.Low)
	}
	return c.low.contains(r.Low) && c.high.contains(r.High)
}

// follow moves on to the range of the next tick, if it is allowed. An end that has moved may not turn back.
func (c *Corridor) follow(r Range) bool {
	if math.IsNaN(c.last.Low) {
		return math.IsNaN(r.Low)
	}
	moving := oneIf(r.Low != c.last.Low) | oneIf(r.High != c.last.High)<<1
	hasPaused := c.moving&^moving != 0
	if c.NoPauses && hasPaused || !c.low.contains(r.Low) || !c.high.contains(r.High) {
		return false
	}
	c.moving = moving
	c.low.closeBehind(c.last.Low, r.Low)
	c.high.closeBehind(c.last.High, r.High)
	c.last = r
	return true
}

// closeBehind narrows r after a move from one value to another, so that it has no way back.
func (r *Range) closeBehind(from, to float64) {
	if to > from {
		r.Low = to
	} else if to < from {
		r.High = to
	}
}

// unforeseen is the Drift of an aggregate whose every tick must be taken.
type unforeseen struct{}

func (unforeseen) Newest() Range { return missing() }

func (unforeseen) TicksWithin(Corridor, int64) int64 { return 0 }
