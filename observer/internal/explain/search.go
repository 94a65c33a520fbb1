package explain

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

func isTemporal(f stl.Formula) bool { return f.Op().IsFuture() || f.Op().IsPast() }

// A search is any temporal operator, seen as an until: it looks through a
// window for a tick of its goal, as long as its guard holds. Always searches
// for a tick at which its operand fails, and the past operators search in a mirror.
type search struct {
	ticks.Range // the window
	goal        claim
	guard       claim // zero if nothing can stop the search
	slack       int64 // 1 if the guard need not hold at the tick of the goal
	backward    bool
}

func searchOf(f stl.Formula) search {
	operands := f.Operands()
	s := search{Range: Window(f), goal: claim{operands[len(operands)-1], kleene.True}, backward: f.Op().IsPast()}
	if len(operands) == 2 {
		s.guard = claim{operands[0], kleene.True}
	}
	switch f.Op() {
	case stl.OpAlways, stl.OpHistorically:
		s.goal.verdict = kleene.False
	case stl.OpUntilExcl, stl.OpSinceExcl:
		s.slack = 1
	}
	return s
}

func (c claim) not() claim { return claim{c.formula, c.verdict.Not()} }

func (s search) guarded() bool { return s.guard != claim{} }

// freeStart reports whether a goal at the very start counts, with no guard at all.
func (s search) freeStart() bool { return s.slack == 1 && s.From == 0 }

// turn converts ticks to the direction of the search, and back.
func (s search) turn(set ticks.Set) ticks.Set {
	if s.backward {
		return set.Mirror()
	}
	return set
}

func (s search) causes(e *evidence, f fact) (causes []fact, lost ticks.Set) {
	succeeded := f.verdict == s.goal.verdict
	guard, goal := s.guard, s.goal
	if !succeeded {
		guard, goal = guard.not(), goal.not()
	}
	if !s.guarded() && (!succeeded || s.From == s.To) {
		// There is no choice: the whole window follows from f.
		return []fact{{goal, s.turn(s.turn(f.at).Plus(s.Range)).Intersect(e.past)}}, nil
	}
	starts := s.turn(f.at.Intersect(e.known(f.claim)))
	var guardAt, goalAt ticks.Set
	if succeeded {
		guardAt, goalAt = s.nearestGoals(starts, s.turn(e.known(goal)))
	} else {
		guardAt, goalAt = s.nearestStops(starts, s.turn(e.known(guard)))
	}
	if s.guarded() {
		causes = append(causes, fact{guard, s.turn(guardAt)})
	}
	return append(causes, fact{goal, s.turn(goalAt).Intersect(e.past)}), f.at.Minus(e.known(f.claim))
}

// nearestGoals returns, for searches that succeed, the ticks on the way and the goals found.
func (s search) nearestGoals(starts, goals ticks.Set) (way, found ticks.Set) {
	for _, r := range starts {
		for t := r.From; t <= r.To; {
			// A stretch of goals serves every start up to the last whose window begins in it.
			g := goals.Next(t + s.From)
			g.To = max(g.From, min(g.To, r.To+s.From))
			end := g.To - s.slack
			if s.freeStart() {
				end = g.From - 1
			}
			way, found = way.Append(t, end), found.Append(g.From, g.To)
			t = g.To - s.From + 1
		}
	}
	return way, found
}

// nearestStops returns, for searches that fail, the ticks at which the guard
// stopped them and the ticks before at which they found no goal.
func (s search) nearestStops(starts, stops ticks.Set) (stopped, searched ticks.Set) {
	for _, r := range starts {
		for t := r.From; t <= r.To; {
			stop := stops.Next(t)
			if stop.From == t { // these searches stop at once
				last := min(stop.To, r.To)
				if s.slack <= s.To {
					stopped = stopped.Append(t, last)
				}
				if s.freeStart() {
					searched = searched.Append(t, last)
				}
				t = last + 1
				continue
			}
			last, end := min(stop.From-1, r.To), stop.From-1+s.slack
			if last+s.To > end {
				stopped = stopped.Append(stop.From, stop.From)
			}
			searched = searched.Append(t+s.From, min(last+s.To, end))
			t = last + 1
		}
	}
	return stopped, searched
}
