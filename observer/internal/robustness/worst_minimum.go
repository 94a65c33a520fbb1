package robustness

import "github.com/tristl/tristl/observer/internal/robustness/floats"

// A minimum is the least margin that a query has seen. A margin is an interval, with a lower and an upper end.
type minimum struct {
	margin margin
	tick   int64 // This is the first tick at which the upper end was that low, or -1.

	// onlyIfSurelyWorse ignores a tick unless it lowers the upper end. It is set for the ticks that still
	// wait for samples under an always with no end. Their lower end is often -Inf, which would hide the least so far.
	onlyIfSurelyWorse bool
}

var noMinimum = minimum{margin: surelyTrue, tick: -1}

// add takes the margin of a tick. Ticks must come in order.
func (least *minimum) add(tick int64, m margin) {
	lowersUpperEnd := m.negHi > least.margin.negHi // negHi is the upper end, negated.
	if lowersUpperEnd {
		least.tick = tick
	}
	if lowersUpperEnd || !least.onlyIfSurelyWorse {
		least.margin = least.margin.and(m) // The margin of an "and" is the minimum, at each end.
	}
}

// minimaOf returns the minima of the queries of a group.
func (w *WorstMargins) minimaOf(group int) []minimum {
	g := &w.set.groups[group]
	return w.minima[g.first:][:len(g.queries)]
}

// ticksAsked returns the ticks of a query's window whose margins are computed at the steps from first to last.
// The margin of tick t is computed at step t+horizon. Ticks from firstFuture on lie after the trace, and are left out.
func (w *WorstMargins) ticksAsked(q *compiledQuery, first, last int64) (from, to int64) {
	from = max(first-q.output.horizon, q.From)
	to = min(last-q.output.horizon, q.To, w.firstFuture-1)
	return from, to
}

// recordSteps takes a margin that the formula of a query has at each step from first to last.
func (w *WorstMargins) recordSteps(q *compiledQuery, first, last int64, m margin) {
	from, to := w.ticksAsked(q, first, last)
	if from <= to && q.Newest {
		w.minima[q.index] = noMinimum
		w.minima[q.index].add(to, m)
	} else if from <= to {
		w.minima[q.index].add(from, m) // The later ticks have the same margin, so they cannot lower the minimum.
	}
}

// recordBlock takes the margins that the formula of a query has in the current block.
func (w *WorstMargins) recordBlock(q *compiledQuery, margins operand) {
	if endsTick := w.rows.endsTick(); q.EachSample && endsTick != nil {
		w.recordRows(q, margins, endsTick)
		return
	}
	from, to := w.ticksAsked(q, w.block.now, w.steps()-1)
	if from > to {
		return
	}
	firstTick := w.block.now - q.output.horizon
	first, last := int(from-firstTick), int(to-firstTick)
	if q.Newest {
		w.recordSteps(q, to+q.output.horizon, to+q.output.horizon, margins.at(last))
		return
	}

	least := &w.minima[q.index]
	ofBlock := margins.andAll(first, last+1)
	switch {
	case ofBlock.negHi <= least.margin.negHi:
		least.add(from, ofBlock) // No tick lowers the upper end, so it does not matter which is named.
	case least.onlyIfSurelyWorse:
		for i := first; i <= last; i++ {
			least.add(firstTick+int64(i), margins.at(i))
		}
	default:
		leastHi := ofBlock.toRange().Hi * float64(margins.sign())
		least.add(from+int64(floats.Index(margins.values(upper)[first:], leastHi)), ofBlock)
	}
}

// recordRows takes a margin for each row of a block in which some rows share a tick.
func (w *WorstMargins) recordRows(q *compiledQuery, margins operand, endsTick []bool) {
	step := w.block.now
	for row, isLast := range endsTick {
		w.recordSteps(q, step, step, margins.at(row))
		if isLast {
			step++
		}
	}
}
