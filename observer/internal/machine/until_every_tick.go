package machine

import "github.com/tristl/tristl/kleene"

// Ticks are those from From to To, both included. There are none if From is after To.
type Ticks struct{ From, To int64 }

// An UntilAtEveryTick is the state of "hold until_excl[a,b] goal" at every tick, for operands that
// do not look ahead. The verdicts of the operands come in order, so the open ticks that can still
// turn True are all those from some tick on, and likewise for False. The two differ only after
// a missing sample. The zero value is before tick 0.
type UntilAtEveryTick struct {
	// The ticks from MayTurnTrue on are open, and hold has been True since each of them.
	MayTurnTrue int64
	// The ticks from MayTurnFalse on are open, and the goal has been False in their windows so far.
	MayTurnFalse int64
}

// Step takes tick now. It returns the next state, the ticks that it makes True, and those that it makes False.
//
// Given the operands of the last step and any later tick, it returns the state
// that all the steps up to that tick would have left.
func (u UntilAtEveryTick) Step(now int64, bounds Ticks, hold, goal kleene.Value) (UntilAtEveryTick, Ticks, Ticks) {
	// The windows of the ticks from oldest to newest contain tick now.
	oldest, newest := now-bounds.To, now-bounds.From
	// Unless an operand says otherwise, no tick turns True, and only the one whose window ends now can turn False.
	firstTrue, lastTrue := max(u.MayTurnTrue, oldest), int64(-1)
	firstFalse, lastFalse := u.MayTurnFalse, oldest
	if goal != kleene.False {
		firstFalse = max(firstFalse, newest+1)
	}
	if goal == kleene.True {
		lastTrue = newest
	}
	if hold == kleene.False {
		lastFalse = now
	}
	mayTurnTrue := max(firstTrue, lastTrue+1)
	if hold != kleene.True {
		mayTurnTrue = now + 1
	}
	return UntilAtEveryTick{MayTurnTrue: mayTurnTrue, MayTurnFalse: max(firstFalse, lastFalse+1)},
		Ticks{From: firstTrue, To: lastTrue},
		Ticks{From: firstFalse, To: lastFalse}
}

// Idle reports whether step now may be left out: it would decide nothing, and every later step is the same without it.
func (u UntilAtEveryTick) Idle(now int64, bounds Ticks, hold, goal kleene.Value) bool {
	return hold == kleene.True && goal == kleene.False && u.MayTurnFalse > now-bounds.To
}

// NextDecision returns the first step that will decide a tick, if the last step decided
// none and the operands stay as they were at that step and the one before.
// If the last step did decide a tick, each step to come decides the next tick in the same way.
func (u UntilAtEveryTick) NextDecision(bounds Ticks, hold, goal kleene.Value) int64 {
	switch {
	case hold == kleene.True && goal == kleene.True:
		return u.MayTurnTrue + bounds.From
	case hold != kleene.False && goal == kleene.False:
		return u.MayTurnFalse + bounds.To
	default:
		return Never
	}
}
