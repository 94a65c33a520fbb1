package ticks

// A Truth is the ticks at which a formula is known to hold, and those at which it is known to fail.
// At all others it is Unknown. The cost of an operator depends on the number of ranges, not on their length.
type Truth struct{ Holds, Fails Set }

// Not returns the Truth of the negation.
func (t Truth) Not() Truth { return Truth{Holds: t.Fails, Fails: t.Holds} }

// And returns the Truth of the conjunction.
func (t Truth) And(u Truth) Truth {
	return Truth{Holds: t.Holds.Intersect(u.Holds), Fails: t.Fails.Union(u.Fails)}
}

// Union returns all that is known from either of two Truths of the same formula.
func (t Truth) Union(u Truth) Truth {
	return Truth{Holds: t.Holds.Union(u.Holds), Fails: t.Fails.Union(u.Fails)}
}

// Within returns t at the ticks of a set, and Unknown at all others.
func (t Truth) Within(s Set) Truth {
	return Truth{Holds: t.Holds.Intersect(s), Fails: t.Fails.Intersect(s)}
}

// Until returns the Truth of "t until_excl[window] goal".
func (t Truth) Until(window Range, goal Truth) Truth {
	holds := untilHolds(t.Holds, goal.Holds, window)
	// It fails where it would not hold even if every Unknown were True.
	mayHold := untilHolds(t.Fails.Complement(), goal.Fails.Complement(), window)
	return Truth{Holds: holds, Fails: mayHold.Complement()}
}

// Since returns the Truth of "t since_excl[window] trigger", which is Until with time reversed.
func (t Truth) Since(window Range, trigger Truth) Truth {
	// Nothing happened before tick 0, so the trigger is False there, and not Unknown.
	beforeStart := Of(-edge, -1)
	trigger.Fails = trigger.Fails.Union(beforeStart)
	return t.mirror().Until(window, trigger.mirror()).mirror()
}

func (t Truth) mirror() Truth { return Truth{Holds: t.Holds.Mirror(), Fails: t.Fails.Mirror()} }

// untilHolds returns the ticks that have a goal in their window, with the guard at every tick before that goal.
func untilHolds(guard, goals Set, window Range) Set {
	var starts Set
	for _, guarded := range guard {
		// A start in this range can reach the goals in it, and one at the tick just after it.
		lastReachable := guarded.To + 1
		for _, goal := range goals.rangesFrom(guarded.From) {
			if goal.From > lastReachable {
				break
			}
			first := goal.From - window.To
			last := min(goal.To, lastReachable) - window.From
			starts = starts.Append(max(first, guarded.From), min(last, guarded.To))
		}
	}
	if window.From == 0 {
		return starts.Union(goals) // A goal at the start itself needs no guard.
	}
	return starts
}
