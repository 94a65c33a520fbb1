package stl

import (
	"errors"
	"fmt"
)

// The faults of an Interval, to be told apart with [errors.Is].
var (
	// ErrNegativeBound means that a bound is below 0.
	ErrNegativeBound = errors.New("negative bound")
	// ErrReversedBounds means that the lower bound is above the upper.
	ErrReversedBounds = errors.New("reversed bounds")
)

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

// check returns an error unless a formula can have these bounds.
func (i Interval) check() error {
	switch {
	case i.Lo < 0 || i.Hi < 0:
		return fmt.Errorf("%w %d: ticks count from 0", ErrNegativeBound, min(i.Lo, i.Hi))
	case i.Unbounded && i.Hi != 0:
		return fmt.Errorf("there is an upper bound of %d too: leave Hi at 0", i.Hi)
	case !i.Unbounded && i.Lo > i.Hi:
		return fmt.Errorf("%w: %d is after %d", ErrReversedBounds, i.Lo, i.Hi)
	}
	return nil
}
