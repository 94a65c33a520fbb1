package online

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// DeclareSaved lists the saved pieces of some watches after so many ticks: one piece for each node,
// with the key of its sub-formula. The README of package saved defines what they hold.
//
// A watch may be asleep while it is saved. Loading needs a state that has
// just been reset, and then each of the watches must take the next step.
func (s *GraphState) DeclareSaved(v *state.Visitor, watches []*Watch, ticks int64) {
	if !v.SavingOrLoading() {
		return
	}
	// Saving must not disturb a sleep, so it catches up a copy. The first piece to be saved makes that.
	var awake *GraphState
	s.graph.eachSavedNode(watches, func(n *node) {
		v.Saved(n.key(), func(c state.Codec) {
			if c.Loading() {
				s.codeNode(c, n, ticks)
				s.resume(n, ticks)
				return
			}
			if awake == nil {
				clone := s.Clone()
				awake = &clone
			}
			awake.catchUpNode(n, ticks-1)
			awake.codeNode(c, n, ticks)
		})
	})
}

// eachSavedNode visits each node of some watches once, after its operands.
func (g *Graph) eachSavedNode(watches []*Watch, visit func(*node)) {
	visited := make([]bool, len(g.nodes))
	for _, w := range watches {
		for _, n := range w.nodes {
			if !visited[n.index] {
				visited[n.index] = true
				visit(n)
			}
		}
		if w.root.hasTimeline {
			visit(w.root)
		}
	}
}

// key names the saved piece of a node. One sub-formula can have a node
// of its own, a recording and a root, so the last two have a prefix.
func (n *node) key() state.Key {
	switch n.kind {
	case recording:
		return "recording of " + n.formula.Key()
	case reportingRoot:
		return "root of " + n.formula.Key()
	default:
		return n.formula.Key()
	}
}

// codeNode saves or loads the piece of a node: the state of its kind, and then its timeline.
func (s *GraphState) codeNode(c state.Codec, n *node, ticks int64) {
	switch n.kind {
	case flatSince:
		codeTimers(c, &s.timers[n.stateIndex], ticks, n.bounds.To)
	case flatUntil:
		until := s.untilOf(n, ticks-1)
		codeFirstOpenTick(c, &until.MayTurnTrue, ticks, n.bounds.To)
		codeFirstOpenTick(c, &until.MayTurnFalse, ticks, n.bounds.To)
		if c.Loading() {
			s.setUntil(n, ticks-1, until)
		}
	case untilAtStart:
		until := &s.atStart[n.stateIndex].until
		c.Verdict(&until.Held)
		c.Verdict(&until.Reached)
	case eventuallyAtStart:
		c.Verdict(&s.verdicts[n.slot])
		if s.verdicts[n.slot].IsUnknown() {
			ticksOfWindow := max(min(ticks, n.bounds.To)-n.bounds.From, 0)
			c.Int(&s.atStart[n.stateIndex].cursor.falseTicks, 0, ticksOfWindow)
		}
	}
	if n.hasTimeline {
		s.codeTimeline(c, n, tickRange{From: max(ticks-n.keep, 0), To: ticks - 1})
	}
}

// resume sets what follows from the piece of a node that has just been loaded.
func (s *GraphState) resume(n *node, ticks int64) {
	if n.hasLastStep() {
		s.lastStepOf(n).ticksTaken = ticks
	}
	if n.hasTimeline {
		s.loadHead(n, ticks-1)
	}
	// A saved state does not say whether a sample was ever missing, so one may have been.
	s.sawUnknown = ticks > 0
	// The verdict of a watch of tick 0 can be asked for before its next step.
	switch n.kind {
	case flatAnd:
		s.verdicts[n.slot] = n.operandsIn(s.verdicts).right
	case untilAtStart:
		s.verdicts[n.slot] = s.atStart[n.stateIndex].until.Verdict()
	}
}

// codeTimers codes each timer of a flatSince as the age of the goal that started it.
func codeTimers(c state.Codec, timers *machine.Timers, ticks, window int64) {
	sure := ageOfTimer(timers.Sure, ticks, window)
	possible := ageOfTimer(timers.Possible, ticks, window)
	c.Int(&sure, 0, min(ticks, window))
	c.Int(&possible, 0, min(ticks, window))
	if c.Loading() {
		// A goal that is sure is also possible, so the newest possible one cannot be older.
		c.Require(sure == 0 || 0 < possible && possible <= sure)
		timers.Sure = timerOfAge(sure, ticks, window)
		timers.Possible = timerOfAge(possible, ticks, window)
	}
}

// ageOfTimer returns how far before the next tick the goal that started
// a timer lies. It returns 0 if that is outside the window of the next tick.
func ageOfTimer(timer, ticks, window int64) int64 {
	timer = min(timer, ticks+window) // It stands at Never if the goal held at the last tick.
	if timer <= ticks {
		return 0
	}
	return ticks + window + 1 - timer
}

// timerOfAge is the inverse of ageOfTimer.
func timerOfAge(age, ticks, window int64) int64 {
	if age == 0 {
		return 0
	}
	return ticks + window + 1 - age
}

// codeFirstOpenTick codes a field of a flatUntil as the number of ticks from there on.
// Ticks whose windows have ended do not count.
func codeFirstOpenTick(c state.Codec, first *int64, ticks, window int64) {
	count := min(ticks-*first, window)
	c.Int(&count, 0, min(ticks, window))
	if c.Loading() {
		*first = ticks - count
	}
}

// codeTimeline codes some ticks of a timeline as spans, each a verdict and a length.
func (s *GraphState) codeTimeline(c state.Codec, n *node, ticks tickRange) {
	if !c.Loading() {
		s.eachSpan(n, ticks, func(span Span) {
			// After a forged state was loaded, a tick can be both True and False. That is saved as Unknown.
			c.Writer.Verdict(span.Verdict % 3)
			c.Writer.Int(span.To - span.From + 1)
		})
		return
	}
	clear(s.words[n.ringStart:][:n.ringLast+1]) // A reset leaves a ring as it is.
	for t := ticks.From; t <= ticks.To; {
		verdict := c.Reader.Verdict()
		length := c.Reader.Int(1, ticks.To+1-t)
		if undamaged := c.Require(true); !undamaged {
			return
		}
		s.setRange(n, tickRange{From: t, To: t + length - 1}, machine.All(verdict))
		t += length
	}
}
