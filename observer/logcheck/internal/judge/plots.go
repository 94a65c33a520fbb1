package judge

import (
	"github.com/tristl/tristl/observer/internal/probe"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// The functions of this file fill the plots of the page. No verdict depends on them.

// startPlots gives a new run the plots that it fills: those of the whole log, and its own if it is that of a key.
func (r *keyRun) startPlots() {
	j := r.judge
	if j.config.Plots == nil {
		return
	}
	r.plots = []*plot.Signals{j.config.Plots}
	if !j.keyed {
		return
	}
	r.ownPlots = j.config.Plots.ForKey()
	if r.ownPlots != nil {
		r.plots = append(r.plots, r.ownPlots)
	}
}

// newProbe returns the probe that plots the computed values, such as aggregates. It returns nil if there is no page.
func (j *Judge) newProbe() *probe.Probe {
	if j.config.Plots == nil {
		return nil
	}
	take := func(i int, from, to int64, low, high float64) {
		for _, plots := range j.current.plots {
			plots.SetComputed(i, from, to, low, high)
		}
	}
	return &probe.Probe{Exprs: j.config.Plots.Computed(), Take: take}
}

// plotAfterLatest plots the ticks after a signal's latest sample, up to the given one.
func (r *keyRun) plotAfterLatest(signal int, to int64) {
	latest := &r.latest[signal]
	unheld := source.Sample{Signal: signal, Number: r.judge.holds.bySignal[signal].WithoutSample()}
	r.plot(latest.sample(signal), latest.tick+1, min(latest.heldUntil, to))
	r.plot(unheld, latest.heldUntil+1, to)
}

// plot gives the ticks from one to another the value of a sample. It does nothing if from is after to.
func (r *keyRun) plot(sample source.Sample, from, to int64) {
	if from > to {
		return
	}
	for _, plots := range r.plots {
		if r.judge.signals[sample.Signal].IsNumber() {
			plots.Set(sample.Signal, from, to, sample.Number)
		} else {
			plots.SetText(sample.Signal, from, to, sample.Text)
		}
	}
}
