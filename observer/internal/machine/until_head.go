package machine

// This file has [UntilAtEveryTick] again, for the ticks of a head. Its state is then one
// word, called open, which has True at the ticks that may turn True, and False at those that may turn False.

import (
	"math/bits"

	"github.com/tristl/tristl/kleene"
)

// An UntilRule is what a step of "hold until_excl[a,b] goal" does to the open ticks, for one pair of operands.
type UntilRule struct {
	Decides Word // An open tick gets each verdict that it may get and that is here.
	Keeps   Word // It may still get those that are here.
}

// NewUntilRule returns the rule for the operands of the newest tick. It needs 0 ≤ a ≤ b.
// For the newest n ticks of a head, the bounds may be cut to n.
func NewUntilRule(bounds Ticks, hold, goal kleene.Value) UntilRule {
	// The windows of these ticks contain the newest one.
	inWindow := Ages(bounds.From, bounds.To)
	mayBeTrue, mayBeFalse := Trues, Falses
	turnsTrue, turnsFalse := Word(0), Falses&fromAge(bounds.To)
	if goal == kleene.True {
		turnsTrue = Trues & inWindow
	}
	if goal != kleene.False {
		mayBeFalse = Falses &^ inWindow
	}
	if hold == kleene.False {
		turnsFalse = Falses
	}
	if hold != kleene.True {
		mayBeTrue = 0
	}
	decides := turnsTrue | turnsFalse&mayBeFalse
	return UntilRule{Decides: decides, Keeps: (mayBeTrue | mayBeFalse) &^ decides &^ fromAge(bounds.To)}
}

// Step takes a tick. It returns the ticks that are open after it, and the verdicts that it gives.
func (r UntilRule) Step(open Word) (Word, Word) {
	open = open.Aged() | Newest(kleene.True|kleene.False)
	return open & r.Keeps, open & r.Decides
}

// OpenInHead returns the open ticks of the head, in the state that step now has left.
func (u UntilAtEveryTick) OpenInHead(now int64, bounds Ticks) Word {
	open := Trues&Ages(0, now-u.MayTurnTrue) | Falses&Ages(0, now-u.MayTurnFalse)
	return open &^ fromAge(bounds.To)
}

// UntilOfHead undoes [UntilAtEveryTick.OpenInHead], if no older tick is open. MayTurnTrue may
// come back later than it was, past ticks whose windows have ended, which changes no step.
func UntilOfHead(now int64, open Word) UntilAtEveryTick {
	oldest := now - OldestAge
	return UntilAtEveryTick{
		MayTurnTrue:  oldest + int64(bits.TrailingZeros64(uint64(open&Trues)))>>1,
		MayTurnFalse: oldest + int64(bits.TrailingZeros64(uint64(open&Falses)))>>1,
	}
}
