package resample

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/texts"
	"github.com/tristl/tristl/stl"
)

// A Sample is a value of one signal at one time. A Value of NaN with no Text says that the signal is missing.
type Sample struct {
	At    time.Duration // This is the time since the start.
	Tick  int64
	Value float64
	Text  string
	Slot  int32

	// rank orders the samples of one time. While they wait, it counts them as they
	// come. Once a shared tick is split into rows, it is the number of the row.
	rank int32
}

// A Resampler keeps the samples that wait for their ticks, and writes the value of
// each signal at each tick into the terms and the texts of a run.
type Resampler struct {
	table *Table
	terms *terms.State
	texts *texts.Tracker

	scalars
	records []Record // There is one for each signal.
	slopes  []slope  // There is one for each rate.
	// presenceTexts has the text, if any, that each signal of the kind Presence holds. A later spec may compare it.
	presenceTexts []string
	queue         queue
	names         nameCache
	rowCounters   []RowCounter // There is one for each signal, for use within a tick.
}

// scalars are the fields of a Resampler that are not slices. They are copied as one.
type scalars struct {
	start  time.Time     // This is the time of tick 0.
	newest time.Duration // This is the latest time that has been given, since the start.
	// newestSample is the latest time of a sample that was admitted, read or not. Before any, it is noSample.
	newestSample time.Duration

	settledAt   int64 // After this tick, every term repeats until a signal changes.
	nextLapse   int64 // No hold runs out, and no doubt ends, before this tick.
	doubtsUntil int64 // No signal is in doubt from this tick on.

	disagreements Disagreements
}

// noSample stands for the time of a sample where there is none. It is before tick 0 at any period.
const noSample time.Duration = -1 << 62

// New returns a Resampler that writes into the terms and texts of a run. It has allocated nothing yet.
func New(table *Table, termState *terms.State, tracker *texts.Tracker) Resampler {
	return Resampler{table: table, terms: termState, texts: tracker}
}

// Declare lists the state, and saves the clock and the signals. A reset keeps the start.
// The terms and the texts must be declared before it.
func (r *Resampler) Declare(v *state.Visitor) {
	signals := len(r.table.Signals)
	state.Value(v, &r.scalars, scalars{start: r.start, newestSample: noSample, settledAt: r.table.settleAll})
	state.Filled(v, &r.records, signals, Record{FirstTick: -1, LastTick: -1})
	state.Slice(v, &r.slopes, len(r.table.rates))
	state.Slice(v, &r.presenceTexts, r.table.presences)
	r.queue.declare(v, r.table.queueSize)
	r.names.declare(v, signals)
	state.Scratch(v, &r.rowCounters, signals)
	if v.Resetting() {
		for slot := range signals {
			r.lapse(slot)
		}
	}
	if v.SavingOrLoading() {
		r.declareSavedSignals(v)
	}
}

// DropWaiting empties the queue. Before a copy into r, it lets that use all the queue's memory.
func (r *Resampler) DropWaiting() { r.queue.clear() }

// GrownBytes returns the memory that the queue has gained since it was made.
func (r *Resampler) GrownBytes() int64 {
	return memory.Of[Sample](r.queue.capacity() - r.table.queueSize)
}

// Start returns the time of tick 0.
func (r *Resampler) Start() time.Time { return r.start }

// SetStart sets the time of tick 0. It drops a monotonic reading, which a replay would not have.
func (r *Resampler) SetStart(start time.Time) { r.start = start.Round(0) }

// Records returns the Record of each signal, by its slot.
func (r *Resampler) Records() []Record { return r.records }

// LostAny reports whether any sample was not judged.
func (r *Resampler) LostAny() bool {
	return slices.ContainsFunc(r.records, func(record Record) bool { return record.Lost > 0 || record.Wild > 0 })
}

// Waiting returns the samples that wait for their ticks, in the order of their times.
func (r *Resampler) Waiting() []Sample { return r.queue.inOrder() }

// WaitingCount returns how many samples wait for their ticks.
func (r *Resampler) WaitingCount() int { return len(r.queue.waiting) }

// EndOfRun returns the tick before which a run would end now: after that of its newest sample,
// or else before that of the newest time. The lateness does not count, since no sample is to come.
func (r *Resampler) EndOfRun() int64 {
	return max(stl.TickAt(r.newestSample, r.table.period)+1, stl.TickAt(r.newest, r.table.period))
}

// Elapsed returns the time since the start, by the wall clock. It does not overflow for a time that is far off.
func (r *Resampler) Elapsed(at time.Time) time.Duration {
	const mostSeconds = 9e9 // So many seconds fit in a Duration.
	seconds := max(-mostSeconds, min(at.Unix()-r.start.Unix(), mostSeconds))
	return time.Duration(seconds)*time.Second + time.Duration(at.Nanosecond()-r.start.Nanosecond())
}

// IsNewest reports whether a time since the start is later than all that came before.
func (r *Resampler) IsNewest(elapsed time.Duration) bool { return elapsed > r.newest }

// Advance moves the clock on to a time since the start. All ticks before end
// can then be judged. If the time is not the newest so far, end is 0.
func (r *Resampler) Advance(elapsed time.Duration) (end int64) {
	elapsed = min(elapsed, r.table.end)
	if !r.IsNewest(elapsed) {
		return 0
	}
	r.newest = elapsed
	return stl.TickAt(elapsed-r.table.lateness, r.table.period)
}
