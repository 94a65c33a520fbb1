package judge

import "github.com/tristl/tristl/observer/internal/stateful"

// An aggregate may go on changing in ticks that are passed at once. The probe gets
// a fresh value at least once in each 1/probeDetail of the length of the run so far.
const probeDetail = 1024

// tellProbe gives the probe, if there is one, the values of the row as those of some ticks.
func (r *Run) tellProbe(from, to int64) {
	for _, slots := range r.Program.ProbedSlots {
		r.Program.Options.Probe.Take(slots.Expr, from, to, r.Terms.Values[slots.Low], r.Terms.Values[slots.High])
	}
}

// repeatWithProbe repeats the terms for so many ticks, and tells the probe of them. It takes
// no step to get fresh values, since their rows would push older ones out of the explanations.
func (r *Run) repeatWithProbe(ticks int64) {
	if ticks <= r.probeStride() {
		r.tellProbe(r.Terms.Ticks, r.Terms.Ticks+ticks-1)
		r.Terms.Repeat(ticks)
		return
	}
	probe := r.Program.Options.Probe
	end := r.Terms.Ticks + ticks
	drifts := map[int]stateful.Drift{} // They are indexed by expression.
	for _, slots := range r.Program.ProbedSlots {
		if drift := r.Terms.DriftOf(slots.Value); drift != nil {
			drifts[slots.Expr] = drift
		} else {
			probe.Take(slots.Expr, r.Terms.Ticks, end-1, r.Terms.Values[slots.Low], r.Terms.Values[slots.High])
		}
	}
	if len(drifts) == 0 {
		r.Terms.Repeat(ticks)
		return
	}
	for r.Terms.Ticks < end {
		from := r.Terms.Ticks
		r.Terms.Repeat(min(r.probeStride(), end-from))
		for expr, drift := range drifts {
			newest := drift.Newest()
			probe.Take(expr, from, r.Terms.Ticks-1, newest.Low, newest.High)
		}
	}
}

// probeStride returns how many ticks may share one value.
func (r *Run) probeStride() int64 { return max(1, r.Terms.Ticks/probeDetail) }
