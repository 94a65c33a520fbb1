package timed

// Adopt makes a run that has just been allocated go on from an old one of another spec with the same period.
// For each requirement, kept has the index of the old one that it goes on from, or compile.NotKept.
func (r *Run) Adopt(old *Run, kept []int) {
	stillStale := r.Judge.Adopt(old.Judge, kept, r.Resampler.StaleSignals(&old.Resampler))
	r.Resampler.Adopt(&old.Resampler)
	for slot, signal := range r.Program.Table.Signals {
		r.Resampler.Records()[slot].StaleBefore = stillStale[signal.Name]
	}
	r.Startup.Adopt(&old.Startup, r.Judge.Terms.Ticks, r.Judge.IsUnknown)
	r.Startup.SetFirstSamples(r.Resampler.Records())
}

// InDoubtBefore returns the tick before which an adoption has left some signal of the i-th requirement in doubt.
func (r *Run) InDoubtBefore(i int) int64 {
	var tick int64
	for _, slot := range r.Program.signalsOf[i] {
		tick = max(tick, r.Resampler.InDoubtBefore(int(slot)), r.Resampler.RateUnknownBefore(int(slot)))
	}
	return tick
}
