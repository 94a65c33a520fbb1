package stateful

import (
	"math"
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A tally is the summary for count, duration and fraction.
// A hit is a tick that is included and at which the operand holds. A miss is one at which it fails.
type tally struct {
	hits, misses bracket
	included     int64 // So many ticks are surely included.
}

// A bracket is a number of ticks that gaps may leave uncertain.
type bracket struct{ sure, possible int64 }

// bracketOf returns how many times a verdict holds at one tick.
func bracketOf(v kleene.Value) bracket {
	return bracket{sure: int64(oneIf(v.IsTrue())), possible: int64(oneIf(!v.IsFalse()))}
}

func (b bracket) plus(other bracket) bracket {
	return bracket{sure: b.sure + other.sure, possible: b.possible + other.possible}
}

func (b bracket) times(n int64) bracket { return bracket{sure: b.sure * n, possible: b.possible * n} }

func (b bracket) toRange() Range { return Range{Low: float64(b.sure), High: float64(b.possible)} }

func (t tally) plus(later tally) tally {
	return tally{
		hits:     t.hits.plus(later.hits),
		misses:   t.misses.plus(later.misses),
		included: t.included + later.included,
	}
}

func (t tally) coded(codec state.Codec) tally {
	for _, count := range []*int64{&t.hits.sure, &t.hits.possible, &t.misses.sure, &t.misses.possible, &t.included} {
		codec.Int(count, 0, math.MaxInt64/2)
	}
	return t
}

// A mark is an entry whose operand is a truth, in one byte.
// It has the verdict of the operand in its lowest two bits, and whether the tick is included in the next two.
type mark uint8

const markBits = 15

func markOf(e entry) mark { return mark(VerdictOf(e.operand)) | mark(e.included)<<2 }

// tallies has the tally of one tick with each mark.
var tallies = func() (all [markBits + 1]tally) {
	verdicts := []kleene.Value{kleene.Unknown, kleene.True, kleene.False}
	for _, holds := range verdicts {
		for _, included := range verdicts {
			all[markOf(entry{operand: TruthOf(holds), included: included})] = tally{
				hits:     bracketOf(included.And(holds)),
				misses:   bracketOf(included.And(holds.Not())),
				included: bracketOf(included).sure,
			}
		}
	}
	return all
}()

func (m mark) tally() *tally { return &tallies[m&markBits] }

// tallyMeasure is the measure of the aggregates whose operand is a formula.
type tallyMeasure struct {
	op     stl.Op
	period time.Duration
}

func (tallyMeasure) summarize(e entry, ticks int64) tally { return markOf(e).tally().times(ticks) }

func (t *tally) times(n int64) tally {
	return tally{hits: t.hits.times(n), misses: t.misses.times(n), included: t.included * n}
}

func (m tallyMeasure) read(t tally) Range {
	switch {
	case m.op == stl.OpCount:
		return t.hits.toRange()
	case m.op == stl.OpDuration:
		return m.duration(t.hits)
	case t.included == 0: // There may be no tick at all.
		return missing()
	default:
		return Range{
			Low:  float64(t.hits.sure) / float64(t.hits.sure+t.misses.possible),
			High: float64(t.hits.possible) / float64(t.hits.possible+t.misses.sure),
		}
	}
}

func (m tallyMeasure) duration(hits bracket) Range {
	count := hits.toRange()
	return Range{Low: timesPeriod(count.Low, m.period), High: timesPeriod(count.High, m.period)}
}

// A tallyWindow is the accumulator of the last so many entries whose operand is a truth.
// Whole numbers can be subtracted with no error, so it needs only a mark for each tick, and one tally.
type tallyWindow struct {
	measure tallyMeasure
	ticks   int64

	marks ring[mark]
	all   tally // For count and duration, only the hits are kept up to date.
}

func (w *tallyWindow) Declare(v *state.Visitor) {
	state.Object(v, w)
	w.marks.declare(v, w.ticks, markOf(leftOut))
	state.Value(v, &w.all, tally{})
}

func (w *tallyWindow) code(codec state.Codec, taken int64) {
	for m := range w.marks.newest(taken) {
		number := int64(*m)
		codec.Int(&number, 0, markBits)
		if codec.Loading() {
			*m = mark(number)
			w.all = w.all.plus(*m.tally())
		}
	}
}

func (w *tallyWindow) try(e entry) Range {
	return w.measure.read(w.replacing(w.marks.oldest(), markOf(e)))
}

func (w *tallyWindow) take(e entry) Range {
	newest := markOf(e)
	oldest := w.marks.push(newest)
	if w.measure.op == stl.OpFraction {
		w.all = w.replacing(oldest, newest)
		return w.measure.read(w.all)
	}
	hits := w.all.hits.plus(newest.tally().hits).plus(oldest.tally().hits.times(-1))
	w.all.hits = hits
	if w.measure.op == stl.OpCount {
		return hits.toRange()
	}
	return w.measure.duration(hits)
}

// replacing returns the tally of the window with one mark in place of another.
func (w *tallyWindow) replacing(oldest, newest mark) tally {
	return w.all.plus(*newest.tally()).plus(oldest.tally().times(-1))
}
