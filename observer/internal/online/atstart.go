package online

// This file steps the outermost operators of a formula that is judged at tick 0 alone.
// Each has one window, not one for each tick, so its memory does not depend on its bounds.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// A stateAtStart is the state of such an operator. Each of the two kinds uses one of its fields.
type stateAtStart struct {
	until  machine.UntilAtStart
	cursor cursor
}

func (s *GraphState) stepUntilAtStart(n *node, now int64) {
	operands := n.operandsIn(s.verdicts)
	until := s.atStart[n.stateIndex].until.Step(now, n.bounds, operands.left, operands.right)
	s.atStart[n.stateIndex].until = until
	s.verdicts[n.slot] = until.Verdict()
}

// A cursor is the state of an eventuallyAtStart. It moves through the window as the operand turns False.
type cursor struct {
	falseTicks int64 // The operand is False at so many ticks from the start of the window.
	lastMove   int64 // The last step found so many of them. Each step of a sleep would find as many.
}

// stepEventuallyAtStart turns the node True if the operand has turned True
// anywhere in the window, and False if the cursor has passed the whole window.
func (s *GraphState) stepEventuallyAtStart(n *node, now int64) {
	c := &s.atStart[n.stateIndex].cursor
	c.lastMove = 0
	if !s.verdicts[n.slot].IsUnknown() {
		return
	}
	s.flush(n.right.timeline)
	found := s.hasTrueInWindow(n, tickRange{From: s.firstAddedToHead(n.right.timeline, now), To: now})
	for _, ticks := range s.lateChangesOf(n.right.timeline) {
		found = found || s.hasTrueInWindow(n, ticks)
	}
	// A tick that is still Unknown past its horizon stays so, and the cursor stays there too.
	next := n.bounds.From + c.falseTicks
	if now-n.horizon <= next && next <= now {
		end := s.spanEnd(n.right.timeline, next, min(now, n.bounds.To), machine.Falses.Flip(n.right.negation))
		c.lastMove = end + 1 - next
		c.falseTicks += c.lastMove
	}
	switch {
	case found:
		s.verdicts[n.slot] = kleene.True
	case c.falseTicks > n.bounds.To-n.bounds.From:
		s.verdicts[n.slot] = kleene.False
	}
}

// hasTrueInWindow reports whether the operand of an eventuallyAtStart
// is True at any of some ticks that is in the window.
func (s *GraphState) hasTrueInWindow(n *node, ticks tickRange) bool {
	from := max(ticks.From, n.bounds.From)
	to := min(ticks.To, n.bounds.To)
	return s.tickAfterLast(n.right.timeline, to, from, machine.Trues.Flip(n.right.negation)) > from
}
