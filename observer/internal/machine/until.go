package machine

import "github.com/tristl/tristl/kleene"

// Ticks are those from From to To, both included. There are none if From is after To.
type Ticks struct{ From, To int64 }

// Both is Kleene's and, with no branch.
func Both(v, w kleene.Value) kleene.Value { return v&w | (v|w)&kleene.False }

// A Frontier is hold until_excl[a,b] goal at every tick, for operands that do
// not look ahead. Their verdicts come in order, so the ticks that can still turn
// True are all those from some tick on, and likewise for False.
// The zero Frontier is before tick 0.
type Frontier struct {
	Hopeful int64 // the ticks from here on are open, and hold has been True since
	Barren  int64 // the ticks from here on are open, and their windows have seen goal only False
}

// Step takes tick now, and returns the ticks that it makes True and False.
//
// Given the operands of the last step and a later tick, it returns the Frontier
// that all the steps up to that tick would have left.
func (f Frontier) Step(now int64, bounds Ticks, hold, goal kleene.Value) (next Frontier, yes, no Ticks) {
	oldest, newest := now-bounds.To, now-bounds.From // the ticks whose windows contain now
	hopeful, barren := max(f.Hopeful, oldest), f.Barren
	lastTrue, lastFalse := int64(-1), oldest
	if goal != kleene.False {
		barren = max(barren, newest+1)
	}
	if goal == kleene.True {
		lastTrue = newest
	}
	if hold == kleene.False {
		lastFalse = now
	}
	stillHopeful := max(hopeful, lastTrue+1)
	if hold != kleene.True {
		stillHopeful = now + 1
	}
	return Frontier{stillHopeful, max(barren, lastFalse+1)}, Ticks{hopeful, lastTrue}, Ticks{barren, lastFalse}
}

// Idle reports whether step now may be left out. It would decide nothing, and every later step is the same without it.
func (f Frontier) Idle(now int64, bounds Ticks, hold, goal kleene.Value) bool {
	return hold == kleene.True && goal == kleene.False && f.Barren > now-bounds.To
}

// Alarm returns the first step that will decide a tick, if the last one decided
// none and the operands stay as they were at that step and the one before.
// If it decided one, so will every step to come: the next tick, in the same way.
func (f Frontier) Alarm(bounds Ticks, hold, goal kleene.Value) int64 {
	switch {
	case hold == kleene.True && goal == kleene.True:
		return f.Hopeful + bounds.From
	case hold != kleene.False && goal == kleene.False:
		return f.Barren + bounds.To
	default:
		return Never
	}
}

// A Quest is hold until_excl[a,b] goal at tick 0, for operands that do not look
// ahead. It is the paper's observer, with room for missing samples.
type Quest struct {
	Held    kleene.Value // hold, at every tick so far
	Reached kleene.Value // goal, at some tick of the window so far, with hold before it
}

// NewQuest returns a Quest before tick 0.
func NewQuest() Quest { return Quest{Held: kleene.True, Reached: kleene.False} }

// Step takes tick now.
func (q Quest) Step(now int64, bounds Ticks, hold, goal kleene.Value) Quest {
	reached := q.Reached
	if bounds.From <= now && now <= bounds.To {
		reached = reached.Or(Both(q.Held, goal))
	}
	if now >= bounds.To {
		return Quest{Held: kleene.False, Reached: reached}
	}
	return Quest{Held: Both(q.Held, hold), Reached: reached}
}

// Verdict returns the verdict so far. While hold lasts, the goal may yet come.
func (q Quest) Verdict() kleene.Value { return q.Reached.Or(Both(q.Held, kleene.Unknown)) }

// Alarm returns the first step after now that can change the Quest, if the operands stay as they were at now.
func (q Quest) Alarm(now int64, bounds Ticks) int64 {
	switch {
	case now < bounds.From:
		return bounds.From
	case now < bounds.To:
		return bounds.To
	default:
		return Never
	}
}
