package robustness

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// flushed returns w if it is flushed, and otherwise a copy, so that saving changes nothing.
// A state that is being loaded has just been reset, so for that it returns w.
func (w *WorstMargins) flushed() *WorstMargins {
	if w.isFlushed() {
		return w
	}
	return w.flushedCopy()
}

// declareSaved declares the pieces that package saved defines: the
// minima of each group, and then one part with the series of all groups.
func (w *WorstMargins) declareSaved(v *state.Visitor) {
	for i, group := range w.set.groups {
		v.Saved(group.key(), func(codec state.Codec) {
			if codec.Loading() {
				w.loadMinima(codec.Reader, i)
			} else {
				w.saveMinima(codec.Writer, i)
			}
		})
	}
	v.Saved("series of the worst margins", func(codec state.Codec) {
		if codec.Loading() {
			w.loadSeries(codec.Reader)
		} else {
			w.saveSeries(codec.Writer)
		}
	})
}

// key names a group by its queries.
func (g queryGroup) key() state.Key {
	var key strings.Builder
	key.WriteString("worst margins")
	for _, q := range g.queries {
		fmt.Fprintf(&key, " of %s over [%d,%d]", q.Formula.Key(), q.From, q.To)
	}
	return state.Key(key.String())
}

func (w *WorstMargins) saveMinima(to *saved.Writer, group int) {
	to.Bool(w.isAvailable(group))
	if !w.isAvailable(group) {
		return
	}
	for _, least := range w.minimaOf(group) {
		writeRange(to, least.margin.toRange())
		to.Int(least.tick)
	}
}

func (w *WorstMargins) loadMinima(from *saved.Reader, group int) {
	w.unavailable[group] = !from.Bool()
	if w.unavailable[group] {
		return
	}
	minima := w.minimaOf(group)
	for i := range minima {
		minima[i].margin = readMargin(from)
		minima[i].tick = from.Int(-1, *w.runTicks-1)
	}
}

func (w *WorstMargins) saveSeries(to *saved.Writer) {
	outputs := w.availableOutputs()
	to.Part(true, func(part *saved.Writer) {
		part.Int(int64(len(outputs)))
		state.Save(w.blocks.series(w.steps(), outputs...), part)
	})
}

// loadSeries reads what saveSeries wrote. If the saved state has a group that is not covered here,
// there is no telling which series are that group's. Then they are skipped, and no group is available.
func (w *WorstMargins) loadSeries(from *saved.Reader) {
	w.skipTo(*w.runTicks)
	readable := true
	for group := range w.set.groups {
		if !w.unavailable[group] && !w.set.Covers(group) {
			readable = false
		}
	}

	outputs := w.availableOutputs()
	wasRead := from.Part(readable, func(part *saved.Reader) {
		part.Require(part.Int(0, saved.MostTicks) == int64(len(outputs)))
		state.Load(w.blocks.series(w.steps(), outputs...), part)
	})
	if readable {
		from.Require(wasRead)
	} else {
		w.MarkUnavailable()
	}
}

// availableOutputs returns the outputs of the queries of all available groups, in order.
func (w *WorstMargins) availableOutputs() []output {
	var outputs []output
	for i, group := range w.set.groups {
		if w.isAvailable(i) {
			outputs = append(outputs, group.outputs...)
		}
	}
	return outputs
}
