package online

// This file lets a run of one graph go on from a run of another.
//
// A node that both graphs have takes its state from the old run. Any other starts as if every
// comparison had been Unknown so far. By Kleene's rules, what it then decides is right whatever the past was.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
)

// An OldRun is a run of another graph, with the watches whose state may be taken.
type OldRun struct {
	State *GraphState
	// Watches must all have taken the newest tick. See [GraphState.CatchUp].
	Watches []*Watch
	// Kept gives, for each new watch that goes on from one of the Watches, that one.
	Kept map[*Watch]*Watch
}

// Adopt gives some watches their state after so many ticks of an old run. It needs a state that has just
// been allocated, with the verdicts of its comparisons set. Then each of the watches must take the next step.
//
// A watch that is not kept may still report ticks from before the adoption.
func (s *GraphState) Adopt(watches []*Watch, old OldRun, ticks int64) {
	if ticks == 0 || len(watches) == 0 {
		return
	}
	oldNodes := old.nodesFor(watches)
	unknown := s.graph.unknownRun(watches, ticks)
	s.graph.eachSavedNode(watches, func(n *node) {
		oldNode, shared := oldNodes[n]
		if shared {
			s.copyNode(n, old.State, oldNode, ticks)
		} else {
			s.copyNode(n, unknown, n, ticks)
			s.decideFromOperands(n, ticks-1)
		}
		s.resume(n, ticks)
	})
}

// InheritedFormulas returns, for each of some watches, the sub-formulas whose past it would take from the old run.
func (old OldRun) InheritedFormulas(watches []*Watch) map[*Watch][]*plan.Node {
	oldNodes := old.nodesFor(watches)
	inherited := map[*Watch][]*plan.Node{}
	for _, w := range watches {
		for _, n := range w.nodes {
			if oldNodes[n] != nil && n.kind != flatAnd { // A flatAnd remembers nothing.
				inherited[w] = append(inherited[w], n.formula.Node)
			}
		}
	}
	return inherited
}

// nodesFor returns the old node that each node of some watches goes on from, if there is one.
func (old OldRun) nodesFor(watches []*Watch) map[*node]*node {
	byKey := map[state.Key]*node{}
	for _, w := range old.Watches {
		for _, n := range w.nodes {
			byKey[n.key()] = n
		}
	}
	found := map[*node]*node{}
	for _, w := range watches {
		for _, n := range w.nodes {
			if oldNode, ok := byKey[n.key()]; ok {
				found[n] = oldNode
			}
		}
		// A root tells what its watch has reported, so no other watch may take it.
		if oldWatch, ok := old.Kept[w]; ok {
			found[w.root] = oldWatch.root
		}
	}
	return found
}

// unknownRun returns the state of some watches after so many ticks at which every
// comparison was Unknown. The watches sleep through most of those.
func (g *Graph) unknownRun(watches []*Watch, ticks int64) *GraphState {
	s := NewGraphState(g)
	state.Allocate(&s)
	s.sawUnknown = true
	sleeps := make([]Sleep, len(watches))
	circuit := NewCircuit(&s)
	for now := int64(0); now < ticks; {
		next := ticks
		for i, w := range watches {
			if !sleeps[i].Skips(now, false) {
				circuit.stepUnobserved(w, &sleeps[i], now)
			}
			next = min(next, max(sleeps[i].WakeStep(), now+1))
		}
		now = next
	}
	for _, w := range watches {
		s.CatchUp(w, ticks-1)
	}
	return &s
}

// stepUnobserved takes a step at which no comparison has changed, and drops what that reports.
func (c *Circuit) stepUnobserved(w *Watch, sleep *Sleep, now int64) {
	sleep.Wake(c.state, w, now)
	c.Step(w, now)
	if w.Horizon > 0 {
		dropped := SpanBuffer[Span]{Spans: make([]Span, 0, 2)}
		dropped.Flush = func() { dropped.Spans = dropped.Spans[:0] }
		Report(c.Root(w), now, AllVerdicts, &dropped)
	}
	if sleep.CountStep(false) {
		sleep.TrySleep(c.state, w, now)
	}
}

// copyNode gives a node the state of an equal one in another run. If its
// timeline is the longer, since it has other readers, the oldest ticks stay Unknown.
func (s *GraphState) copyNode(n *node, from *GraphState, equal *node, ticks int64) {
	switch n.kind {
	case flatSince:
		s.timers[n.stateIndex] = from.timers[equal.stateIndex]
	case flatUntil:
		s.setUntil(n, ticks-1, from.untilOf(equal, ticks-1))
	case untilAtStart:
		s.atStart[n.stateIndex].until = from.atStart[equal.stateIndex].until
	case eventuallyAtStart:
		s.verdicts[n.slot] = from.verdicts[equal.slot]
		s.atStart[n.stateIndex].cursor.falseTicks = from.atStart[equal.stateIndex].cursor.falseTicks
	}
	if !n.hasTimeline {
		return
	}
	kept := tickRange{From: max(ticks-min(n.keep, equal.keep), 0), To: ticks - 1}
	from.eachSpan(equal, kept, func(span Span) {
		s.setRange(n, tickRange{From: span.From, To: span.To}, machine.All(span.Verdict))
	})
}

// decideFromOperands has a new node decide all that follows from the timelines of its operands, which
// the old run may have filled. A step would not, since it reads only what the operands have just decided.
func (s *GraphState) decideFromOperands(n *node, now int64) {
	open := tickRange{From: max(now-n.horizon+1, 0), To: now}
	// No reader needs the late changes that this makes, since each new one is about to read all ticks.
	unread := &lastStep{}
	switch n.kind {
	case nestedAnd:
		s.updateAnd(n, unread, now, open)
	case nestedEventually:
		s.updateEventually(n, unread, now, open)
	case nestedDelay:
		s.updateDelay(n, unread, now, open)
	case unboundedUntil, unboundedSince:
		s.updateUnbounded(n, unread, now, open)
	case reportingRoot:
		for k := machine.WordOf(open.From); k <= machine.WordOf(now); k++ {
			*s.word(n, k) |= s.joinedWord(n, k) & machine.Between(k, open.From, now)
		}
	case eventuallyAtStart:
		s.decideEventuallyAtStart(n, now)
	}
}

// decideEventuallyAtStart is decideFromOperands for an eventuallyAtStart.
func (s *GraphState) decideEventuallyAtStart(n *node, now int64) {
	kept := tickRange{From: max(now-n.right.timeline.keep+1, 0), To: now}
	if s.hasTrueInWindow(n, kept) {
		s.verdicts[n.slot] = kleene.True
	}
}
