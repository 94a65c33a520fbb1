package machine

import "github.com/tristl/tristl/kleene"

// An UntilAtStart is the state of "hold until_excl[a,b] goal" at tick 0, for operands
// that do not look ahead. It is the paper's observer, extended to missing samples.
type UntilAtStart struct {
	// Held says whether hold has held at every tick so far. It is False once the window has ended.
	Held kleene.Value
	// Reached says whether the goal has held at some tick of the window so far, with hold at every tick before.
	Reached kleene.Value
}

// NewUntilAtStart returns the state before tick 0.
func NewUntilAtStart() UntilAtStart { return UntilAtStart{Held: kleene.True, Reached: kleene.False} }

// Step takes tick now.
func (u UntilAtStart) Step(now int64, bounds Ticks, hold, goal kleene.Value) UntilAtStart {
	reached := u.Reached
	if bounds.From <= now && now <= bounds.To {
		reached = reached.Or(Both(u.Held, goal))
	}
	if now >= bounds.To {
		return UntilAtStart{Held: kleene.False, Reached: reached}
	}
	return UntilAtStart{Held: Both(u.Held, hold), Reached: reached}
}

// Verdict returns the verdict so far. It is not False while Held is not, since the goal may yet come.
func (u UntilAtStart) Verdict() kleene.Value { return u.Reached.Or(Both(u.Held, kleene.Unknown)) }

// NextChange returns the first step after now that can change the state, if the operands stay as they were at now.
func (u UntilAtStart) NextChange(now int64, bounds Ticks) int64 {
	switch {
	case now < bounds.From:
		return bounds.From
	case now < bounds.To:
		return bounds.To
	default:
		return Never
	}
}

// Both is Kleene's and, with no branch.
func Both(v, w kleene.Value) kleene.Value { return v&w | (v|w)&kleene.False }
