package feed

import (
	"cmp"
	"io"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/tristl/tristl/stl"
)

// A Pace is how often the first rows of the logs give samples.
type Pace struct {
	Step   time.Duration // the usual time between samples of the fastest signal, to two digits, or 0 if none has two
	Steady bool          // so many samples have come that Step cannot be an outage

	// What the first rows cannot show: that any time counts, and not only theirs; that later states are briefer.
	AnyTime, AnyState bool

	times  [][]time.Duration // of each signal of each key, rising, from the key's first row
	states [][]time.Duration // the same, of all sparse signals of each key together
}

// A series is the samples of one signal under one key.
type series struct{ key, signal int }

// Pace looks at so many rows with samples, which [Feed.Next] will still give.
func (f *Feed) Pace(rows int) (p Pace) {
	times, starts := map[series][]time.Duration{}, map[int]time.Duration{}
	steps := map[int][]time.Duration{}  // of each signal
	states := map[int][]time.Duration{} // of each key
	for _, row := range f.readAhead(rows) {
		if _, ok := starts[row.Key]; !ok {
			starts[row.Key] = row.At
		}
		at := row.At - starts[row.Key]
		for _, sample := range row.Samples {
			if f.layout.Signals[sample.Signal].Sparse {
				states[row.Key] = append(states[row.Key], at)
			}
			s := series{row.Key, sample.Signal}
			if t := times[s]; len(t) == 0 {
				times[s] = append(t, at)
			} else if step := at - t[len(t)-1]; step > 0 {
				times[s], steps[s.signal] = append(t, at), append(steps[s.signal], step)
			}
		}
	}
	p.times = slices.Collect(maps.Values(times))
	for _, all := range states {
		slices.Sort(all)
		p.states = append(p.states, slices.Compact(all))
	}
	for _, all := range steps {
		slices.Sort(all)
		if median := all[(len(all)-1)/2]; p.Step == 0 || median < p.Step {
			p.Step, p.Steady = median, len(all) >= 3
		}
	}
	p.Step = p.Step.Round(secondDigit(p.Step))
	return p
}

func (f *Feed) readAhead(most int) (rows []Row) {
	const mostKept = 1 << 16 // rows and samples together
	for size := 0; most > 0 && size < mostKept; {
		row, err := f.source.next()
		if err != nil {
			f.source = failure{err}
			break
		}
		kept := *row
		kept.Samples = slices.Clone(row.Samples)
		rows, size, most = append(rows, kept), size+1+len(kept.Samples), most-min(1, len(kept.Samples))
	}
	f.source = &sequence{&replay{rows}, f.source}
	return rows
}

// Period returns a round period that divides the grain of some durations, which may be 0.
// It is the longest, up to the step, that gives each sample a tick of its own
// (if a tenth of the step will do), and moves none by more than 0.5% of the grain.
//
// Sparse signals may be logged on change, and then the state between two rows
// counts, however brief. So those are parted too, as far as windows stay affordable.
func (p Pace) Period(grain time.Duration) time.Duration {
	step := cmp.Or(p.Step, time.Second)
	unit := secondDigit(step)
	candidates := []time.Duration{step}
	for power := unit * 10; power > 0; power /= 10 {
		for _, digit := range []time.Duration{5, 2, 1} {
			if power <= math.MaxInt64/digit && digit*power < candidates[0] {
				candidates = append(candidates, digit*power)
			}
		}
	}
	finest := min(step/10, max(grain/100_000, time.Millisecond))
	for _, period := range candidates {
		parted := (period <= step/10 || parts(period, p.times)) && (period <= finest || !p.AnyState && parts(period, p.states))
		fits := grain == 0 || period/2 <= Slack(grain) || !p.AnyTime && p.fits(period, Slack(grain))
		if grain%period == 0 && parted && fits {
			return period
		}
	}
	return 1
}

// Slack returns how far from its tick a picked period may leave a sample.
func Slack(grain time.Duration) time.Duration { return grain / 200 }

// secondDigit returns the power of ten that leaves two digits of d.
func secondDigit(d time.Duration) time.Duration {
	unit := time.Duration(1)
	for d/unit >= 100 {
		unit *= 10
	}
	return unit
}

// parts reports whether no two times of a series share a tick.
func parts(period time.Duration, all [][]time.Duration) bool {
	for _, t := range all {
		for i := 1; i < len(t); i++ {
			if stl.TickAt(t[i-1], period) == stl.TickAt(t[i], period) {
				return false
			}
		}
	}
	return true
}

// fits reports whether every sample lies so near its tick, lest rounding make a late one pass.
func (p Pace) fits(period, within time.Duration) bool {
	for _, times := range p.times {
		if slices.ContainsFunc(times, func(t time.Duration) bool { return (t - t.Round(period)).Abs() > within }) {
			return false
		}
	}
	return true
}

// A replay gives rows that were read ahead.
type replay struct{ rows []Row }

func (r *replay) next() (*Row, error) {
	if len(r.rows) == 0 {
		return nil, io.EOF
	}
	row := &r.rows[0]
	r.rows = r.rows[1:]
	return row, nil
}
