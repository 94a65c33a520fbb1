package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// A summary stands for the entries of some adjacent ticks, in a fixed size. The zero summary has no ticks.
type summary[S any] interface {
	// plus returns the summary of these ticks and of those that follow them.
	plus(later S) S
	// coded saves the summary and returns it, or returns one that it loads.
	coded(state.Codec) S
}

// A measure defines an aggregate by its summaries.
type measure[S any] interface {
	// summarize returns the summary of so many ticks, at least one, that all have the same entry.
	summarize(e entry, ticks int64) S
	// read returns the range of the aggregate over the ticks of a summary.
	read(S) Range
}

// A turningMeasure is one whose value may first rise and then fall while one entry repeats.
type turningMeasure[S any] interface {
	// turnsAfter returns about how many repeats of an entry, after some earlier ticks, give the highest value.
	turnsAfter(earlier S, e entry) float64
}

// running is the accumulator of an aggregate with no upper bound.
//
// It counts the repeats of the newest entry, and does not add them one by one. So many equal
// ticks take no longer than one, and give the same bits whether they come together or apart.
type running[S summary[S]] struct {
	measure measure[S]
	runningSums[S]
}

// runningSums is the state of a running accumulator.
type runningSums[S any] struct {
	earlier S // It has the ticks before the repeats.
	newest  entry
	repeats int64 // So many ticks in a row have had the newest entry.
	all     S     // It has the earlier ticks and the repeats.
}

func newRunning[S summary[S]](m measure[S]) *running[S] { return &running[S]{measure: m} }

func (r *running[S]) Declare(v *state.Visitor) {
	state.Object(v, r)
	state.Value(v, &r.runningSums, runningSums[S]{})
}

func (r *running[S]) code(codec state.Codec, _ int64) {
	r.earlier = r.earlier.coded(codec)
	r.newest.code(codec)
	codec.Int(&r.repeats, 1, math.MaxInt64/2)
	if codec.Loading() {
		r.all = r.withRepeats(r.repeats)
	}
}

func (r *running[S]) empty() { r.runningSums = runningSums[S]{} }

func (r *running[S]) add(e entry, ticks int64) {
	if !e.equals(r.newest) {
		r.earlier = r.all
		r.newest = e
		r.repeats = 0
	}
	r.repeat(ticks)
}

func (r *running[S]) repeat(ticks int64) {
	r.repeats += ticks
	r.all = r.withRepeats(r.repeats)
}

// withRepeats returns the summary of the earlier ticks and of so many repeats of the newest entry.
func (r *running[S]) withRepeats(repeats int64) S {
	return r.earlier.plus(r.measure.summarize(r.newest, repeats))
}

func (r *running[S]) take(e entry) Range {
	r.add(e, 1)
	return r.measure.read(r.all)
}

func (r *running[S]) try(e entry) Range {
	before := r.runningSums
	result := r.take(e)
	r.runningSums = before
	return result
}

func (r *running[S]) alone(e entry) Range {
	var none S
	return r.measure.read(none.plus(r.measure.summarize(e, 1)))
}

// drifts goes by the first repeat and not the newest, so that terms which read this one have settled if it is false.
func (r *running[S]) drifts() bool {
	const longerThanAnyRun = 1 << 61
	first := r.measure.read(r.withRepeats(1))
	last := r.measure.read(r.withRepeats(longerThanAnyRun))
	return !sameNumber(first.Low, last.Low) || !sameNumber(first.High, last.High)
}

func sameNumber(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }

func (r *running[S]) Newest() Range { return r.measure.read(r.all) }

// TicksWithin makes a binary search, since each end of the range moves only one way.
func (r *running[S]) TicksWithin(c Corridor, most int64) int64 {
	most = min(most, r.ticksToTurn())
	var within int64   // So many ticks are known to stay in the corridor.
	beyond := most + 1 // So many are known not to, or are too many.
	guess := most      // It is tried first, since it is usually right.
	for within+1 < beyond {
		if c.allows(r.measure.read(r.withRepeats(r.repeats + guess))) {
			within = guess
		} else {
			beyond = guess
		}
		guess = within + (beyond-within)/2
	}
	return within
}

// ticksToTurn returns for how many more repeats the value is sure not to turn from rising to falling.
func (r *running[S]) ticksToTurn() int64 {
	turning, ok := r.measure.(turningMeasure[S])
	if !ok {
		return Forever
	}
	ticks := turning.turnsAfter(r.earlier, r.newest) - float64(r.repeats)
	if ticks > 0 {
		return int64(min(ticks, math.MaxInt64/2))
	}
	return Forever
}
