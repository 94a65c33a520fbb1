package online

// This file has the part of a flatUntil that concerns the ticks that have left its head.
// Its state is in two parts: lastStep.open for the ticks of the head, and GraphState.untils for the older ones.

import "github.com/tristl/tristl/observer/internal/machine"

// noOlderTicks is the state of the older ticks if none of them is open.
var noOlderTicks = machine.UntilAtEveryTick{MayTurnTrue: machine.Never, MayTurnFalse: machine.Never}

// stepUntil steps the head of a flatUntil, given the entry for its operands.
// If an open tick leaves the head, stepOlderUntil must follow.
func (last *lastStep) stepUntil(rules *untilRules, entry uint) {
	last.entry = uint8(entry)
	last.leaving = uint8(last.open & oldestInHead >> (2 * flushPeriod))
	last.open, last.added = rules[entry].Step(last.open)
	last.head = last.head.Aged() | last.added
}

// operandsAt returns the operands that a flatUntil read at its last step.
func (n *node) operandsAt(last *lastStep) verdictPair { return n.table.pair(uint(last.entry)) }

// stepOlderUntil takes step now for the ticks that have left the head. The one that has just left was open.
// If it was not, no older one is, since open ticks are adjacent.
// [machine.UntilAtEveryTick] finds the ticks that the step decides, and this writes them to the ring.
func (s *GraphState) stepOlderUntil(n *node, last *lastStep, now int64) {
	leaving := word(last.leaving)
	newest := headStart(now) - 1
	older := &s.untils[n.stateIndex]
	if leaving&machine.Trues != 0 {
		older.MayTurnTrue = min(older.MayTurnTrue, newest)
	}
	if leaving&machine.Falses != 0 {
		older.MayTurnFalse = min(older.MayTurnFalse, newest)
	}
	operands := n.operandsAt(last)
	if older.Idle(now, n.bounds, operands.left, operands.right) {
		return
	}
	next, turnedTrue, turnedFalse := older.Step(now, n.bounds, operands.left, operands.right)
	*older = olderPart(next, now)
	s.decideOlder(n, last, now, turnedTrue, machine.Trues)
	s.decideOlder(n, last, now, turnedFalse, machine.Falses)
}

// olderPart leaves out of a state after step now the ticks that are in the head.
func olderPart(until machine.UntilAtEveryTick, now int64) machine.UntilAtEveryTick {
	if until.MayTurnTrue >= headStart(now) {
		until.MayTurnTrue = machine.Never
	}
	if until.MayTurnFalse >= headStart(now) {
		until.MayTurnFalse = machine.Never
	}
	return until
}

// untilOf returns the whole state of a flatUntil whose last step was step now.
func (s *GraphState) untilOf(n *node, now int64) machine.UntilAtEveryTick {
	older := s.untils[n.stateIndex]
	inHead := machine.UntilOfHead(now, s.lastStepOf(n).open)
	return machine.UntilAtEveryTick{
		MayTurnTrue:  min(older.MayTurnTrue, inHead.MayTurnTrue),
		MayTurnFalse: min(older.MayTurnFalse, inHead.MayTurnFalse),
	}
}

// setUntil is the inverse of untilOf.
func (s *GraphState) setUntil(n *node, now int64, until machine.UntilAtEveryTick) {
	s.lastStepOf(n).open = until.OpenInHead(now, n.bounds) & wholeHead
	s.untils[n.stateIndex] = noOlderTicks
	if n.decidesLate() {
		s.untils[n.stateIndex] = olderPart(until, now)
	}
}
