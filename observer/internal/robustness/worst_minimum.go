package robustness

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

// recordOneStep takes the margins that the pipeline has just computed for one step. The queries that are
// judged on each sample of a tick are taken apart from the others, since they can see several rows in one step.
func (w *WorstMargins) recordOneStep(eachSample bool) {
	for i := range w.set.queries {
		q := &w.set.queries[i]
		if q.EachSample == eachSample {
			newest := w.pipeline.linkWire(q.output.wire).read()
			w.recordSteps(q, w.steps, w.steps, newest)
		}
	}
}

// recordBlock takes the margins that the formula of a query has at the next steps.
func (w *WorstMargins) recordBlock(q *compiledQuery, margins column) {
	from, to := w.ticksAsked(q, w.steps, w.steps+int64(margins.len())-1)
	if from > to {
		return
	}
	skipped := int(from + q.output.horizon - w.steps)
	margins = margins.slice(skipped, skipped+int(to-from)+1)

	if q.Newest {
		w.recordSteps(q, to+q.output.horizon, to+q.output.horizon, margins.at(margins.len()-1))
		return
	}

	// Most blocks bring no new minimum, and this test is much faster than the loop below.
	least := &w.minima[q.index]
	if least.margin.and(andAll(margins)) == least.margin {
		return
	}
	for i := range margins.len() {
		least.add(from+int64(i), margins.at(i))
	}
}
