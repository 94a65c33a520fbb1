package judge

import (
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// tickSamples has one sample of every signal, in the order of the signals.
type tickSamples []source.Sample

// suiteSignals tells a Suite where to find each signal.
func (j *Judge) suiteSignals() observer.Signals[*tickSamples] {
	signals := observer.Signals[*tickSamples]{}
	for i, signal := range j.signals {
		if signal.IsNumber() {
			signals[signal.Name] = func(t *tickSamples) float64 { return (*t)[i].Number }
		} else {
			signals.SetText(signal.Name, func(t *tickSamples) string { return (*t)[i].Text })
		}
	}
	return signals
}

// stepSuite judges a row that is one whole tick.
func (r *keyRun) stepSuite(row *source.Row) {
	j := r.judge
	if !row.Complete {
		r.endCompleteRows()
	} else if j.config.Plots == nil {
		r.completeRows++
	}
	r.tick++
	r.position = row.Position
	r.lines.Add(r.tick, row.Position.Line)
	if r.completeRows <= notedOfCompleteRows {
		for i := range row.Samples {
			r.noteSample(&row.Samples[i])
		}
	}

	if row.Complete {
		j.tick = row.Samples
	} else {
		j.tick = r.fillTick()
	}
	if violations := r.suite.Step(&j.tick); len(violations) > 0 {
		r.noteViolations(violations)
	}
}

// fillTick returns the samples of the newest tick, with a missing one for each signal that has none.
func (r *keyRun) fillTick() tickSamples {
	samples := r.judge.filled[:0]
	for signal := range r.latest {
		if r.latest[signal].tick == r.tick {
			samples = append(samples, r.latest[signal].sample(signal))
		} else {
			samples = append(samples, source.MissingSample(signal))
			r.noteEmpty(signal, r.tick)
		}
	}
	r.judge.filled = samples
	return samples
}
