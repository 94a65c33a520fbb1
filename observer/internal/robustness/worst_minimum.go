package robustness

// A minimum is the least margin that a query has seen.
type minimum struct {
	margin margin
	tick   int64 // the first at which the upper end was that low, or -1

	// onlyIfSurelyWorse ignores a tick unless it lowers the upper end. It is for the open ticks of a query of SoFar.
	onlyIfSurelyWorse bool
}

var noMinimum = minimum{margin: surelyTrue, tick: -1}

// add takes the margin of a tick. Ticks must come in order.
func (least *minimum) add(tick int64, m margin) {
	lowersUpperEnd := m.negHi > least.margin.negHi
	if lowersUpperEnd {
		least.tick = tick
	}
	if lowersUpperEnd || !least.onlyIfSurelyWorse {
		least.margin = least.margin.and(m)
	}
}

// minimaOf returns the minima of the queries of a group.
func (w *WorstMargins) minimaOf(group int) []minimum {
	g := &w.set.groups[group]
	return w.minima[g.first:][:len(g.queries)]
}

// ticksAsked returns the ticks that a query asks about, of those whose margins come at the steps from first to last.
func (w *WorstMargins) ticksAsked(q *compiledQuery, first, last int64) (from, to int64) {
	from = max(first-q.output.horizon, q.From)
	to = min(last-q.output.horizon, q.To, w.firstFuture-1)
	return from, to
}

// recordSteps takes a margin that the formula of a query has at each step from first to last.
func (w *WorstMargins) recordSteps(q *compiledQuery, first, last int64, m margin) {
	from, to := w.ticksAsked(q, first, last)
	if from <= to {
		w.minima[q.index].add(from, m)
	}
}

// recordOneStep takes the margins on the wires, either for the queries of EachSample or for the others.
func (w *WorstMargins) recordOneStep(eachSample bool) {
	for i := range w.set.queries {
		q := &w.set.queries[i]
		if q.EachSample == eachSample {
			w.recordSteps(q, w.steps, w.steps, w.pipeline.linkWire(q.output.wire).read())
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

	// Most blocks bring no new minimum, and this test is much faster than the loop below.
	least := &w.minima[q.index]
	if least.margin.and(andAll(margins)) == least.margin {
		return
	}
	for i := range margins.len() {
		least.add(from+int64(i), margins.at(i))
	}
}
