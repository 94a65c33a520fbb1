package explain

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A search is a temporal operator, seen as an until. From the tick at which it starts,
// it looks for a tick in its window at which its goal holds, and gives up where its guard fails.
//
//   - For until and since, the left operand is the guard and the right one is the goal.
//   - Eventually, once, next and prev have no guard.
//   - Always and historically have no guard, and their goal is that the operand is False.
//
// The causes of a search that succeeds are the nearest goal, and the guard on the way to it.
// Those of one that fails are the guard's nearest failure, and the lack of a goal before that.
//
// A past operator searches backward. With every tick negated, it is a forward
// search like the others, so the methods below only deal with that case.
type search struct {
	window   ticks.Range
	goal     claim
	guard    claim // the zero claim if there is none
	backward bool

	// exclusive says that the guard need not hold at the tick of the goal.
	exclusive bool
}

func isTemporal(f stl.Formula) bool { return f.Op().IsFuture() || f.Op().IsPast() }

// asSearch returns the search that a temporal operator stands for. Shorthands must have been expanded.
func asSearch(f stl.Formula) search {
	holds := func(operand int) claim { return claim{formula: f.Operands()[operand], verdict: kleene.True} }
	s := search{window: Window(f), backward: f.Op().IsPast()}
	switch f.Op() {
	case stl.OpEventually, stl.OpOnce, stl.OpNext, stl.OpPrev:
		s.goal = holds(0)
	case stl.OpAlways, stl.OpHistorically:
		s.goal = holds(0).opposite()
	case stl.OpUntil, stl.OpSince:
		s.guard = holds(0)
		s.goal = holds(1)
	case stl.OpUntilExcl, stl.OpSinceExcl:
		s.guard = holds(0)
		s.goal = holds(1)
		s.exclusive = true
	default:
		panic(fmt.Sprintf("explain: no rule gives the causes of the operator %v", f.Op()))
	}
	return s
}

// causes is [evidence.causes] for a fact about the operator of the search.
func (s search) causes(e *evidence, f fact) (causes []fact, forgotten ticks.Set) {
	// A search succeeds if it finds its goal. For always and historically, that makes the formula False.
	succeeded := f.verdict == s.goal.verdict
	guard, goal := s.guard, s.goal
	if !succeeded {
		guard, goal = guard.opposite(), goal.opposite()
	}

	if !s.hasGuard() && (!succeeded || s.window.From == s.window.To) {
		// The claim about the goal is right in the whole window. That follows from f, so it needs no evidence.
		windows := s.orient(s.orient(f.ticks).Plus(s.window))
		return []fact{goal.at(windows.Intersect(e.elapsed))}, nil
	}

	shown := e.known(f.claim)
	starts := s.orient(f.ticks.Intersect(shown))
	var guardTicks, goalTicks ticks.Set
	if succeeded {
		guardTicks, goalTicks = s.traceSuccesses(starts, s.orient(e.known(goal)))
	} else {
		guardTicks, goalTicks = s.traceFailures(starts, s.orient(e.known(guard)))
	}
	if s.hasGuard() {
		causes = append(causes, guard.at(s.orient(guardTicks)))
	}
	causes = append(causes, goal.at(s.orient(goalTicks).Intersect(e.elapsed)))
	return causes, f.ticks.Minus(shown)
}

// traceSuccesses follows searches that succeed, given the ticks at which the goal holds.
// It returns the ticks at which they need the guard, and the goals that they find.
// It deals with a range of starts at a time, so its cost does not depend on their number.
func (s search) traceSuccesses(starts, goals ticks.Set) (guarded, found ticks.Set) {
	for _, r := range starts {
		for start := r.From; start <= r.To; {
			// The first of these goals is the nearest for this start. Each further
			// one is the nearest for the later start whose window begins there.
			nearest := goals.Next(start + s.window.From)
			nearest.To = max(nearest.From, min(nearest.To, r.To+s.window.From))
			found = found.Append(nearest.From, nearest.To)

			lastGuarded := nearest.To - s.unguardedTicks()
			if s.goalAtStartSuffices() {
				lastGuarded = nearest.From - 1
			}
			guarded = guarded.Append(start, lastGuarded)
			start = nearest.To - s.window.From + 1
		}
	}
	return guarded, found
}

// traceFailures follows searches that fail, given the ticks at which the guard fails.
// It returns the ticks at which the guard stops them, and those at which they find no goal.
func (s search) traceFailures(starts, guardFailures ticks.Set) (stops, searched ticks.Set) {
	for _, r := range starts {
		for start := r.From; start <= r.To; {
			failure := guardFailures.Next(start)
			var lastStart int64 // The searches from start to lastStart all end in the same way.
			if failure.From == start {
				// The guard fails at the very tick at which each of them starts.
				lastStart = min(failure.To, r.To)
				if s.window.To >= s.unguardedTicks() {
					stops = stops.Append(start, lastStart)
				}
				if s.goalAtStartSuffices() {
					searched = searched.Append(start, lastStart)
				}
			} else {
				// Each goes on to the end of its window, or to that failure if it comes sooner.
				lastStart = min(failure.From-1, r.To)
				lastReachable := failure.From - 1 + s.unguardedTicks()
				lastInWindow := lastStart + s.window.To
				if lastInWindow > lastReachable {
					stops = stops.Append(failure.From, failure.From)
				}
				searched = searched.Append(start+s.window.From, min(lastInWindow, lastReachable))
			}
			start = lastStart + 1
		}
	}
	return stops, searched
}

// isCutShort reports whether the start of the run may have made a fact true. That is so if a past operator's
// bounded window reaches back to before tick 0, and its search got to tick 0 with no goal and no failed guard.
func isCutShort(f fact, causes []fact) bool {
	withPastWindow := []stl.Op{stl.OpOnce, stl.OpHistorically, stl.OpSince, stl.OpSinceExcl}
	if !slices.Contains(withPastWindow, f.formula.Op()) {
		return false
	}
	s := asSearch(f.formula)
	if f.verdict == s.goal.verdict || s.window.To == ticks.Forever || f.ticks[0].From >= s.window.To {
		return false
	}
	wasStopped := func(cause fact) bool {
		return s.hasGuard() && cause.claim == s.guard.opposite() && cause.ticks[0].From <= f.ticks[0].From
	}
	return !slices.ContainsFunc(causes, wasStopped)
}

func (s search) hasGuard() bool { return s.guard != claim{} }

// unguardedTicks returns at how many ticks, at the end of the way to a goal, the guard need not hold.
func (s search) unguardedTicks() int64 {
	if s.exclusive {
		return 1
	}
	return 0
}

// goalAtStartSuffices reports whether a goal at the tick of the start counts, whatever the guard is.
func (s search) goalAtStartSuffices() bool { return s.exclusive && s.window.From == 0 }

// orient negates the ticks if the search is backward. Doing so twice restores them.
func (s search) orient(set ticks.Set) ticks.Set {
	if s.backward {
		return set.Mirror()
	}
	return set
}
