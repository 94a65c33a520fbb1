// Package explicit is the oracle: it judges a recorded trace by writing each
// definition out in full. It is slow, and meant to be obviously right.
//
// [Eventually], [Always] and [Until] are the paper's definitions. [Verdicts]
// and [Margins] take any formula. None of this code is shared with package
// observer, which is tested against it.
package explicit

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tristl/tristl/stl"
)

// A Trace has a column of samples for each signal, with one sample for each
// tick. All columns have the same length. NaN is a missing sample.
type Trace map[string][]float64

// Prefix returns the first ticks of the trace: what is known after step ticks-1.
func (tr Trace) Prefix(ticks int) Trace {
	prefix := Trace{}
	for name, samples := range tr {
		prefix[name] = samples[:max(0, min(ticks, len(samples)))]
	}
	return prefix
}

// ticksFor returns the length of the trace, or an error if f cannot be judged on it.
func (tr Trace) ticksFor(f stl.Formula) (int, error) {
	if err := f.Err(); err != nil {
		return 0, err
	}
	if err := newSignalCheck(tr).formula(f); err != nil {
		return 0, err
	}
	names := slices.Sorted(maps.Keys(tr))
	if len(names) == 0 {
		return 0, nil
	}
	ticks := len(tr[names[0]])
	for _, name := range names {
		if len(tr[name]) != ticks {
			return 0, fmt.Errorf("signal %q has %d samples, but %q has %d",
				signalOf(name), len(tr[name]), signalOf(names[0]), ticks)
		}
	}
	return ticks, nil
}
