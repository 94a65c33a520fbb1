package stl

import "fmt"

// An Interval is the bounds of a temporal operator, in ticks, both included.
type Interval struct {
	Lo, Hi    int64
	Unbounded bool // there is no upper bound, and Hi is 0
}

// Between returns the interval [lo,hi]. A formula needs 0 ≤ lo ≤ hi.
func Between(lo, hi int64) Interval { return Interval{Lo: lo, Hi: hi} }

// From returns the interval [lo,inf].
func From(lo int64) Interval { return Interval{Lo: lo, Unbounded: true} }

// String returns the interval as it is written.
func (i Interval) String() string {
	if i.Unbounded {
		return fmt.Sprintf("[%d,inf]", i.Lo)
	}
	return fmt.Sprintf("[%d,%d]", i.Lo, i.Hi)
}

func (i Interval) check() error {
	switch {
	case i.Lo < 0 || i.Hi < 0:
		return fmt.Errorf("negative bound in %v: ticks count from 0", i)
	case i.Unbounded && i.Hi != 0:
		return fmt.Errorf("%v has an upper bound of %d too: leave Hi at 0", i, i.Hi)
	case !i.Unbounded && i.Lo > i.Hi:
		return fmt.Errorf("reversed bounds %v: the lower bound is above the upper", i)
	}
	return nil
}
