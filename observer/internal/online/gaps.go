package online

// This file tells apart two reasons for which a tick can be Unknown: it only waits for later ticks,
// or a missing sample may be hiding a violation. It judges the open ticks again, over sets of ticks,
// with each missing sample taken to both hold and fail. A tick that then fails might have been False.

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// PossiblyFalse returns the ticks, among those that a watch could still decide, at which it might be
// False by now had no sample been missing. A watch that has no horizon must be one of tick 0, and has
// only that tick. The watch must not be asleep: see [GraphState.CatchUp].
func (s *GraphState) PossiblyFalse(w *Watch, now int64) ticks.Set {
	g := gapFiller{
		GraphState: s,
		now:        now,
		ofTimeline: map[*node]ticks.Truth{},
		ofSlot:     map[int]ticks.Truth{},
	}
	for _, n := range w.nodes {
		if n.hasTimeline {
			g.ofTimeline[n] = g.timelineTruth(n)
		} else {
			g.ofSlot[n.slot] = g.slotTruth(n)
		}
	}
	if w.Horizon == 0 {
		return negateTruthIf(g.slotTruth(w.root), w.root.negation).Fails
	}
	return g.timelineTruth(w.root).Fails
}

// A gapFiller finds the ticks at which each node could hold by now, and those
// at which it could fail, for some values of the samples that are missing.
type gapFiller struct {
	*GraphState
	now        int64
	ofTimeline map[*node]ticks.Truth
	ofSlot     map[int]ticks.Truth // These have a meaning only for the nodes that judge tick 0.
}

func negateTruthIf(truth ticks.Truth, negation word) ticks.Truth {
	if negation != 0 {
		return truth.Not()
	}
	return truth
}

// operandTruth returns the truth of an operand, which must have been found already.
func (g gapFiller) operandTruth(o operand) ticks.Truth {
	if o.timeline != nil {
		return negateTruthIf(g.ofTimeline[o.timeline], o.negation)
	}
	return negateTruthIf(g.ofSlot[o.slot], o.negation)
}

// slotTruth returns the truth at tick 0 of a node that has no timeline.
func (g gapFiller) slotTruth(n *node) ticks.Truth {
	verdict := g.verdicts[n.slot]
	switch {
	case n.kind == flatAnd:
		return g.operandTruth(n.left).And(g.operandTruth(n.right))
	case !verdict.IsUnknown():
		return truthAtZero(verdict.IsTrue(), verdict.IsFalse())
	case n.kind == untilAtStart:
		until := g.atStart[n.stateIndex].until
		return truthAtZero(!until.Reached.IsFalse(), !until.Held.IsTrue())
	case n.kind == eventuallyAtStart:
		return g.eventuallyAtStartTruth(n)
	default:
		return ticks.Truth{}
	}
}

// eventuallyAtStartTruth is slotTruth for an eventuallyAtStart that is Unknown.
func (g gapFiller) eventuallyAtStartTruth(n *node) ticks.Truth {
	operand := g.operandTruth(n.right)
	cursorTick := n.bounds.From + g.atStart[n.stateIndex].cursor.falseTicks
	oldestOpen := g.now - n.horizon + 1
	restOfWindow := ticks.Of(max(cursorTick, oldestOpen), min(n.bounds.To, ticks.Forever))

	// A tick of the window that is past its horizon is False or a gap, so it could fail.
	// If the cursor has stopped at such a tick, that one is a gap, so it could hold too.
	stoppedAtGap := cursorTick < oldestOpen
	holds := stoppedAtGap || len(restOfWindow.Intersect(operand.Holds)) > 0
	fails := n.bounds.To <= g.now && len(restOfWindow.Minus(operand.Fails)) == 0
	return truthAtZero(holds, fails)
}

func truthAtZero(holds, fails bool) ticks.Truth {
	var truth ticks.Truth
	if holds {
		truth.Holds = ticks.Of(0, 0)
	}
	if fails {
		truth.Fails = ticks.Of(0, 0)
	}
	return truth
}

// timelineTruth returns the truth of a node at the ticks that its timeline keeps.
func (g gapFiller) timelineTruth(n *node) ticks.Truth {
	var byVerdict [4]ticks.Set
	g.eachSpan(n, tickRange{From: max(g.now-n.keep+1, 0), To: g.now}, func(span Span) {
		byVerdict[span.Verdict] = byVerdict[span.Verdict].Append(span.From, span.To)
	})
	unknown := byVerdict[kleene.Unknown]
	// A tick that is Unknown past its horizon is a gap, and could have been either.
	gaps := unknown.Intersect(ticks.Of(0, g.now-n.horizon))
	settled := ticks.Truth{
		Holds: byVerdict[kleene.True].Union(gaps),
		Fails: byVerdict[kleene.False].Union(gaps),
	}
	if len(unknown) == 0 {
		return settled
	}
	return settled.Union(g.truthFromOperands(n, settled).Within(unknown))
}

// truthFromOperands judges the ticks of a node that are within its horizon, given the truth of its settled ticks.
func (g gapFiller) truthFromOperands(n *node, settled ticks.Truth) ticks.Truth {
	left, right := g.operandTruth(n.left), g.operandTruth(n.right)
	window := ticks.Window(n.bounds.From, n.bounds.To)
	alwaysTrue := ticks.Truth{Holds: ticks.All}
	switch n.kind {
	case flatUntil:
		// If an Unknown tick can no longer turn False, a missing goal in its window could have made it True.
		// If it can no longer turn True, a missing hold could have made it False.
		until := g.untilOf(n, g.now)
		return ticks.Truth{Holds: ticks.Of(0, until.MayTurnFalse-1), Fails: ticks.Of(0, until.MayTurnTrue-1)}
	case nestedAnd, reportingRoot:
		return negateTruthIf(left.And(right), n.negation)
	case nestedEventually:
		return alwaysTrue.Until(window, right)
	case nestedDelay:
		return alwaysTrue.Since(ticks.Range{From: window.To, To: window.To}, right)
	case unboundedUntil:
		return left.Until(window, right)
	case unboundedSince:
		// The operands no longer have the older ticks, so the node's own settled verdicts stand in for them.
		hold := left.Union(ticks.Truth{Fails: settled.Fails})
		return hold.Since(window, right.Union(settled))
	default:
		return ticks.Truth{} // A recording has only settled ticks.
	}
}
