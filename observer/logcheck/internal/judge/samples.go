package judge

import "github.com/tristl/tristl/observer/logcheck/internal/source"

// The functions of this file note how each signal was sampled, for the advice and the plots. No verdict depends
// on the steps or the plots, but fillTick and endWholeRows do read the latest samples that are kept here.

// noteSample takes a sample at the newest tick.
func (r *keyRun) noteSample(sample *source.Sample) {
	j := r.judge
	latest := &r.latest[sample.Signal]
	steps := &j.steps[sample.Signal]
	step := r.tick - latest.tick
	switch {
	case latest.tick == noTick:
		steps.Sampled = true
		steps.AddEdge(step, latest.place())
	case step == 1:
		steps.Single++
	case step > 1:
		steps.AddStep(step, latest.place())
	}
	if !steps.Repeats && latest.tick != noTick {
		steps.Repeats = latest.number == sample.Number && latest.text == sample.Text
	}
	if !steps.Varies {
		steps.Varies = sample.Number != 1
	}
	if j.config.Plots != nil {
		r.plotAfterLatest(sample.Signal, r.tick-1)
		r.plot(*sample, r.tick, r.tick)
	}

	latest.number = sample.Number
	latest.text = sample.Text
	latest.tick = r.tick
	latest.position = r.position
	latest.heldUntil = j.holds.bySignal[sample.Signal].LastTick(r.tick)
}

// noteEmpty takes a tick at which whole rows leave a signal empty.
func (r *keyRun) noteEmpty(signal int, tick int64) {
	latest := &r.latest[signal]
	latest.heldUntil = min(latest.heldUntil, tick-1)
	r.judge.emptied[signal] = true
}

// notedOfCompleteRows is how many consecutive complete rows a Suite's run notes sample by sample.
// The rest are only counted, which keeps a plain table fast.
const notedOfCompleteRows = 8

// endCompleteRows notes the rows that were only counted.
func (r *keyRun) endCompleteRows() {
	if counted := r.completeRows - notedOfCompleteRows; counted > 0 {
		for signal := range r.latest {
			r.judge.steps[signal].Single += counted
			r.latest[signal].tick = r.tick
			r.latest[signal].position = r.position
		}
	}
	r.completeRows = 0
}

// noteEnd takes the ticks from the last sample of each signal to the end of the run.
func (r *keyRun) noteEnd() {
	r.endCompleteRows()
	for signal := range r.latest {
		latest := &r.latest[signal]
		r.judge.steps[signal].AddEdge(r.tick+1-latest.tick, latest.place())
		if r.judge.config.Plots != nil {
			r.plotAfterLatest(signal, r.tick)
		}
	}
}
