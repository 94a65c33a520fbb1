package online

// This file makes up for the steps that a watch has slept through. Each of those would have repeated
// its last step, one tick later, as wake.go describes. So all of them can be taken at once.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// CatchUp has a sleeping watch take the ticks up to now. It cannot sleep on from there:
// either it takes the next step, or the state is only read from then on.
func (s *GraphState) CatchUp(w *Watch, now int64) {
	for _, n := range w.nodes {
		s.catchUpNode(n, now)
	}
	s.catchUpNode(w.root, now)
}

// catchUpNode has a node take the ticks up to the target, unless it has taken them for another watch.
// The state of the kinds that are not named here does not change during a sleep, but for their timelines.
func (s *GraphState) catchUpNode(n *node, target int64) {
	if !n.hasLastStep() {
		return
	}
	last := s.lastStepOf(n)
	if last.ticksTaken > target {
		return
	}
	switch n.kind {
	case eventuallyAtStart:
		c := &s.atStart[n.stateIndex].cursor
		c.falseTicks += c.lastMove * (target + 1 - last.ticksTaken)
	case flatUntil:
		// One step at the target leaves the state that all the steps would have.
		operands := n.operandsAt(last)
		until, _, _ := s.untilOf(n, last.ticksTaken-1).Step(target, n.bounds, operands.left, operands.right)
		s.setUntil(n, target, until)
	}
	if n.hasTimeline {
		s.flush(n)
		s.moveEdges(n, last, target)
		s.loadHead(n, target)
	}
	last.ticksTaken = target + 1
}

// moveEdges moves each edge of a timeline on by one tick for each step up
// to the target, and gives the ticks that it passes the verdict of the edge.
func (s *GraphState) moveEdges(n *node, last *lastStep, target int64) {
	now := last.ticksTaken - 1
	steps := target - now

	// New words may take the places of the edges in the ring, so the verdicts of the edges are read first.
	// Bit i of lateIsFalse is set if late change i is False. There are at most 64 of them.
	lateChanges := s.lateChanges[n.lateStart:][:last.lateCount]
	var lateIsFalse uint64
	for i, ticks := range lateChanges {
		isFalse := uint64(s.verdictAt(n, ticks.From)&kleene.False) >> 1
		lateIsFalse |= isFalse << (i % mostLateChanges)
	}

	// An edge at the newest tick fills all the new ticks. If there is none, they are open.
	// Words that would have left the ring by the target are not written.
	oldestWord := machine.WordOf(target) - int64(n.ringLast)
	newest := machine.All(last.added.Verdict(machine.OldestAge))
	newestWord := s.word(n, machine.WordOf(now))
	*newestWord |= newest & machine.From(now)
	for k := max(machine.WordOf(now)+1, oldestWord); k <= machine.WordOf(target); k++ {
		newestWord = s.word(n, k)
		*newestWord = newest
	}
	*newestWord &= machine.UpTo(target)

	// The older edges are the late changes, and the other ticks that were decided in the head.
	oldestTick := oldestWord * machine.PerWord
	for i, ticks := range lateChanges {
		t := ticks.From
		isFalse := lateIsFalse >> (i % mostLateChanges) & 1
		verdict := machine.Trues << isFalse // Trues shifted by one bit is Falses.
		s.setRange(n, tickRange{From: max(t+1, oldestTick), To: t + steps}, verdict)
	}
	for rest := last.added &^ newestInHead; rest != 0; rest &= rest - 1 {
		place := firstTick(rest, 0)
		t := headOrigin(now) + place
		s.setRange(n, tickRange{From: max(t+1, oldestTick), To: t + steps}, machine.All(rest.Verdict(place)))
	}
}
