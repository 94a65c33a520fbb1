// Package machine holds the steps of the observers, as pure functions.
//
//   - [Eventually], [Always] and [Until] are the paper's three observers.
//   - [Timers], [UntilAtEveryTick] and [UntilAtStart] are the state machines of the online engine.
//   - A [Word] has the verdicts of 32 ticks, for the timelines of that engine.
//   - A head is the Word of the newest ticks. [HeadWindow] and [UntilRule] step one with no branch.
//   - [Bits] and [Sweep] judge a whole trace, 64 ticks at a time.
//
// explicit/proof translates this source into SMT and proves it equal to the
// definitions, so it keeps to plain Go: no loops, pointers or slices.
package machine

import "github.com/tristl/tristl/kleene"

// A Window is the ticks from A to B, both included, with 0 ≤ A ≤ B.
type Window struct{ A, B int }

// A State is all that an observer remembers. The zero State is before tick 0.
type State struct {
	// Clock is the tick about to be taken. It stops with the verdict, by B at
	// the latest, and so cannot overflow.
	Clock   int
	Verdict kleene.Value
}

// Contains reports whether the tick is in the window: the paper's timeab.
func (w Window) Contains(tick int) bool { return w.A <= tick && tick <= w.B }

// Eventually takes one tick of eventually[A,B] phi.
func Eventually(s State, w Window, phi bool) State {
	switch {
	case s.Verdict != kleene.Unknown:
		return s
	case phi && w.Contains(s.Clock):
		return s.decide(kleene.True)
	default:
		return s.wait(w, kleene.False)
	}
}

// Always takes one tick of always[A,B] phi.
func Always(s State, w Window, phi bool) State {
	switch {
	case s.Verdict != kleene.Unknown:
		return s
	case !phi && w.Contains(s.Clock):
		return s.decide(kleene.False)
	default:
		return s.wait(w, kleene.True)
	}
}

// Until takes one tick of phi1 until[A,B] phi2.
func Until(s State, w Window, phi1, phi2 bool) State {
	switch {
	case s.Verdict != kleene.Unknown:
		return s
	case !phi1:
		return s.decide(kleene.False)
	case phi2 && w.Contains(s.Clock):
		return s.decide(kleene.True)
	default:
		return s.wait(w, kleene.False)
	}
}

// wait moves on to the next tick, or gives the verdict atEnd if the window has no more.
func (s State) wait(w Window, atEnd kleene.Value) State {
	if s.Clock == w.B {
		// A call of decide here would make Until too big to inline.
		return State{Clock: s.Clock, Verdict: atEnd}
	}
	return State{Clock: s.Clock + 1, Verdict: kleene.Unknown}
}

func (s State) decide(verdict kleene.Value) State {
	return State{Clock: s.Clock, Verdict: verdict}
}
