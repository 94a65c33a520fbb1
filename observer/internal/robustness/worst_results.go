package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// maxFutureSteps limits how far Results steps into the future, and so its time.
// The open ticks that it does not reach count as unknown.
const maxFutureSteps = 1 << 26

// A Result is the answer to a [Query].
type Result struct {
	Range
	Tick int64 // the first at which Hi was that low, or -1 if Hi is +Inf
}

// Results returns the results of each group, or nil for one that is not covered or is unavailable.
// They allow for the open ticks, whatever samples are still to come. It takes the state
// of the run's terms, and changes neither that nor w.
func (w *WorstMargins) Results(termState *terms.State) [][]Result {
	finished := w.flushedCopy()
	finished.addOpenTicks(termState)

	results := make([][]Result, len(w.set.groups))
	for i := range w.set.groups {
		if !w.isAvailable(i) {
			continue
		}
		for _, least := range finished.minimaOf(i) {
			results[i] = append(results[i], Result{Range: least.margin.toRange(), Tick: least.tick})
		}
	}
	return results
}

// MarkUnavailable gives up every group until the next reset. It is for a run whose earlier margins are not known.
func (w *WorstMargins) MarkUnavailable() { fill(w.unavailable, true) }

func (w *WorstMargins) isAvailable(group int) bool {
	return w.set.Covers(group) && !w.unavailable[group]
}

// addOpenTicks adds to each minimum what is known of the ticks whose margins have not come yet.
// It steps on without samples until they have come, after which w is of no further use as a run.
func (w *WorstMargins) addOpenTicks(termState *terms.State) {
	w.firstFuture = w.steps()
	var futureSteps int64
	for _, q := range w.set.queries {
		hasFinalTick := w.steps()-q.output.horizon > q.From
		w.minima[q.index].onlyIfSurelyWorse = q.SoFar && hasFinalTick
		futureSteps = max(futureSteps, min(q.output.horizon, maxFutureSteps))
	}
	if w.steps() > 0 && futureSteps > 0 {
		w.stepIntoFuture(termState, futureSteps)
	}

	// Where a query asks about a tick that it has not seen, its margin could be as low as any.
	for _, q := range w.set.queries {
		least := &w.minima[q.index]
		firstUnseen := min(w.firstFuture, max(w.steps()-q.output.horizon, 0))
		if firstUnseen <= q.To && !least.onlyIfSurelyWorse {
			least.margin.lo = -floats.Infinity
		}
	}
}

// stepIntoFuture takes so many ticks that have no samples.
func (w *WorstMargins) stepIntoFuture(termState *terms.State, ticks int64) {
	evaluator := w.set.terms
	future := terms.NewState(evaluator)
	state.Allocate(&future)
	state.Copy(&future, termState)

	// Once no term looks back to a real sample, the values stay as they are.
	changing := min(ticks, memory.Sum(evaluator.SettlesAfterAll(), 1))
	for range changing {
		future.TakeFuture()
		w.Step(future.Values)
	}
	w.Repeat(future.Values, ticks-changing)
	w.flush()
}
