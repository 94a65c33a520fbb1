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

// replacing returns b with the count of a tick that enters a window, in place of that of one that leaves.
func (b bracket) replacing(leaves, enters bracket) bracket {
	return bracket{sure: b.sure - leaves.sure + enters.sure, possible: b.possible - leaves.possible + enters.possible}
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

// markBits has every bit that a mark can have.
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
		// The share is least if each gap that could be a miss is one, and each other gap is left out.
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
