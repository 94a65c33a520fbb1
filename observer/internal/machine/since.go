package machine

import (
	"math"

	"github.com/tristl/tristl/kleene"
)

const (
	// Never is a tick that no run reaches.
	Never = math.MaxInt64
	// Longest is 146 years of nanoseconds. Runs are shorter, and a window is cut
	// to it, so that adding a tick cannot overflow.
	Longest = 1 << 62
)

// Timers are the state of "hold since_excl[0,window] goal", for operands that do not
// look ahead. The zero Timers are before tick 0.
//
// Each timer is the first tick at which the formula no longer holds, if no new goal comes.
// It stands at Never while the goal holds, starts to run when the goal ends, and drops
// to 0 when hold fails. So a step with the same operands as the one before changes nothing.
type Timers struct {
	Sure     int64 // This timer takes an Unknown operand for False.
	Possible int64 // This timer takes an Unknown operand for True.
}

// A SinceRule is what a step does to the timers, for one pair of operands. Each of its fields is Never or 0.
type SinceRule struct {
	Keeps Timers // A timer drops to 0 unless it is kept.
	Sets  Timers // A timer that is set stands at Never.
}

// NewSinceRule returns the rule for the operands of a tick.
func NewSinceRule(hold, goal kleene.Value) SinceRule {
	return SinceRule{
		Keeps: Timers{Sure: ifTrue(hold), Possible: ifNotFalse(hold)},
		Sets:  Timers{Sure: ifTrue(goal), Possible: ifNotFalse(goal)},
	}
}

// Apply takes tick now, given the rule for its operands.
func (t Timers) Apply(now, window int64, rule SinceRule) Timers {
	return Timers{
		Sure:     min(t.Sure, now+window)&rule.Keeps.Sure | rule.Sets.Sure,
		Possible: min(t.Possible, now+window)&rule.Keeps.Possible | rule.Sets.Possible,
	}
}

// Step takes tick now.
func (t Timers) Step(now, window int64, hold, goal kleene.Value) Timers {
	return t.Apply(now, window, NewSinceRule(hold, goal))
}

// Verdict returns the verdict of tick now, once that is taken. It is True while
// the sure timer runs, False once the possible one has run out, and otherwise Unknown.
func (t Timers) Verdict(now int64) kleene.Value {
	// Shifting by 63 turns a negative number into all ones and any other into 0, with no branch.
	sureRuns := (now - t.Sure) >> 63
	possibleRanOut := ^(now - t.Possible) >> 63
	return kleene.Value(sureRuns&int64(kleene.True) | possibleRanOut&int64(kleene.False))
}

// NextExpiry returns the first tick from now on at which a timer runs out. The sure one is never the later.
func (t Timers) NextExpiry(now int64) int64 {
	switch {
	case now <= t.Sure:
		return t.Sure
	case now <= t.Possible:
		return t.Possible
	default:
		return Never
	}
}

// ifTrue returns Never for True, and otherwise 0. It takes no branch,
// which noisy input would make the processor mispredict.
func ifTrue(v kleene.Value) int64 { return -int64(v&kleene.True) & Never }

// ifNotFalse returns 0 for False, and otherwise Never.
func ifNotFalse(v kleene.Value) int64 { return (int64(v>>1) - 1) & Never }
