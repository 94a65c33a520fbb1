// Package period picks the time between ticks for a spec that states none.
//
// It goes by the pace of the first rows, and by the grain of the spec,
// which is the longest duration that divides all its bounds and holds.
package period

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A Pace is how often the first rows of the logs give samples.
type Pace struct {
	// Step is the usual time between the samples of the fastest signal, to two digits.
	// It is 0 if no signal has two samples.
	Step time.Duration
	// steady says that so many samples have come that Step cannot be an outage.
	steady bool

	// Each list of times rises, and counts from the first row of its key.
	signalTimes [][]time.Duration // There is a list for each signal under each key.
	sparseTimes [][]time.Duration // There is a list for each key, of all its sparse signals together.
}

// steadySteps is how many steps of a signal show its pace.
const steadySteps = 3

// A series is the samples of one signal under one key.
type series struct{ key, signal int }

// Measure returns the pace of some rows.
func Measure(rows []source.Row, signals []source.Signal) Pace {
	starts := map[int]time.Duration{}        // by key
	times := map[series][]time.Duration{}    // by series
	sparseTimes := map[int][]time.Duration{} // by key
	for _, row := range rows {
		if _, ok := starts[row.Key]; !ok {
			starts[row.Key] = row.At
		}
		at := row.At - starts[row.Key]
		for _, sample := range row.Samples {
			if signals[sample.Signal].Sparse {
				sparseTimes[row.Key] = append(sparseTimes[row.Key], at)
			}
			s := series{key: row.Key, signal: sample.Signal}
			if earlier := times[s]; len(earlier) == 0 || at > earlier[len(earlier)-1] {
				times[s] = append(earlier, at)
			}
		}
	}

	var p Pace
	steps := make([][]time.Duration, len(signals))
	for s, rising := range times {
		p.signalTimes = append(p.signalTimes, rising)
		for i := 1; i < len(rising); i++ {
			steps[s.signal] = append(steps[s.signal], rising[i]-rising[i-1])
		}
	}
	for _, all := range sparseTimes {
		slices.Sort(all)
		p.sparseTimes = append(p.sparseTimes, slices.Compact(all))
	}
	p.Step, p.steady = shortestMedian(steps)
	p.Step = cadence.Round(p.Step)
	return p
}

// WithUsualSteps returns the pace with the shortest of some more steps, unless its own is shorter.
// A fast topic may start only after the rows that were measured. A step of 0 is not known.
func (p Pace) WithUsualSteps(steps []time.Duration) Pace {
	for _, step := range steps {
		// Two measures of one signal differ a little, and then that of the rows is the more exact.
		if step > 0 && (p.Step == 0 || step < p.Step-p.Step/4) {
			p.Step = cadence.Round(step)
		}
	}
	return p
}

// shortestMedian takes the steps of each signal. It returns the shortest
// of their medians, and whether the first signal that has it has enough steps to be steady.
func shortestMedian(stepsBySignal [][]time.Duration) (shortest time.Duration, steady bool) {
	for _, steps := range stepsBySignal {
		if len(steps) == 0 {
			continue
		}
		slices.Sort(steps)
		median := steps[(len(steps)-1)/2]
		if shortest == 0 || median < shortest {
			shortest = median
			steady = len(steps) >= steadySteps
		}
	}
	return shortest, steady
}
