package observer

import (
	"math"

	"github.com/tristl/tristl/observer/internal/terms"
)

// Signals maps each name in a formula to the function that reads its value from a sample.
// A function returns NaN if the value is missing. It is called at most once a tick.
type Signals[S any] map[string]func(S) float64

// SetText adds a text signal, for comparisons such as mode == "RUN". Empty text is a missing sample.
// The map stores the function under a separate key, so the same name may also have a numeric function.
func (s Signals[S]) SetText(name string, read func(S) string) { terms.SetText(s, name, read) }

// Columns returns the signals of samples that are rows of numbers, with one column for each name, in order.
//
// If a row is too short, the samples of its absent columns are missing. If a name is
// given twice, it gets a nil function, so a formula that uses it is refused.
func Columns(names ...string) Signals[[]float64] {
	signals := Signals[[]float64]{}
	for i, name := range names {
		if _, repeated := signals[name]; repeated {
			signals[name] = nil
			continue
		}
		signals[name] = func(row []float64) float64 {
			if i >= len(row) {
				return math.NaN()
			}
			return row[i]
		}
	}
	return signals
}

// Predicate turns a Go predicate into a signal that is 1 where the predicate holds and 0 elsewhere.
// A formula can use the name of such a signal by itself, with no comparison.
//
// The signal is never missing. So a predicate that compares NaN gives True or False,
// where the same comparison in the formula would give Unknown.
//
// A nil predicate gives a nil function, and a formula that uses it is refused.
func Predicate[S any](holds func(S) bool) func(S) float64 {
	if holds == nil {
		return nil
	}
	return func(sample S) float64 {
		if holds(sample) {
			return 1
		}
		return 0
	}
}
